import type { Class, Property } from '../dictionary/dictionary.js';
import { isEnvelope } from '../documents/tree/envelope.js';
import type { Query } from '../query/query.js';
import { batchesOf } from '../store/batches.js';
import { briefValue } from '../values/print.js';
import { looseSpelling } from '../values/terms.js';
import { isList, isObject, isRecord, type Value, type ValueRecord } from '../values/value.js';
import { classNamed, type Destination } from './destination.js';
import { give, type Draft, type Drafts, type Items } from './draft.js';
import { located, unreadable, wrongValue } from './faults.js';
import { noSuchProperty, propertyLabelled } from './labels.js';
import { treeDrafts } from './tree/read.js';

/** A whole JSON value or property list: a list of records, a record that wraps one, or one record. */
export function valueDrafts(query: Query, value: Value, destination: Destination): Drafts | Promise<Drafts> {
  if (isList(value)) return recordDrafts(query, () => batchesOf(value), destination);
  const label = isObject(value) ? wrappedLabel(value, destination) : undefined;
  if (!isObject(value) || label === undefined) return recordDrafts(query, () => [[value]], destination);
  const list = value[label];
  if (!isList(list)) throw unreadable(`It is damaged: "${label}" is not a list.`);
  return wrappedDrafts(query, value, label, () => batchesOf(list), destination);
}

/** The label of the list that a record only wraps, as an export and `{"tasks": […]}` do. */
export function wrappedLabel(record: ValueRecord, { classes, usual }: Destination): string | undefined {
  if (isEnvelope(record)) return 'objects';
  const labels = Object.keys(record);
  const lists = labels.filter((label) => isList(record[label]));
  const describesOne = labels.some((label) => classes.some((each) => propertyLabelled(each, label)));
  const listsElements = usual?.elements.some(
    ({ class: member }) => member.root !== usual.root && looseSpelling(member.plural) === looseSpelling(lists[0] ?? ''),
  );
  return lists.length === 1 && !describesOne && !listsElements ? lists[0] : undefined;
}

export function wrappedDrafts(
  query: Query,
  wrapper: ValueRecord,
  label: string,
  items: Items,
  destination: Destination,
): Drafts | Promise<Drafts> {
  if (isEnvelope(wrapper)) return treeDrafts(query, wrapper, items, destination);
  return recordDrafts(query, items, destination, query.layout.dictionary.classes.find(label)?.name);
}

/** `usual` is the class of records that name none, where the file itself says. */
export function recordDrafts(query: Query, items: Items, destination: Destination, usual?: string): Drafts {
  return async function* () {
    let row = 0;
    for await (const batch of items()) {
      const drafts: Draft[] = [];
      for (const item of batch)
        addDrafts(query, item, { row: ++row, depth: 0 }, (name) => destination.classOf(name, usual), drafts);
      yield drafts;
    }
  };
}

/** A record's draft, then those of the records that it lists under the name of a class of its elements. */
function addDrafts(
  query: Query,
  record: Value,
  { row, depth }: { row: number; depth: number },
  classOf: (name: Value | undefined) => Class,
  drafts: Draft[],
): void {
  let column: string | undefined;
  try {
    if (!isObject(record) || !isRecord(record))
      throw wrongValue(`${briefValue(record)} is not a record of properties.`);
    const definition = classOf(record.class ?? record.Class);
    const id = record.id ?? record.ID ?? record.Id;
    const draft = { row, depth, class: definition, id: idIn(id), values: new Map() };
    drafts.push(draft);
    const given = new Set<Property>();
    for (const [label, value] of Object.entries(record)) {
      column = label;
      const property = propertyLabelled(definition, label);
      if (property && given.size === given.add(property).size) throw wrongValue(`It gives ${property.name} twice.`);
      if (property?.role === 'class' && classOf(value) !== definition) throw wrongValue('Spell this key "class".');
      if (property) give(query.layout, draft, property, value, query.manner.conventions);
      else addElements(query, draft, label, value, drafts);
    }
  } catch (error) {
    throw located({ row, column }, error);
  }
}

function addElements(query: Query, owner: Draft, label: string, value: Value, drafts: Draft[]): void {
  const member = query.layout.dictionary.classes.find(label);
  if (!member || !owner.class.holds.has(member) || !isList(value)) {
    // Records of several classes often share one set of keys.
    if (value === null && owner.class.root.kinds.some((kind) => propertyLabelled(kind, label))) return;
    throw noSuchProperty([owner.class], label);
  }
  const classOf = (name: Value = null): Class => (name === null ? member : classNamed(query, name));
  for (const item of value) addDrafts(query, item, { row: owner.row, depth: (owner.depth ?? 0) + 1 }, classOf, drafts);
}

function idIn(value: Value | undefined): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

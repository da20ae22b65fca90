import { stringify } from 'csv-stringify/sync';
import type { Class, Property } from '../../dictionary/dictionary.js';
import { readProperty, readRecords } from '../../query/properties.js';
import type { Query } from '../../query/query.js';
import { addTo } from '../../store/batches.js';
import type { Key } from '../../store/keys.js';
import { startingValue } from '../../values/coerce.js';
import { essenceOf, type Type } from '../../values/types.js';
import { isObject, type Reference, type Value, type ValueRecord } from '../../values/value.js';
import { mentionOf } from '../mentions.js';
import { partsOf } from '../parts.js';
import { cellFor } from './cells.js';
import { guarded, MISSING_VALUE } from './guard.js';

/** Quotes keep empty text and outer spaces, and keep a cell whole for a reader that guesses another delimiter. */
const STYLE = { record_delimiter: '\r\n', quoted_match: /^$|^[\s\x85\u180e]|[\s\x85\u180e]$|[;\t\r\n]/ };

/** A row for each object. `usual` gives the header where there are none. */
export async function* csvOf(query: Query, objects: readonly Key[], usual: Class | undefined): AsyncGenerator<string> {
  const { layout } = query;
  const present = new Set(usual ? [usual] : []);
  for (const key of objects) present.add(layout.visibleClassOf(key));
  const columns = columnsOf(present);
  const [labels, wanted] = [[...columns.keys()], [...columns.values()]];
  yield stringify([labels.map(guarded)], STYLE);
  yield* partsOf(objects, async (batch) => {
    const records = await readRecords(query, wanted, batch);
    const names = await namesOf(query, records);
    const rows = batch.map((key, n) => {
      const owner = layout.visibleClassOf(key);
      return labels.map((label, place) => cellOf(records[n]?.[label] ?? null, wanted[place]?.get(owner), names));
    });
    return stringify(rows, STYLE);
  });
}

/** One column. Null is spelt out, since an empty row would be skipped. */
export function csvColumnOf(label: string, type: Type, values: readonly Value[]): string {
  const cells = values.map((value) => [value === null ? MISSING_VALUE : cellFor(value, type)]);
  return stringify([[guarded(label)], ...cells], STYLE);
}

/** Class and id, then what the dictionary declares. An inverse list is left out, since its members tell the same. */
function columnsOf(classes: Iterable<Class>): Map<string, Map<Class, Property>> {
  const columns = new Map<string, [Class, Property][]>([['class', []]]);
  for (const owner of classes) {
    const own = owner.properties.all.filter(
      ({ role, declared, access, rules }) =>
        role === 'class' || (declared && access !== 'w' && role !== 'properties' && rules.inverse === undefined),
    );
    for (const property of [owner.id, ...own]) addTo(columns, property.name, [owner, property]);
  }
  return new Map([...columns].map(([label, variants]) => [label, new Map(variants)]));
}

/** Null stands for an empty cell. */
function cellOf(value: Value, property: Property | undefined, names: ReadonlyMap<Value, Value>): string | null {
  if (!property) return null;
  const { type, rules } = property;
  if (value === null) return rules.default === undefined && startingValue(type) === null ? null : MISSING_VALUE;
  if (essenceOf(type).kind !== 'object' || !isElement(value)) return cellFor(value, type);
  return guarded(mentionOf(value, names.get(value)));
}

/** The name of each object that these records refer to. */
async function namesOf(query: Query, records: readonly ValueRecord[]): Promise<Map<Value, Value>> {
  const { layout } = query;
  const references = records.flatMap((record) => Object.values(record).filter(isElement));
  const keys = references.map((reference) => layout.keyOf(reference));
  const variants = new Map<Class, Property>();
  for (const owner of new Set(keys.map((key) => layout.visibleClassOf(key))))
    if (owner.nameProperty && owner.nameProperty.access !== 'w') variants.set(owner, owner.nameProperty);
  const names = await readProperty(query, variants, keys);
  return new Map(references.map((reference, n) => [reference, names[n] ?? null]));
}

function isElement(value: Value): value is Reference {
  return isObject(value) && '$element' in value;
}

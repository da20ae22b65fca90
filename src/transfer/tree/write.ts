import type { Class, Property } from '../../dictionary/dictionary.js';
import { writeJson } from '../../documents/formats/json.js';
import { writePlist, xmlOf } from '../../documents/formats/plist.js';
import { enclose } from '../../documents/tree/envelope.js';
import { idOf, referenceTo } from '../../documents/tree/references.js';
import type { ClassTerm, Element } from '../../documents/tree/tree.js';
import { gatherOwned } from '../../model/descendants.js';
import { enumeratorsIn } from '../../model/evolution/admits.js';
import { followsInverse } from '../../model/links.js';
import { readStoreId } from '../../model/store-id.js';
import { ownersOf, readRecords } from '../../query/properties.js';
import type { Query } from '../../query/query.js';
import { addTo, batchesOf, groupBy } from '../../store/batches.js';
import { KeySet } from '../../store/key-set.js';
import { APPLICATION, type Key } from '../../store/keys.js';
import type { Layout } from '../../store/layout.js';
import { selectKeys } from '../../store/members.js';
import { contentsOf, positionsIn } from '../../store/positions.js';
import type { ValueRecord } from '../../values/value.js';
import { partsOf } from '../parts.js';

/** How a format frames the objects, which come last in the envelope. */
interface Syntax {
  readonly opening: (envelope: ValueRecord) => string;
  readonly object: (object: ValueRecord) => string;
  readonly separator: string;
  readonly closing: string;
}

const JSON_SYNTAX: Syntax = {
  opening: (envelope) => writeJson(envelope).replace(/\[\]\s*\}\s*$/, '['),
  object: (object) => `\n    ${JSON.stringify(object)}`,
  separator: ',',
  closing: '\n  ]\n}\n',
};

const PLIST_SYNTAX: Syntax = {
  opening: (envelope) => writePlist(envelope).replace(/<array\/>\s*<\/dict>\s*<\/plist>\s*$/, '<array>'),
  object: (object) => `\n\t\t${xmlOf(object, '\t\t')}`,
  separator: '',
  closing: '\n\t</array>\n</dict>\n</plist>\n',
};

export function jsonOf(query: Query, objects: readonly Key[]): AsyncIterable<string> {
  return treeOf(query, objects, JSON_SYNTAX);
}

export function plistOf(query: Query, objects: readonly Key[]): AsyncIterable<string> {
  return treeOf(query, objects, PLIST_SYNTAX);
}

/** The objects that the application itself owns. */
export async function topObjects(query: Query): Promise<Key[]> {
  const { classes, application } = query.layout.dictionary;
  const tops: Key[] = [];
  for (const { kinds } of classes.all.filter((each) => each.root === each && each !== application)) {
    const all = await selectKeys(query.reader, { container: APPLICATION, classes: kinds });
    for (const key of await withOwner(query, all, (owner) => owner === APPLICATION)) tops.push(key);
  }
  return tops;
}

/** The tree that a saved document holds, but written a batch at a time, and without what is out of clients' sight. */
async function* treeOf(query: Query, objects: readonly Key[], syntax: Syntax): AsyncGenerator<string> {
  const { layout, reader } = query;
  const inside = new KeySet();
  await gatherOwned(query, objects, inside);
  const tops = (await withOwner(query, objects, (owner) => !inside.has(owner))).map(idOf);
  const visible = inside.keys.filter((key) => layout.classOf(key));
  const present = new Set<Class>();
  for (const key of visible) present.add(layout.visibleClassOf(key));
  const classes = [...present].map((each) => termOf(layout, each));
  const store = await readStoreId(reader);
  yield syntax.opening(
    enclose({ application: layout.dictionary.name, store, classes, tops: tops.splice(0), objects: [] }),
  );
  let separator = '';
  for (const [family, keys] of groupBy(visible, (key) => layout.familyOf(key))) {
    yield* partsOf(await inApplicationOrder(query, family, keys), async (batch) => {
      const part = separator + (await objectsOf(query, batch, inside)).map(syntax.object).join(syntax.separator);
      separator = syntax.separator;
      return part;
    });
  }
  yield syntax.closing;
}

async function withOwner(query: Query, objects: readonly Key[], test: (owner: Key) => boolean): Promise<Key[]> {
  const kept: Key[] = [];
  for (const batch of batchesOf(objects)) {
    const owners = await ownersOf(query, batch);
    kept.push(...batch.filter((key) => test(owners.get(key) ?? APPLICATION)));
  }
  return kept;
}

async function inApplicationOrder({ reader }: Query, family: number, keys: readonly Key[]): Promise<Key[]> {
  const ranks: number[] = [];
  for (const batch of batchesOf(keys)) {
    const positions = await positionsIn(reader, { container: APPLICATION, family }, batch);
    for (const key of batch) ranks.push(positions.get(key) ?? 0);
  }
  const places = keys.map((_, place) => place).sort((a, b) => (ranks[a] ?? 0) - (ranks[b] ?? 0));
  return places.map((place) => keys[place] ?? APPLICATION);
}

async function objectsOf(query: Query, keys: readonly Key[], inside: KeySet): Promise<ValueRecord[]> {
  const { layout } = query;
  const records = new Map<Key, ValueRecord | undefined>();
  for (const [owner, group] of groupBy(keys, (key) => layout.visibleClassOf(key))) {
    const wanted = propertiesOf(layout, owner).map((property) => new Map([[owner, property]]));
    for (const [n, record] of (await readRecords(query, wanted, group)).entries()) records.set(group[n] ?? 0, record);
  }
  const elements = await elementsOf(query, keys, inside);
  return keys.map((key) => ({
    class: layout.visibleClassOf(key).name,
    id: idOf(key),
    properties: records.get(key) ?? {},
    elements: elements.get(key) ?? [],
  }));
}

/** An outsider that is shown by an inverse is left out: its own property puts it there. */
async function elementsOf(
  { reader, layout }: Query,
  keys: readonly Key[],
  inside: KeySet,
): Promise<Map<Key, Element[]>> {
  const elements = new Map<Key, Element[]>();
  for await (const members of contentsOf(reader, keys)) {
    for (const [container, , , object, linked] of members) {
      if (layout.classOf(object) && (inside.has(object) || !followsInverse(layout, container, object)))
        addTo(elements, container, linked ? referenceTo(layout, object) : idOf(object));
    }
  }
  return elements;
}

function propertiesOf(layout: Layout, owner: Class): Property[] {
  return [...layout.storedProperties(owner).keys()].filter(({ kept, access }) => !kept && access !== 'w');
}

function termOf(layout: Layout, owner: Class): ClassTerm {
  const properties = propertiesOf(layout, owner).map(({ name, code, type }) => {
    const enumerators = enumeratorsIn(type).map((each) => ({ name: each.name, code: each.code }));
    return { name, code, ...(enumerators.length > 0 && { enumerators }) };
  });
  return { name: owner.name, code: owner.code, properties };
}

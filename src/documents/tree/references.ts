import type { Query } from '../../query/query.js';
import { batchesOf } from '../../store/batches.js';
import type { Form } from '../../store/catalog.js';
import { fromCell } from '../../store/cells.js';
import { APPLICATION, serialFromId, serialOf, type Key } from '../../store/keys.js';
import type { Layout } from '../../store/layout.js';
import { findKeys } from '../../store/objects.js';
import type { Cell } from '../../store/sql.js';
import { isList, isObject, mapRecord, type Value } from '../../values/value.js';
import type { TreeReference } from './tree.js';

/** Objects of this store, by id. */
export type Known = ReadonlyMap<string, Key>;

export function idOf(key: Key): string {
  return String(serialOf(key));
}

/** Unlike a client's reference, it can name an object whose class has left the dictionary. */
export function referenceTo(layout: Layout, key: Key): TreeReference {
  return { $element: layout.storedClass(key).name, id: idOf(key) };
}

export function isTreeReference(value: Value): value is TreeReference {
  return isObject(value) && '$element' in value;
}

/** A reference that becomes null drops out of a list. */
export function mapReferences(value: Value, change: (reference: TreeReference) => Value): Value {
  if (isTreeReference(value)) return change(value);
  if (isObject(value)) return mapRecord(value, (field) => mapReferences(field, change));
  if (!isList(value)) return value;
  return value.map((item) => mapReferences(item, change)).filter((item, n) => item !== null || value[n] === null);
}

/** Adds the references in a value to `found`, and gives that. */
export function referencesIn(value: Value, found: TreeReference[] = []): TreeReference[] {
  if (typeof value !== 'object' || value === null) return found;
  if (isTreeReference(value)) found.push(value);
  else for (const each of isList(value) ? value : Object.values(value)) referencesIn(each, found);
  return found;
}

/** A cell as a tree holds it. */
export function valueInCell(cell: Cell, form: Form, layout: Layout): Value {
  const valueOf = (key: Key): Value => (key === APPLICATION ? { $application: true } : referenceTo(layout, key));
  if (cell !== null && form === 'object') return valueOf(cell as Key);
  if (cell === null || form !== 'json') return fromCell(cell, form, layout);
  return mapReferences(JSON.parse(cell as string) as Value, ({ id }) => valueOf(Number(id)));
}

export function keyIn(known: Known, { id, store }: TreeReference): Key | undefined {
  return store === undefined ? known.get(id) : undefined;
}

/** The value as clients see it: without the objects that are not there, or out of sight. */
export function visiblePart(value: Value, known: Known, layout: Layout): Value {
  return mapReferences(value, (reference) => {
    const key = keyIn(known, reference);
    return key === undefined ? null : layout.reference(key);
  });
}

/** The objects that have these ids now, whatever their class. */
export async function findByIds({ reader, layout }: Query, ids: Iterable<string>): Promise<Map<string, Key>> {
  const serials = [...new Set(ids)].flatMap((id) => serialFromId(id) ?? []);
  const found = new Map<string, Key>();
  for (const family of new Set(layout.catalog.classes.map((stored) => stored.family)))
    for (const batch of batchesOf(serials))
      for (const key of await findKeys(reader, family, batch)) found.set(idOf(key), key);
  return found;
}

/** The objects of this store, in sight, that references lead to. */
export async function findReferents(query: Query, references: readonly TreeReference[]): Promise<Map<string, Key>> {
  const ids = references.filter(({ store }) => store === undefined).map(({ id }) => id);
  return new Map([...(await findByIds(query, ids))].filter(([, key]) => query.layout.classOf(key)));
}

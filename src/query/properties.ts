import type { Class, Property } from '../dictionary/dictionary.js';
import type { Variants } from '../specifiers/bound.js';
import { batchesOf, groupBy } from '../store/batches.js';
import type { Column } from '../store/catalog.js';
import { fromCell } from '../store/cells.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { readRows } from '../store/objects.js';
import type { Cell } from '../store/sql.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Value, ValueRecord } from '../values/value.js';
import type { ObjectProperty } from './by-id.js';
import { derivedValues } from './derived.js';
import { describe } from './failures.js';
import type { Query } from './query.js';

export { ownersOf } from './derived.js';

/** One value for each object, in order. An object whose class lacks the property gives null. */
export async function readProperty(
  query: Query,
  variants: Variants,
  objects: readonly Key[],
  forResult = false,
): Promise<Value[]> {
  const rows = await readTable(query, [variants], objects, forResult);
  return rows[0] ?? [];
}

/** The value of each, with a query for each property rather than for each object. Gaps stay gaps. */
export async function readEach(
  query: Query,
  wanted: readonly (ObjectProperty | undefined)[],
): Promise<(Value | undefined)[]> {
  const values = new Map<ObjectProperty | undefined, Value>();
  const present = wanted.filter((each) => each !== undefined);
  for (const [property, group] of groupBy(present, (each) => each.property)) {
    const variants = new Map(group.map(({ owner }) => [owner, property]));
    const objects = group.map(({ object }) => object);
    for (const [n, value] of (await readProperty(query, variants, objects, true)).entries())
      values.set(group[n], value);
  }
  return wanted.map((each) => values.get(each));
}

/** A record of these properties for each object, labelled as the dictionary spells them. */
export async function readRecords(
  query: Query,
  wanted: readonly Variants[],
  objects: readonly Key[],
  forResult = false,
): Promise<ValueRecord[]> {
  const table = await readTable(query, wanted, objects, forResult);
  const labels = wanted.map((variants) => [...variants.values()][0]?.name ?? '');
  return objects.map((_, row) => Object.fromEntries(labels.map((label, n) => [label, table[n]?.[row] ?? null])));
}

/** For each property, its value for each object. A batch costs one query for each class in it. */
async function readTable(
  query: Query,
  wanted: readonly Variants[],
  objects: readonly Key[],
  forResult: boolean,
): Promise<Value[][]> {
  const table = wanted.map((): Value[] => []);
  let bytes = 0;
  for (const batch of batchesOf(objects)) {
    const values = new Map<Key, readonly Value[]>();
    for (const [owner, keys] of groupBy(new Set(batch), (key) => query.layout.visibleClassOf(key))) {
      const properties = wanted.map((variants) => variants.get(owner));
      bytes += await readClass(query, owner, properties, keys, values, forResult);
    }
    if (forResult) query.reader.meter.checkSize(bytes);
    for (const key of batch) for (const [n, column] of table.entries()) column.push(values.get(key)?.[n] ?? null);
  }
  return table;
}

/** Fills `values`, and gives about how many bytes they would be in a result. */
async function readClass(
  query: Query,
  owner: Class,
  properties: readonly (Property | undefined)[],
  keys: readonly Key[],
  values: Map<Key, readonly Value[]>,
  forResult: boolean,
): Promise<number> {
  const { layout, reader } = query;
  const columns = properties.map(
    (property) => property && layout.columnOf(owner, checkReadable(query, property, keys)),
  );
  const stored = columns.filter((column): column is Column => column !== undefined);
  const rows = stored[0] ? await readRows(reader, stored[0].family, stored, keys, forResult) : [];
  const cells = new Map(rows.map((row) => [row[0], row]));
  const derived: (readonly Value[] | undefined)[] = [];
  for (const [n, property] of properties.entries()) {
    if (!property || columns[n]) derived.push(undefined);
    else if (property.role !== 'properties') derived.push(await derivedValues(query, owner, property, keys));
    else derived.push(await readRecords(query, recordOf(owner), keys, forResult));
  }
  let bytes = 0;
  for (const [place, key] of keys.entries()) {
    const row = cells.get(key);
    let next = 1;
    const record = columns.map((column, n) => {
      const cell: Cell = column ? (row?.[next++] ?? null) : null;
      const value = column ? fromCell(cell, column.form, layout) : (derived[n]?.[place] ?? null);
      bytes += forResult ? sizeOf(column ? cell : value) : 0;
      return value;
    });
    values.set(key, record);
  }
  return bytes;
}

/** What the record `properties` holds. */
function recordOf(owner: Class): Variants[] {
  const { properties } = owner;
  const named = ['class', 'id'].flatMap((name) => properties.named(name) ?? []);
  const others = properties.all.filter((each) => each.declared && each.access !== 'w' && each.role !== 'properties');
  return [...new Set([...named, ...others])].map((each) => new Map([[owner, each]]));
}

/** About how many bytes a value would be in a result. */
export function sizeOf(value: Value): number {
  if (typeof value === 'string') return value.length + 2;
  return typeof value === 'object' && value !== null ? JSON.stringify(value).length : 1;
}

function checkReadable(query: Query, property: Property, [key = APPLICATION]: readonly Key[]): Property {
  if (property.access !== 'w') return property;
  const message = `Can't get ${property.name} of ${describe(query, key)}. It can only be written.`;
  throw new TellwireError(ErrorCode.noSuchObject, message);
}

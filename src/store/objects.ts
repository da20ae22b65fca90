import { keyColumn, tableName, type Column } from './catalog.js';
import type { Dialect } from './engine.js';
import { seekingKey } from './kept-keys.js';
import { CLASS_COUNT, keyOf, serialOf, type Key } from './keys.js';
import type { Kinds } from './layout.js';
import type { Reader } from './reader.js';
import { classIn } from './source.js';
import { joined, NOTHING, raw, sql, type Cell, type Sql } from './sql.js';
import { EXISTENCE_TOPIC } from './topics.js';

/** An object's key, then its cells. */
export type Row = readonly [Key, ...Cell[]];

// The commonest statements are kept as text, since building one costs as much as running it.
const FIND_KEY: string[] = [];
const READ_CELL = new WeakMap<Column, string>();

export type Referral = readonly [target: Key, holder: Key, column: string];

/** The object of this family that has a serial number, whatever its class. */
export function findKey(reader: Reader, family: number, serial: number): Promise<Key | undefined> {
  const first = keyOf(serial, 0);
  const text = (FIND_KEY[family] ??= `SELECT key FROM ${tableName(family)} WHERE key >= ? AND key < ?`);
  reader.dependencies?.add(EXISTENCE_TOPIC, [serial]);
  if (reader.recall?.rows) return reader.recall.rows.find(reader, family, serial);
  return reader.cell({ text, params: [first, first + CLASS_COUNT] }) as Promise<Key | undefined>;
}

/** Undefined if there is no such object. */
export function readCell(reader: Reader, column: Column, key: Key): Promise<Cell | undefined> {
  let text = READ_CELL.get(column);
  if (!text) READ_CELL.set(column, (text = `SELECT ${column.name} FROM ${tableName(column.family)} WHERE key = ?`));
  reader.dependencies?.add(EXISTENCE_TOPIC, [serialOf(key)]);
  reader.dependencies?.add(column.name, [key]);
  const known = reader.recall?.rows?.cell(column, key);
  return known === undefined ? reader.cell({ text, params: [key] }) : Promise.resolve(known);
}

/** Reads a cell of the first of the application's elements that has a comparison key. */
export type LookUp = (reader: Reader, sought: Cell) => Promise<Cell | undefined>;

export function lookUpOf(dialect: Dialect, { family, only }: Kinds, indexed: Column, column: Column): LookUp {
  const wanted = only ? ` AND ${classIn(raw('key'), only).text}` : '';
  const seeking = (key: Sql): string =>
    `SELECT ${column.name} FROM ${tableName(family)} WHERE ${key.text} = ?${wanted} ORDER BY rank LIMIT 1`;
  const key = raw(keyColumn(indexed));
  const [byKey, byPrefix] = [seeking(key), seeking(seekingKey(key, indexed, [], dialect))];
  return (reader, sought) =>
    reader.cell({ text: dialect.prefix?.decides(sought) ? byPrefix : byKey, params: [sought] });
}

/** The objects of this family that have any of these serial numbers. */
export async function findKeys(reader: Reader, family: number, serials: readonly number[]): Promise<Key[]> {
  reader.spend(serials.length);
  reader.dependencies?.add(EXISTENCE_TOPIC, serials);
  const firsts = reader.dialect.list(serials.map((serial) => keyOf(serial, 0)));
  const keys = await reader.cells(
    sql`SELECT t.key FROM ${firsts} s CROSS JOIN ${raw(tableName(family))} t
        WHERE t.key >= s.value AND t.key < s.value + ${raw(CLASS_COUNT)}`,
  );
  return keys as Key[];
}

/** Rows of one family, by key. `forResult` holds their text to the limit on a result's size. */
export async function readRows(
  reader: Reader,
  family: number,
  columns: readonly Column[],
  keys: readonly Key[],
  forResult = false,
): Promise<Row[]> {
  reader.spend(keys.length);
  if (reader.dependencies) for (const { name } of columns) reader.dependencies.add(name, keys);
  const key = keys.length === 1 ? keys[0] : undefined;
  if (key !== undefined && columns.length === 1 && columns[0]) {
    const cell = await readCell(reader, columns[0], key);
    return cell === undefined ? [] : [[key, cell]];
  }
  if (key !== undefined) {
    const text = `SELECT key, ${columns.map(({ name }) => name).join(', ')} FROM ${tableName(family)} WHERE key = ?`;
    return (await reader.rows({ text, params: keys })) as unknown as Row[];
  }
  const cells = columns.map((column) => (forResult ? weighedCell(reader, raw(column.name), column) : raw(column.name)));
  const statement = sql`SELECT ${joined([raw('key'), ...cells], ', ')} FROM ${raw(tableName(family))}
    WHERE key ${among(reader, keys)} ORDER BY key`;
  return (await reader.rows(statement)) as unknown as Row[];
}

export function weighedCell(reader: Reader, cell: Sql, { form }: Column): Sql {
  return form === 'text' || form === 'json' ? reader.dialect.weighed(cell) : cell;
}

/** Follows a column, to say that it is one of these. */
export function among(reader: Reader, cells: readonly Cell[]): Sql {
  return cells.length === 1
    ? sql`= ${cells[0] ?? null}`
    : sql`IN (SELECT value FROM ${reader.dialect.list(cells)} list)`;
}

/** Every object of some classes of one family, in the application's order. They may have left the dictionary. */
export async function keysOfClasses(
  reader: Reader,
  numbers: readonly number[],
  limit = reader.dialect.noLimit,
): Promise<Key[]> {
  const table = raw(tableName(reader.layout.familyOf(numbers[0] ?? 0)));
  const wanted = classIn(raw('key'), numbers);
  return (await reader.cells(sql`SELECT key FROM ${table} WHERE ${wanted} ORDER BY rank LIMIT ${limit}`)) as Key[];
}

/** The properties that refer to any of these objects. */
export async function referralsTo(reader: Reader, targets: readonly Key[], column?: Column): Promise<Referral[]> {
  const via = column ? sql` AND via = ${column.name}` : NOTHING;
  const rows = await reader.rows(
    sql`SELECT target, holder, via FROM reference WHERE target ${among(reader, targets)}${via} ORDER BY target, holder, via`,
  );
  reader.spend(rows.length);
  return rows as unknown as Referral[];
}

/** For each comparison key and owner, how many objects have it. Without `byOwner`, owners are ignored. */
export async function countHolders(
  reader: Reader,
  { only }: Kinds,
  column: Column,
  values: readonly (readonly [Cell, Key])[],
  byOwner: boolean,
): Promise<number[]> {
  const conditions = sql`${byOwner ? raw(' AND t.owner = v.v2') : NOTHING}${only ? sql` AND ${classIn(raw('t.key'), only)}` : NOTHING}`;
  const key = raw(`t.${keyColumn(column)}`);
  const prefix = column.keyed && reader.dialect.prefix;
  const byIndex = prefix ? sql`${prefix.of(key)} = ${prefix.of(raw('v.v1'))} AND ` : NOTHING;
  const holders = sql`${raw(tableName(column.family))} t WHERE ${byIndex}${key} = v.v1`;
  const numbered = reader.dialect.tuples(
    values.map((value, n) => [n, ...value]),
    3,
  );
  const counts = await reader.cells(
    sql`SELECT (SELECT count(*) FROM ${holders}${conditions}) FROM ${numbered} v ORDER BY v.v0`,
  );
  return counts as number[];
}

/** The objects whose date is after `from` and at most `to`, soonest first. */
export async function keysDue(
  reader: Reader,
  { only }: Kinds,
  column: Column,
  from: number,
  to: number,
): Promise<Key[]> {
  const keys = await reader.cells(
    sql`SELECT key ${datesAfter(column, only, from)} AND ${raw(column.name)} <= ${to} ORDER BY ${raw(column.name)}, rank`,
  );
  return keys as Key[];
}

export async function nextDate(
  reader: Reader,
  { only }: Kinds,
  column: Column,
  after: number,
): Promise<number | undefined> {
  const name = raw(column.name);
  const [date] = await reader.cells(sql`SELECT ${name} ${datesAfter(column, only, after)} ORDER BY ${name} LIMIT 1`);
  return date as number | undefined;
}

function datesAfter(column: Column, only: Kinds['only'], after: number): Sql {
  const wanted = only ? sql` AND ${classIn(raw('key'), only)}` : NOTHING;
  return sql`FROM ${raw(`${tableName(column.family)} WHERE ${column.name}`)} > ${after}${wanted}`;
}

import { BATCH_SIZE, groupBy } from './batches.js';
import { keyColumn, tableName, type Catalog, type Column, type Form } from './catalog.js';
import type { Dialect, Engine } from './engine.js';
import { define, writeShape } from './format.js';
import { addKeptCells, hasKey, keptColumns } from './kept-keys.js';
import { CLASS_COUNT } from './keys.js';
import { raw, sql } from './sql.js';

const SQL_TYPES: Record<Form, string> = {
  integer: 'INTEGER',
  boolean: 'INTEGER',
  date: 'INTEGER',
  object: 'INTEGER',
  real: 'DOUBLE PRECISION',
  text: 'TEXT',
  enumerator: 'TEXT',
  decimal: 'TEXT',
  json: 'TEXT',
};

/** Makes the families' tables fit a new catalog, and records it. No column is ever dropped. */
export async function reshapeTables(engine: Engine, before: Catalog, after: Catalog): Promise<void> {
  const { dialect } = engine;
  const run = (definition: string): Promise<void> => define(engine, definition);
  const known = new Map(before.columns.map((column) => [column.name, column]));
  for (const [family, columns] of columnsByFamily(after)) {
    const table = tableName(family);
    const added = columns.flatMap((column) => definitionsOf(column, known.get(column.name), dialect));
    if (await engine.hasTable(table)) for (const each of added) await run(`ALTER TABLE ${table} ADD COLUMN ${each}`);
    else await run(`CREATE TABLE ${table} (${[...BUILT_IN_COLUMNS, ...added].join(', ')})`);
    for (const column of columns) {
      const was = known.get(column.name);
      if (was && !hasKey(was, dialect) && hasKey(column, dialect)) await fillKeys(engine, column);
    }
  }
  const [had, needed] = [indexesOf(before, dialect), indexesOf(after, dialect)];
  for (const name of had.keys()) if (!needed.has(name)) await run(`DROP INDEX ${name}`);
  for (const [name, definition] of needed) if (!had.has(name)) await run(`CREATE INDEX ${name} ON ${definition}`);
  await writeShape(engine, 'catalog', JSON.stringify(after));
}

const BUILT_IN_COLUMNS = ['key INTEGER PRIMARY KEY', 'owner INTEGER', 'rank INTEGER'];

/** Numbers come first, so that a scan which tests them reads less of each row. */
function columnsByFamily({ classes, columns }: Catalog): Map<number, Column[]> {
  const isText = (column: Column): number => Number(SQL_TYPES[column.form] === 'TEXT');
  const groups = groupBy(
    columns.toSorted((a, b) => isText(a) - isText(b)),
    (column) => column.family,
  );
  for (const { family } of classes) if (!groups.has(family)) groups.set(family, []);
  return groups;
}

function definitionsOf(column: Column, before: Column | undefined, dialect: Dialect): string[] {
  const value = before ? [] : [`${column.name} ${SQL_TYPES[column.form]}`];
  const kept = before && hasKey(before, dialect) ? [] : keptColumns(column, dialect);
  return [...value, ...kept.map((name) => `${name} TEXT`)];
}

function indexesOf({ classes, columns }: Catalog, dialect: Dialect): Map<string, string> {
  const indexes = new Map<string, string>();
  for (const { family, number } of classes) {
    const table = tableName(family);
    indexes.set(`${table}_rank`, `${table} (rank)`);
    // Partial, so that objects of the root class do not pay for it.
    const kind = `key & ${CLASS_COUNT - 1}`;
    if (number !== family) indexes.set(`${table}_class`, `${table} ((${kind}), rank) WHERE (${kind}) <> ${family}`);
  }
  for (const column of columns) {
    const key = column.keyed && dialect.prefix ? dialect.prefix.of(raw(keyColumn(column))).text : keyColumn(column);
    const first = dialect.indexColumn?.(key) ?? key;
    // With the text itself in the index, finding or listing names reads no page of the table.
    const carried = column.keyed && !dialect.prefix ? `, ${column.name}` : '';
    for (const second of column.indexes)
      indexes.set(`${column.name}_${second}`, `${tableName(column.family)} (${first}, ${second}${carried})`);
  }
  return indexes;
}

async function fillKeys({ connection, dialect }: Engine, column: Column): Promise<void> {
  const table = tableName(column.family);
  const assignments = keptColumns(column, dialect).map((name) => `${name} = ?`);
  for (let last: number | undefined = -1; last !== undefined;) {
    const rows = await connection.rows(
      sql`SELECT key, ${raw(column.name)} FROM ${raw(table)} WHERE key > ${last} ORDER BY key LIMIT ${BATCH_SIZE}`,
    );
    const keyed = rows.map(([key = null, cell = null]) => [...addKeptCells([], cell, column, dialect), key]);
    await connection.runEach(`UPDATE ${table} SET ${assignments.join(', ')} WHERE key = ?`, keyed);
    last = rows.at(-1)?.[0] as number | undefined;
  }
}

import { EMPTY_CATALOG, type Catalog, type Column } from '../catalog.js';
import { writeCounter } from '../counters.js';
import type { Dialect, Engine } from '../engine.js';
import { EDITION_COUNTER, upgrade } from '../format.js';
import { addKeptCells, keptColumns } from '../kept-keys.js';
import { raw, type Cell } from '../sql.js';
import { reshapeTables } from '../tables.js';
import { unlessStopped, type Monitor } from './monitor.js';
import { rowsOf } from './rows.js';
import type { Source } from './source.js';
import { tablesOf, type Table } from './tables.js';

/** Fills an engine that has no tables, inside the caller's transaction. `afterBatch` may commit, and begin another. */
export async function load(
  source: Source,
  engine: Engine,
  monitor: Monitor,
  afterBatch?: () => Promise<void>,
): Promise<void> {
  const { catalog } = source;
  const { connection } = engine;
  const tables = await countRows(source, await tablesOf(catalog));
  monitor.begin({ label: 'Copying', unit: 'rows', total: [...tables.values()].reduce((sum, rows) => sum + rows) });
  await upgrade(engine);
  await reshapeTables(engine, EMPTY_CATALOG, unindexed(catalog));
  for (const [table, count] of tables) {
    // A new store has a few settings and counters of its own.
    await connection.run(raw(`DELETE FROM ${table.name}`));
    let missing = count;
    for await (const rows of rowsOf(source.connection, table)) {
      await insert(engine, table, rows);
      await afterBatch?.();
      missing -= rows.length;
      monitor.advance(rows.length);
      await unlessStopped(monitor);
    }
    if (missing !== 0) throw new Error(`the original is damaged, in its table ${table.name}`);
  }
  monitor.begin({ label: 'Indexing' });
  await reshapeTables(engine, unindexed(catalog), catalog);
  // A server that was cut off from whatever this database held before must find that it is out of date.
  await writeCounter(connection, EDITION_COUNTER, Date.now());
}

async function countRows({ connection }: Source, tables: readonly Table[]): Promise<Map<Table, number>> {
  const counts = new Map<Table, number>();
  for (const table of tables)
    counts.set(table, Number(await connection.cell(raw(`SELECT count(*) FROM ${table.name}`))));
  return counts;
}

/** An index is built several times faster from a full table than row by row. */
function unindexed({ classes, columns }: Catalog): Catalog {
  return { classes, columns: columns.map((column) => ({ ...column, indexes: [] })) };
}

function insert({ connection, dialect }: Engine, table: Table, rows: readonly Cell[][]): Promise<void> {
  const { name, columns, properties } = table;
  const all = [...columns, ...properties.flatMap((column) => keptColumns(column, dialect))];
  const first = columns.length - properties.length;
  for (const row of rows) properties.forEach((column, n) => addKeys(row, row[first + n] ?? null, column, dialect));
  return connection.runEach(`INSERT INTO ${name} (${all.join(', ')}) VALUES (${all.map(() => '?').join(', ')})`, rows);
}

/** A cell that cannot be read has no key. It is copied as it is, for `verify` to name. */
function addKeys(row: Cell[], cell: Cell, column: Column, dialect: Dialect): void {
  try {
    addKeptCells(row, cell, column, dialect);
  } catch {
    addKeptCells(row, null, column, dialect);
  }
}

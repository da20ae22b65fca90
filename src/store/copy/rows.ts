import { BATCH_SIZE } from '../batches.js';
import type { Connection } from '../engine.js';
import { joined, NOTHING, raw, sql, type Cell, type Sql } from '../sql.js';
import type { Table } from './tables.js';

/** The most text in a batch of more than one row. */
const BATCH_BYTES = 2 * 1024 * 1024;

/** Every row of a table, in the order of its key. Rows are weighed before they are read, so memory stays bounded. */
export async function* rowsOf(connection: Connection, table: Table): AsyncGenerator<Cell[][]> {
  const key = raw(table.columns.slice(0, table.keyWidth).join());
  const [cells, weight] = [raw(table.columns.join()), weightOf(table)];
  let after = NOTHING;
  const next = (what: Sql, limit: number): Sql =>
    sql`SELECT ${what} FROM ${raw(table.name)} ${after} ORDER BY ${key} LIMIT ${limit}`;
  for (;;) {
    const weights = (await connection.cells(next(weight, BATCH_SIZE))) as number[];
    if (weights.length === 0) return;
    for (const size of batchSizes(weights)) {
      const rows = await connection.rows(next(cells, size));
      const last = (rows.at(-1) ?? []).slice(0, table.keyWidth).map((cell) => sql`${cell}`);
      after = sql`WHERE (${key}) > (${joined(last, ', ')})`;
      yield rows;
    }
  }
}

/** Summed in halves, since a family may have more columns than SQLite lets an expression be deep. */
function weightOf({ texts }: Pick<Table, 'texts'>): Sql {
  const [first] = texts;
  if (texts.length <= 1) return raw(first ? `coalesce(octet_length(${first}), 0)` : 0);
  const half = texts.length >> 1;
  return sql`(${weightOf({ texts: texts.slice(0, half) })} + ${weightOf({ texts: texts.slice(half) })})`;
}

function* batchSizes(weights: readonly number[]): Generator<number> {
  let [size, bytes] = [0, 0];
  for (const weight of weights) {
    if (size > 0 && bytes + weight > BATCH_BYTES) {
      yield size;
      [size, bytes] = [0, 0];
    }
    size++;
    bytes += weight;
  }
  yield size;
}

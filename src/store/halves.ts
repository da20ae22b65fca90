import { tableName } from './catalog.js';
import { APPLICATION } from './keys.js';
import type { Kinds } from './layout.js';
import type { Reader } from './reader.js';
import { raw, sql, type Sql } from './sql.js';

/** A shorter scan is not worth a second thread's memory. */
const LONG_SCAN = 50_000;

/** Runs a count that scans a family's whole table, as `t`. A long one is halved by key, for two threads to share. */
export async function countByScan(reader: Reader, kinds: Kinds, count: Sql): Promise<number> {
  const { together, meter } = reader;
  if (!together || (await (await reader.tally(APPLICATION, kinds)).size()) < LONG_SCAN)
    return (await reader.cell(count)) as number;
  const table = raw(tableName(kinds.family));
  const middle = sql`((SELECT min(key) FROM ${table}) + (SELECT max(key) FROM ${table})) / 2`;
  const halves = await together(sql`${count} AND t.key < ${middle}`, sql`${count} AND t.key >= ${middle}`, meter);
  return (halves[0] as number) + (halves[1] as number);
}

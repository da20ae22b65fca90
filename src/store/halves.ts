import { tableName } from './catalog.js';
import type { Key } from './keys.js';
import type { Kinds } from './layout.js';
import type { Reader } from './reader.js';
import { raw, sql, type Cell, type Sql } from './sql.js';

/** A shorter scan is not worth a second thread's memory. */
const LONG_SCAN = 50_000;

/** A scan of one long order, which two threads share. */
export class Halves {
  private constructor(
    private readonly run: (first: Sql, second: Sql) => Promise<(Cell | undefined)[]>,
    private readonly family: number,
    /** How many members the first half has. */
    readonly middle: number,
  ) {}

  /** Undefined if the order is short, or there is only one thread. */
  static async of(reader: Reader, container: Key, kinds: Kinds): Promise<Halves | undefined> {
    const { together, meter } = reader;
    if (!together) return undefined;
    const size = await (await reader.tally(container, kinds)).size();
    if (size < LONG_SCAN) return undefined;
    return new Halves((first, second) => together(first, second, meter), kinds.family, size >> 1);
  }

  /** Runs a count that scans the family's whole table, as `t`. */
  async count(count: Sql): Promise<number> {
    const table = raw(tableName(this.family));
    const middle = sql`((SELECT min(key) FROM ${table}) + (SELECT max(key) FROM ${table})) / 2`;
    const [first, second] = await this.run(sql`${count} AND t.key < ${middle}`, sql`${count} AND t.key >= ${middle}`);
    return (first as number) + (second as number);
  }

  /** Joins the JSON arrays that the statements give for the two halves. */
  async list(first: Sql, second: Sql): Promise<string> {
    const [head, tail] = (await this.run(first, second)) as [string, string];
    return `${head.slice(0, -1)},${tail.slice(1)}`;
  }
}

import { tableName, type Column } from './catalog.js';
import { CLASS_COUNT, keyOf, serialOf, type Key } from './keys.js';
import type { Layout } from './layout.js';
import type { Reader } from './reader.js';
import { raw, sql, type Cell, type Sql } from './sql.js';

/** Reading a wider row would cost more than the round trip that it might save. */
const MOST_COLUMNS = 40;
/** Only the beginning of text is read. What comes back this short cannot have been cut, however it was encoded. */
const READ_LENGTH = 400;
const WHOLE_LENGTH = READ_LENGTH / 4;
const MOST_READ_AHEAD = 64;
const MOST_ROWS = 1000;

/** An object as an id names it. */
export interface Sought {
  readonly family: number;
  readonly serial: number;
}

interface RecalledRow {
  readonly family: number;
  readonly key: Key;
  readonly cells: Map<string, Cell>;
}

/** What is read of one family's rows, after the key. */
interface Selection {
  readonly list: string;
  readonly names: readonly string[];
}

/** The rows that a transaction has found by id. One statement finds those of all the writes that are waiting. */
export class RecalledRows {
  /** What those writes will look for, in the order in which they came. Whoever adds one removes it. */
  readonly expected = new Set<Sought>();
  readonly #selections: Selection[] = [];
  readonly #bySerial = new Map<number, RecalledRow>();
  #changes = 0;

  constructor(private readonly layout: Layout) {}

  forget(): void {
    this.#changes++;
    this.#bySerial.clear();
  }

  /** As `findKey`. */
  async find(reader: Reader, family: number, serial: number): Promise<Key | undefined> {
    const known = this.#bySerial.get(serial);
    if (known) return known.family === family ? known.key : undefined;
    if (this.#bySerial.size > MOST_ROWS) this.forget();
    const { list, names } = (this.#selections[family] ??= selectionOf(this.layout, family));
    const changes = this.#changes;
    const rows = await reader.rows(lookup(reader, family, list, this.#withExpected(family, serial)));
    // A row that was written while the answer was on its way would be remembered as it was before.
    if (changes === this.#changes) for (const row of rows) this.#keep(family, names, row);
    return rows.map(([key]) => key as Key).find((key) => serialOf(key) === serial);
  }

  /** Undefined if it is not known. */
  cell(column: Column, key: Key): Cell | undefined {
    return this.#cellsOf(key)?.get(column.name);
  }

  update(column: Column, keys: readonly Key[], cells: readonly Cell[]): void {
    this.#changes++;
    for (const [n, key] of keys.entries()) this.#cellsOf(key)?.set(column.name, cells[n] ?? null);
  }

  delete(keys: readonly Key[]): void {
    this.#changes++;
    for (const key of keys) this.#bySerial.delete(serialOf(key));
  }

  #cellsOf(key: Key): Map<string, Cell> | undefined {
    const row = this.#bySerial.get(serialOf(key));
    return row?.key === key ? row.cells : undefined;
  }

  #withExpected(family: number, serial: number): number[] {
    const serials = new Set([serial]);
    let room = MOST_READ_AHEAD;
    for (const each of this.expected) {
      if (room-- === 0) break;
      if (each.family === family && !this.#bySerial.has(each.serial)) serials.add(each.serial);
    }
    return [...serials];
  }

  #keep(family: number, names: readonly string[], row: readonly Cell[]): void {
    const key = row[0] as Key;
    const cells = new Map<string, Cell>();
    for (const [n, name] of names.entries()) {
      const cell = row[n + 1] ?? null;
      if (typeof cell !== 'string' || cell.length < WHOLE_LENGTH) cells.set(name, cell);
    }
    this.#bySerial.set(serialOf(key), { family, key, cells });
  }
}

function selectionOf({ catalog }: Layout, family: number): Selection {
  const stored = catalog.columns.filter((column) => column.family === family).slice(0, MOST_COLUMNS);
  const cells = stored.map(({ name, form }) =>
    ['text', 'json', 'decimal'].includes(form) ? `substr(${name}, 1, ${READ_LENGTH})` : name,
  );
  return { list: ['owner', 'rank', ...cells].join(', '), names: ['owner', 'rank', ...stored.map(({ name }) => name)] };
}

function lookup({ dialect }: Reader, family: number, list: string, serials: readonly number[]): Sql {
  const firsts = serials.map((serial) => keyOf(serial, 0));
  const select = `SELECT key, ${list} FROM ${tableName(family)}`;
  const [first = 0] = firsts;
  if (firsts.length === 1)
    return { text: `${select} WHERE key >= ? AND key < ?`, params: [first, first + CLASS_COUNT] };
  return sql`${raw(select)}, ${dialect.list(firsts)} s WHERE key >= s.value AND key < s.value + ${raw(CLASS_COUNT)}`;
}

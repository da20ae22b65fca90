import { tableName, type Column } from './catalog.js';
import type { Connection } from './engine.js';
import { CLASS_COUNT, keyOf, type Key } from './keys.js';
import type { Layout } from './layout.js';
import type { Placed } from './positions.js';
import type { Order } from './source.js';
import type { Cell } from './sql.js';
import type { OrderShift } from './tally-keeper.js';

/** Reading a wider row would cost more than the round trip that it might save. */
const MOST_COLUMNS = 40;
/** Only the beginning of text is read. What comes back this short cannot have been cut, however it was encoded. */
const READ_LENGTH = 400;
const WHOLE_LENGTH = READ_LENGTH / 4;
const MOST_ENDS = 1000;

interface Lookup {
  readonly text: string;
  readonly names: readonly string[];
}

/**
 * What a transaction has learnt that it is likely to ask again: the row of the object that it last found, and where
 * orders end. It is for a database across a network, where every question keeps all other writers waiting.
 */
export class Recall {
  readonly #lookups: Lookup[] = [];
  readonly #ends = new Map<string, readonly Placed[]>();
  #row: { readonly key: Key; readonly cells: Map<string, Cell> } | undefined;

  constructor(private readonly layout: Layout) {}

  /** Call when a transaction begins, and when any of it is taken back. */
  forget(): void {
    this.#ends.clear();
    this.forgetRow();
  }

  forgetRow(): void {
    this.#row = undefined;
  }

  /** As `findKey`. */
  async find(connection: Connection, family: number, serial: number): Promise<Key | undefined> {
    const { text, names } = (this.#lookups[family] ??= this.#lookupIn(family));
    const first = keyOf(serial, 0);
    const [[key, ...cells] = []] = await connection.rows({ text, params: [first, first + CLASS_COUNT] });
    if (typeof key !== 'number') return undefined;
    this.#row = { key, cells: new Map() };
    for (const [n, name] of names.entries()) {
      const cell = cells[n] ?? null;
      if (typeof cell !== 'string' || cell.length < WHOLE_LENGTH) this.#row.cells.set(name, cell);
    }
    return key;
  }

  /** Undefined if it is not known. */
  cell(column: Column, key: Key): Cell | undefined {
    return this.#row?.key === key ? this.#row.cells.get(column.name) : undefined;
  }

  update(column: Column, keys: readonly Key[], cells: readonly Cell[]): void {
    const place = this.#row ? keys.lastIndexOf(this.#row.key) : -1;
    if (place >= 0) this.#row?.cells.set(column.name, cells[place] ?? null);
  }

  /** An order's last member, if it has any. */
  async end({ container, family }: Order, read: () => Promise<Placed[]>): Promise<Placed[]> {
    const name = `${container} ${family}`;
    const end = this.#ends.get(name) ?? (await read());
    if (this.#ends.size >= MOST_ENDS) this.#ends.clear();
    this.#ends.set(name, end);
    return [...end];
  }

  shift(shifts: readonly OrderShift[]): void {
    if (this.#ends.size === 0) return;
    for (const [container, family, [position, object, by]] of shifts) {
      const name = `${container} ${family}`;
      const end = this.#ends.get(name);
      if (!end || position < (end[0]?.[0] ?? -Infinity)) continue;
      if (by === 1) this.#ends.set(name, [[position, object]]);
      else this.#ends.delete(name);
    }
  }

  #lookupIn(family: number): Lookup {
    const stored = this.layout.catalog.columns.filter((column) => column.family === family).slice(0, MOST_COLUMNS);
    const cells = stored.map(({ name, form }) =>
      ['text', 'json', 'decimal'].includes(form) ? `substr(${name}, 1, ${READ_LENGTH})` : name,
    );
    const all = ['key', 'owner', 'rank', ...cells].join(', ');
    return {
      text: `SELECT ${all} FROM ${tableName(family)} WHERE key >= ? AND key < ?`,
      names: ['owner', 'rank', ...stored.map(({ name }) => name)],
    };
  }
}

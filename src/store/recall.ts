import type { Layout } from './layout.js';
import type { Placed } from './positions.js';
import { RecalledRows } from './recalled-rows.js';
import type { Order } from './source.js';
import type { OrderShift } from './tally-keeper.js';

const MOST_ENDS = 1000;

/**
 * What a transaction has learnt that it is likely to ask again: the rows of the objects that it has found, and where
 * orders end. It is for a database across a network, where every question keeps all other writers waiting.
 */
export class Recall {
  readonly rows: RecalledRows;
  readonly #ends = new Map<string, readonly Placed[]>();

  constructor(layout: Layout) {
    this.rows = new RecalledRows(layout);
  }

  /** Call when a transaction begins, and when any of it is taken back. */
  forget(): void {
    this.#ends.clear();
    this.rows.forget();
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
}

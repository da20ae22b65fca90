import type { Key } from './keys.js';
import type { Placed } from './positions.js';
import type { Order } from './source.js';
import type { OrderShift } from './tally-keeper.js';

const MOST_CONTAINERS = 1000;

/** Where orders end, as far as a transaction has learnt it. Most new objects go there, often many in one commit. */
export class OrderEnds {
  /** By container, then by family: the last member, if there is one. */
  readonly #known = new Map<Key, (readonly Placed[] | undefined)[]>();

  forget(): void {
    if (this.#known.size > 0) this.#known.clear();
  }

  async of({ container, family }: Order, read: () => Promise<Placed[]>): Promise<Placed[]> {
    const known = this.#known.get(container)?.[family];
    if (known) return known.slice();
    const end = await read();
    if (this.#known.size >= MOST_CONTAINERS) this.#known.clear();
    const families = this.#known.get(container) ?? [];
    families[family] = end;
    this.#known.set(container, families);
    return end.slice();
  }

  shift(shifts: readonly OrderShift[]): void {
    if (this.#known.size === 0) return;
    for (const [container, family, [position, object, by]] of shifts) {
      const families = this.#known.get(container);
      const end = families?.[family];
      if (end && position >= (end[0]?.[0] ?? -Infinity)) families[family] = by === 1 ? [[position, object]] : undefined;
    }
  }
}

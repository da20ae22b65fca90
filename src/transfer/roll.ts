import type { Class } from '../dictionary/dictionary.js';
import type { Key } from '../store/keys.js';
import { Offsets } from '../values/offsets.js';
import { firstPassing } from '../values/search.js';
import type { Draft } from './draft.js';
import { IdIndex } from './id-index.js';

/** The objects that an import has made, in the order of the file. Their keys rise with it. */
export class Roll {
  readonly keys: Key[] = [];
  readonly #rows = new Offsets();
  /** For each family, from an id in the file to a place in `keys`. */
  readonly #indexes = new Map<Class, IdIndex>();
  /** The places of the objects whose id a later one has too. */
  readonly #shared = new Set<number | undefined>();

  add(key: Key, { row, id, class: { root } }: Draft): void {
    const place = this.keys.push(key) - 1;
    this.#rows.push(row);
    if (id === undefined) return;
    let index = this.#indexes.get(root);
    if (!index) this.#indexes.set(root, (index = new IdIndex()));
    if (!index.add(id, place)) this.#shared.add(index.get(id));
  }

  /** The object that has this id in the file. */
  withId(definition: Class | undefined, id: string | number): Key | 'several' | undefined {
    for (const index of definition ? [this.#indexes.get(definition.root)] : this.#indexes.values()) {
      const place = index?.get(id);
      if (place !== undefined) return this.#shared.has(place) ? 'several' : this.keys[place];
    }
    return undefined;
  }

  /** Undefined for an object that is not from the file. */
  rowOf(key: Key): number | undefined {
    return this.#rows.at(this.placeOf(key));
  }

  /** Where an object is in `keys`, or -1. */
  placeOf(key: Key): number {
    const place = firstPassing(this.keys.length, (n) => (this.keys[n] ?? 0) >= key);
    return this.keys[place] === key ? place : -1;
  }
}

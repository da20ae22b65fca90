import type { Class } from '../dictionary/dictionary.js';
import { serialFromId, type Key } from '../store/keys.js';
import type { Draft } from './draft.js';

const SHARED = -1;

/** The objects that an import has made, in the order of the file. Their keys rise with it. */
export class Roll {
  readonly keys: Key[] = [];
  readonly #rows: number[] = [];
  /** For each family, from an id in the file to a place in `keys`. */
  readonly #places = new Map<Class, Map<string | number, number>>();

  add(key: Key, { row, id, class: { root } }: Draft): void {
    const place = this.keys.push(key) - 1;
    this.#rows.push(row);
    if (id === undefined) return;
    let places = this.#places.get(root);
    if (!places) this.#places.set(root, (places = new Map<string | number, number>()));
    places.set(compact(id), places.has(compact(id)) ? SHARED : place);
  }

  /** The object that has this id in the file. */
  withId(definition: Class | undefined, id: string | number): Key | 'several' | undefined {
    const families = definition ? [this.#places.get(definition.root)] : [...this.#places.values()];
    const place = families.find((places) => places?.has(compact(id)))?.get(compact(id));
    return place === SHARED ? 'several' : place === undefined ? undefined : this.keys[place];
  }

  /** Undefined for an object that is not from the file. */
  rowOf(key: Key): number | undefined {
    return this.#rows[this.placeOf(key)];
  }

  /** Where an object is in `keys`, or -1. */
  placeOf(key: Key): number {
    let [low, high] = [0, this.keys.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.keys[middle] ?? 0) < key) low = middle + 1;
      else high = middle;
    }
    return this.keys[low] === key ? low : -1;
  }
}

/** An id as the key of a map. Small integers keep a million entries small. */
export function compact(id: string | number): string | number {
  return serialFromId(id) ?? id;
}

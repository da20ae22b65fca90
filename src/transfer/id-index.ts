import { serialFromId } from '../store/keys.js';
import { Offsets } from '../values/offsets.js';
import { firstPassing } from '../values/search.js';

/** From the ids in a file to places. Most are rising numbers, and for those two lists take far less room than a map. */
export class IdIndex {
  readonly #rising: number[] = [];
  readonly #places = new Offsets();
  readonly #others = new Map<string | number, number>();

  get(id: string | number): number | undefined {
    const serial = serialFromId(id);
    if (serial === undefined) return this.#others.get(id);
    const rising = this.#rising;
    if (serial > (rising.at(-1) ?? 0)) return undefined;
    const at = firstPassing(rising.length, (n) => (rising[n] ?? 0) >= serial);
    return rising[at] === serial ? this.#places.at(at) : this.#others.get(serial);
  }

  /** False if the id has a place already, which it keeps. */
  add(id: string, place: number): boolean {
    if (this.get(id) !== undefined) return false;
    const serial = serialFromId(id);
    if (serial === undefined || serial < (this.#rising.at(-1) ?? 0)) this.#others.set(serial ?? id, place);
    else {
      this.#rising.push(serial);
      this.#places.push(place);
    }
    return true;
  }
}

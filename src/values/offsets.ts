/** Typed arrays are dear to make, and most texts are short. */
const FEW = 1024;

/** A growing list of places in a text or a file. A long one takes four bytes an item, outside the collected heap. */
export class Offsets {
  length = 0;
  #items: number[] | Uint32Array = [];

  push(offset: number): void {
    if (this.length >= FEW && this.length === this.#items.length) {
      const larger = new Uint32Array(2 * this.length);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.length++] = offset;
  }

  at(position: number): number | undefined {
    return position >= 0 && position < this.length ? this.#items[position] : undefined;
  }
}

/** Lets one holder at a time go on, first come first served. */
export class Turns {
  #held = false;
  #waiting: (() => void)[] = [];
  #served = 0;

  get isHeld(): boolean {
    return this.#held;
  }

  /** Undefined if the turn is the caller's at once, which spares the common case a promise. */
  take(): Promise<void> | undefined {
    if (this.#held) return new Promise((resolve) => this.#waiting.push(resolve));
    this.#held = true;
    return undefined;
  }

  release(): void {
    const next = this.#waiting[this.#served];
    this.#held = next !== undefined;
    if (!next) return;
    // Drops the served from the front now and then, since `shift` on a long array is slow.
    if (++this.#served * 2 > this.#waiting.length) {
      this.#waiting = this.#waiting.slice(this.#served);
      this.#served = 0;
    }
    next();
  }

  async run<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.take();
    if (turn) await turn;
    try {
      return await work();
    } finally {
      this.release();
    }
  }
}

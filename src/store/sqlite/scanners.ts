import type { Connection } from '../engine.js';
import type { Meter } from '../meter.js';
import { raw, type Cell, type Sql } from '../sql.js';
import { Scanner } from './scanner.js';

/** Two, so that one long scan does not keep every other waiting. */
const MOST_SCANNERS = 2;
/** Every change to an object adds a step, so two snapshots that agree on this hold the same objects. */
const LAST_STEP = raw('SELECT max(seq) FROM step');

/** Runs heavy reads off the main thread. Threads start when they are first needed. */
export class Scanners {
  readonly #idle: Scanner[] = [];
  readonly #queue: (() => void)[] = [];
  #busy = 0;

  constructor(private readonly path: string) {}

  read<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    return this.#borrow((scanner) =>
      work({
        rows: (statement, meter) => scanner.rows(statement, meter),
        cells: (statement, meter) => scanner.cells(statement, meter),
        cell: (statement, meter) => scanner.cell(statement, meter),
        together: (first, second, meter) => this.#together(scanner, [first, second], meter),
      }),
    );
  }

  /** Waits for the reads that have begun. */
  async close(): Promise<void> {
    for (let n = 0; n < MOST_SCANNERS; n++) await this.#take();
    await Promise.all(this.#idle.splice(0).map((scanner) => scanner.close()));
  }

  /** The other thread takes the second statement if it is free, and sees the same objects. */
  #together(own: Scanner, [first, second]: readonly [Sql, Sql], meter?: Meter): Promise<(Cell | undefined)[]> {
    const share = (other: Scanner): Promise<(Cell | undefined)[]> =>
      Promise.all([own.cell(first, meter), other.cell(second, meter)]);
    if (this.#busy === MOST_SCANNERS) return share(own);
    return this.#borrow(async (other) => {
      const [ours, theirs] = await Promise.all([own.cell(LAST_STEP), other.cell(LAST_STEP)]);
      return share(ours === theirs ? other : own);
    });
  }

  async #borrow<T>(work: (scanner: Scanner) => Promise<T>): Promise<T> {
    await this.#take();
    const scanner = this.#idle.pop() ?? new Scanner(this.path);
    try {
      return await scanner.during(() => work(scanner));
    } finally {
      if (scanner.isAlive) this.#idle.push(scanner);
      const next = this.#queue.shift();
      if (next) next();
      else this.#busy--;
    }
  }

  async #take(): Promise<void> {
    if (this.#busy < MOST_SCANNERS) this.#busy++;
    else await new Promise<void>((resolve) => this.#queue.push(resolve));
  }
}

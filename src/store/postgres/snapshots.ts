import type { Connection } from '../engine.js';
import type { Meter } from '../meter.js';
import { raw, type Cell, type Sql } from '../sql.js';
import type { Database } from './database.js';
import { EDITION, type Edition } from './edition.js';
import { Reading } from './reading.js';
import { reasonOf, type Session } from './session.js';

const BEGIN = raw('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
const BEGIN_ANOTHER = raw('COMMIT AND CHAIN');
const END = raw('COMMIT');
/** In milliseconds. An open snapshot holds up vacuuming, and another server's change to the tables. */
const LINGER = 50;

/** One read's view. The statement that begins it travels with the read's first, so that one round trip can answer. */
class Snapshot extends Reading {
  #hasBegun = false;
  #hasEnded = false;

  constructor(
    private readonly session: Session,
    private readonly edition: Edition,
    /** The sessions that are in a transaction. */
    private readonly begun: WeakSet<Session>,
  ) {
    super();
  }

  async rows(statement: Sql, meter?: Meter): Promise<Cell[][]> {
    if (this.#hasEnded) throw new Error('The read has ended.');
    const checks = !this.#hasBegun && this.edition.isPinned;
    const opening = this.#hasBegun ? [] : [this.begun.has(this.session) ? BEGIN_ANOTHER : BEGIN];
    this.begun.add(this.session);
    this.#hasBegun = true;
    const results = await this.session
      .send(checks ? [...opening, EDITION, statement] : [...opening, statement], meter)
      .catch((error: unknown) => {
        this.session.close();
        throw reasonOf(error);
      });
    if (checks) this.edition.check(results[1]?.[0]?.[0]);
    return results.at(-1) ?? [];
  }

  end(): void {
    this.#hasEnded = true;
  }
}

/** A pool of sessions for reads. A read leaves its transaction for the next to end, which saves a round trip. */
export class Snapshots {
  readonly #idle: Session[] = [];
  readonly #queue: (() => void)[] = [];
  readonly #begun = new WeakSet<Session>();
  #busy = 0;
  #sweeper: NodeJS.Timeout | undefined;

  constructor(
    private readonly database: Database,
    private readonly edition: Edition,
    private readonly size: number,
  ) {}

  async read<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const turn = this.#take();
    if (turn) await turn;
    try {
      return await this.#readOn(this.#spare() ?? (await this.database.connect()), work);
    } finally {
      this.#release();
    }
  }

  /** Waits for the reads that have begun. */
  async drain(): Promise<void> {
    for (let n = 0; n < this.size; n++) await this.#take();
    clearTimeout(this.#sweeper);
    for (let n = 0; n < this.size; n++) this.#release();
  }

  async #readOn<T>(session: Session, work: (connection: Connection) => Promise<T>): Promise<T> {
    const snapshot = new Snapshot(session, this.edition, this.#begun);
    try {
      return await work(snapshot);
    } finally {
      snapshot.end();
      // A statement that nobody awaits might yet fail, and end the session under the next read.
      if (session.isBusy) session.close();
      else this.#idle.push(session);
      this.#sweeper ??= setTimeout(() => this.#sweep(), LINGER).unref();
    }
  }

  #spare(): Session | undefined {
    let session = this.#idle.pop();
    while (session && !session.isAlive) session = this.#idle.pop();
    return session;
  }

  #sweep(): void {
    this.#sweeper = undefined;
    for (const session of this.#idle) if (this.#begun.delete(session)) session.send([END]).catch(() => session.close());
  }

  #take(): Promise<void> | undefined {
    if (this.#busy === this.size) return new Promise((resolve) => this.#queue.push(resolve));
    this.#busy++;
    return undefined;
  }

  #release(): void {
    const next = this.#queue.shift();
    if (next) next();
    else this.#busy--;
  }
}

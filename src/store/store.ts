import { ErrorCode, TellwireError } from '../values/errors.js';
import { Commits } from './commits.js';
import { readCounter, SERIAL_COUNTER } from './counters.js';
import type { Connection, Engine } from './engine.js';
import type { Layout } from './layout.js';
import { Meter, type MeterLimits } from './meter.js';
import { Reader, TooHeavy } from './reader.js';
import { Recall } from './recall.js';
import { RecalledRows, type Sought } from './recalled-rows.js';
import type { Sharing } from './sharing.js';
import { TallyKeeper, type PendingShifts } from './tally-keeper.js';
import { Turns } from './turns.js';
import { Writer, type WriteAccess } from './writer.js';

/** How work turned out. Nobody may learn of it until `durable`, if there is one, has resolved. */
export type Outcome<T> = ({ readonly value: T } | { readonly error: unknown }) & {
  readonly durable?: Promise<void> | undefined;
};

/** A brief read may be run twice, if it proves heavy. A long one is run once. */
export type ReadLength = 'brief' | 'long';

/** How many rows a read may visit on the main connection: about a millisecond's worth. */
const LIGHT_READ = 8000;
/** Reads do not wait behind a write that has run for this many milliseconds. */
const LONG_WRITE = 20;

/** Runs requests one at a time on the main connection, but sends aside heavy reads, and most on a shared store. */
export class Store {
  readonly sharing: Sharing | undefined;
  /** What the writes that are waiting will look for. Present where reading it ahead saves round trips. */
  readonly expected: Set<Sought> | undefined;
  readonly #access: WriteAccess;
  readonly #turns = new Turns();
  readonly #commits: Commits;
  #writingSince: number | undefined;
  #closed = false;

  constructor(
    private readonly engine: Engine,
    readonly layout: Layout,
    private readonly limits: MeterLimits,
    nextSerial: number,
  ) {
    const { connection, dialect } = engine;
    const tallies = new TallyKeeper(connection, dialect);
    const recall = new Recall(engine.sharing && new RecalledRows(layout));
    this.#access = { connection, dialect, layout, tallies, recall, serials: { next: nextSerial } };
    this.#commits = new Commits(this.#access, engine.sharing, this.#turns);
    this.sharing = engine.sharing;
    this.expected = recall.rows?.expected;
  }

  static async open(engine: Engine, layout: Layout, limits: MeterLimits): Promise<Store> {
    await engine.sharing?.join(layout.catalog);
    return new Store(engine, layout, limits, (await readCounter(engine.connection, SERIAL_COUNTER)) ?? 1);
  }

  /** `work` sees one state, with all that is committed and all that `after` waits for. */
  read<T>(
    work: (reader: Reader) => Promise<T>,
    after?: Promise<void>,
    length: ReadLength = 'brief',
  ): Promise<Outcome<T>> {
    const goesAside = length === 'long' ? this.engine.aside !== undefined : this.#belongsAside(after);
    return goesAside ? this.#readAside(work, after, length) : this.#readInTurn(work);
  }

  /** `work` is all or nothing. `slow` commits earlier writes first, so that their replies do not wait for it. */
  async write<T>(work: (writer: Writer) => Promise<T>, slow = false): Promise<Outcome<T>> {
    const { connection } = this.engine;
    const { tallies } = this.#access;
    const turn = this.#turns.take();
    if (turn) await turn;
    if (slow) await this.#commits.commit();
    let pending: PendingShifts | undefined;
    let meter: Meter | undefined;
    this.#writingSince = Date.now();
    try {
      if (this.#closed || !connection.inTransaction) await this.#begin();
      pending = tallies.pending;
      const durable = this.#commits.join();
      const beginning = connection.beginRequest();
      if (beginning) await beginning;
      meter = new Meter(this.limits);
      const value = await work(new Writer(this.#access, meter));
      const keeping = connection.keepRequest();
      if (keeping) await keeping;
      return { value, durable };
    } catch (error) {
      meter?.end();
      if (meter) await this.#commits.takeBack(pending);
      return await this.#failed(error);
    } finally {
      meter?.end();
      this.#writingSince = undefined;
      this.#turns.release();
    }
  }

  async close(): Promise<void> {
    await this.#turns.run(async () => {
      if (this.#closed) return;
      await this.#commits.commit();
      this.#closed = true;
      await this.engine.close();
    });
  }

  #begin(): Promise<void> {
    if (this.#closed) throw closed();
    return this.#commits.begin(this.limits);
  }

  #belongsAside(after: Promise<void> | undefined): boolean {
    // The main connection of a shared store holds the lock, so it is only for those who must see their own writes.
    if (this.sharing && !(after && after === this.#commits.durable)) return true;
    const since = this.#writingSince;
    return this.engine.aside !== undefined && since !== undefined && Date.now() - since > LONG_WRITE;
  }

  /** Goes aside after all if the read proves heavy, or a shared store's transaction has ended by its turn. */
  async #readInTurn<T>(work: (reader: Reader) => Promise<T>): Promise<Outcome<T>> {
    const { aside, connection } = this.engine;
    const turn = this.#turns.take();
    if (turn) await turn;
    const { durable } = this.#commits;
    try {
      // With no other server to hold up, reads begin a transaction too, which saves each of them from taking a lock.
      if (!this.sharing && (this.#closed || !connection.inTransaction)) await this.#begin();
      if (connection.inTransaction)
        return { value: await work(new Reader(this.#access, new Meter(this.limits), aside && LIGHT_READ)), durable };
    } catch (error) {
      if (!(error instanceof TooHeavy)) return await this.#failed(error);
    } finally {
      this.#turns.release();
    }
    return this.#readAside(work, durable, 'brief');
  }

  async #readAside<T>(
    work: (reader: Reader) => Promise<T>,
    earlier: Promise<void> | undefined,
    length: ReadLength,
  ): Promise<Outcome<T>> {
    const { aside, dialect, sharing } = this.engine;
    const { layout, limits } = this;
    const read = (connection: Connection): Promise<T> =>
      work(new Reader({ connection, dialect, layout }, new Meter(limits)));
    try {
      if (earlier) await earlier;
      if (this.#closed) throw closed();
      if (!aside) throw new Error('A read was sent aside where there is no second connection.');
      return { value: await (sharing && length === 'brief' ? sharing.read(read) : aside(read)) };
    } catch (error) {
      return { error };
    }
  }

  async #failed(error: unknown): Promise<Outcome<never>> {
    const { durable } = this.#commits;
    await this.#commits.checkAfter(error);
    return { error, durable };
  }
}

function closed(): TellwireError {
  return new TellwireError(ErrorCode.failed, 'The application has been closed.');
}

/** The value or the error, once it may be known. */
export async function settled<T>(outcome: Outcome<T> | Promise<Outcome<T>>): Promise<T> {
  const known = await outcome;
  await known.durable;
  if ('error' in known) throw known.error;
  return known.value;
}

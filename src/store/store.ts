import { ErrorCode, messageOf, TellwireError } from '../values/errors.js';
import { readCounter, writeCounter } from './counters.js';
import type { Connection, Engine } from './engine.js';
import type { Layout } from './layout.js';
import { Meter, type MeterLimits } from './meter.js';
import { Reader, TooHeavy } from './reader.js';
import { Recall } from './recall.js';
import { OutcomeUnknown, Unreachable, type Sharing } from './sharing.js';
import { TallyKeeper, type PendingShifts } from './tally-keeper.js';
import { Turns } from './turns.js';
import { Writer, type WriteAccess } from './writer.js';

/** How work turned out. Nobody may learn of it until `durable`, if there is one, has resolved. */
export type Outcome<T> = ({ readonly value: T } | { readonly error: unknown }) & {
  readonly durable?: Promise<void> | undefined;
};

/** Writes that share one commit. */
interface Group {
  readonly durable: Promise<void>;
  readonly finish: (failure?: Error) => void;
}

/** How many rows a read may visit on the main connection: about a millisecond's worth. */
const LIGHT_READ = 8000;
/** Reads do not wait behind a write that has run for this many milliseconds. */
const LONG_WRITE = 20;
/** On a shared store, writes that keep coming join one commit for this many milliseconds. Other servers wait meanwhile. */
const GATHERING = 10;
export const SERIAL_COUNTER = 'serial';

/** Runs reads and writes one at a time on the main connection, commits writes in groups, and sends heavy reads aside. */
export class Store {
  readonly sharing: Sharing | undefined;
  readonly #access: WriteAccess;
  readonly #turns = new Turns();
  #group: Group | undefined;
  #savedSerial: number;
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
    const recall = engine.sharing && new Recall(layout);
    this.#access = { connection, dialect, layout, tallies, recall, serials: { next: nextSerial } };
    this.#savedSerial = nextSerial;
    this.sharing = engine.sharing;
  }

  static async open(engine: Engine, layout: Layout, limits: MeterLimits): Promise<Store> {
    await engine.sharing?.join(layout.catalog);
    return new Store(engine, layout, limits, (await readCounter(engine.connection, SERIAL_COUNTER)) ?? 1);
  }

  /** `work` sees one state of the store, with all that is committed and all that `after` waits for. It may be run twice. */
  async read<T>(work: (reader: Reader) => Promise<T>, after?: Promise<void>): Promise<Outcome<T>> {
    const { aside, connection } = this.engine;
    // The main connection of a shared store holds the lock, so it is only for those who must see their own writes.
    if (this.sharing && !(after && after === this.#group?.durable)) return this.#readAside(work, after, this.sharing);
    if (aside && this.#writingSince && Date.now() - this.#writingSince > LONG_WRITE)
      return this.#readAside(work, after);
    const turn = this.#turns.take();
    if (turn) await turn;
    const durable = this.#group?.durable;
    try {
      if (!this.sharing && (this.#closed || !connection.inTransaction)) await this.#begin();
      if (connection.inTransaction)
        return { value: await work(new Reader(this.#access, new Meter(this.limits), aside && LIGHT_READ)), durable };
    } catch (error) {
      if (!(error instanceof TooHeavy)) return await this.#failed(error);
    } finally {
      this.#turns.release();
    }
    return this.#readAside(work, durable, this.sharing);
  }

  /** For a read that may take long, and must run only once. */
  readAtLength<T>(work: (reader: Reader) => Promise<T>, after?: Promise<void>): Promise<Outcome<T>> {
    return this.engine.aside ? this.#readAside(work, after) : this.read(work);
  }

  /** `work` is all or nothing. `slow` commits earlier writes first, so that their replies do not wait for it. */
  async write<T>(work: (writer: Writer) => Promise<T>, slow = false): Promise<Outcome<T>> {
    const { connection } = this.engine;
    const { tallies } = this.#access;
    const turn = this.#turns.take();
    if (turn) await turn;
    if (slow) await this.#commit();
    let pending: PendingShifts | undefined;
    let meter: Meter | undefined;
    this.#writingSince = Date.now();
    try {
      if (this.#closed || !connection.inTransaction) await this.#begin();
      pending = tallies.pending;
      const { durable } = (this.#group ??= this.#newGroup());
      await connection.beginRequest();
      meter = new Meter(this.limits);
      const value = await work(new Writer(this.#access, meter));
      await connection.keepRequest();
      return { value, durable };
    } catch (error) {
      meter?.end();
      if (meter) await this.#takeBack(pending);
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
      await this.#commit();
      this.#closed = true;
      await this.engine.close();
    });
  }

  /** Unless the store is shared, reads begin a transaction too, which saves each of them from taking a lock. */
  async #begin(): Promise<void> {
    if (this.#closed) throw closed();
    if (!this.sharing) return this.engine.connection.begin();
    // The writes of a transaction that has been lost must not be acknowledged with the next.
    await this.#commit();
    const { serials, recall } = this.#access;
    recall?.forget();
    this.#savedSerial = await this.sharing.lock(this.limits);
    serials.next = Math.max(serials.next, this.#savedSerial);
  }

  async #readAside<T>(
    work: (reader: Reader) => Promise<T>,
    earlier: Promise<void> | undefined,
    brief?: Sharing,
  ): Promise<Outcome<T>> {
    const { aside, dialect } = this.engine;
    const { layout, limits } = this;
    const read = (connection: Connection): Promise<T> =>
      work(new Reader({ connection, dialect, layout }, new Meter(limits)));
    try {
      if (earlier) await earlier;
      if (this.#closed) throw closed();
      if (!aside) throw new Error('A read was sent aside where there is no second connection.');
      return { value: await (brief ? brief.read(read) : aside(read)) };
    } catch (error) {
      return { error };
    }
  }

  #newGroup(): Group {
    let finish: Group['finish'] = () => undefined;
    const durable = new Promise<void>((resolve, reject) => {
      finish = (failure): void => (failure ? reject(failure) : resolve());
    });
    // Whoever wrote hears of a failure through their outcome; the group itself needs no listener.
    durable.catch(() => undefined);
    this.#commitSoon(durable, this.sharing ? Date.now() + GATHERING : 0);
    return { durable, finish };
  }

  /** By then every request that arrived with the first has had its turn, unless they wait for a database's answers. */
  #commitSoon(durable: Promise<void>, latest: number): void {
    setImmediate(() => {
      const isEarly = this.#turns.isHeld && Date.now() < latest;
      void this.#turns.run(async () => {
        if (this.#group?.durable !== durable) return;
        if (isEarly && Date.now() < latest) this.#commitSoon(durable, latest);
        else await this.#commit();
      });
    });
  }

  async #commit(): Promise<void> {
    const group = this.#group;
    if (!group) return;
    const { connection, tallies, serials } = this.#access;
    try {
      if (tallies.pending) await tallies.settle();
      if (serials.next !== this.#savedSerial) await writeCounter(connection, SERIAL_COUNTER, serials.next);
      await (this.sharing ?? connection).commit();
      this.#savedSerial = serials.next;
      this.#group = undefined;
      group.finish();
    } catch (error) {
      await this.#abandon(error);
    }
  }

  async #takeBack(pending: PendingShifts | undefined): Promise<void> {
    const { connection, tallies, recall } = this.#access;
    tallies.pending = pending;
    try {
      if (connection.inTransaction) await connection.dropRequest();
      recall?.forget();
    } catch (error) {
      await this.#abandon(error);
    }
  }

  async #failed(error: unknown): Promise<Outcome<never>> {
    const durable = this.#group?.durable;
    // A shared store's commit fails with the reason for the loss, which the request's own error may have hidden.
    if (durable && !this.engine.connection.inTransaction) await (this.sharing ? this.#commit() : this.#abandon(error));
    return { error, durable };
  }

  /** Fails every write of the group. Nothing in memory outlives it but serial numbers, which are only skipped. */
  async #abandon(cause: unknown): Promise<void> {
    const group = this.#group;
    this.#group = this.#access.tallies.pending = undefined;
    await this.engine.connection.rollBack();
    group?.finish(unwritten(cause));
  }
}

function unwritten(cause: unknown): TellwireError {
  if (cause instanceof Unreachable || cause instanceof OutcomeUnknown) return cause;
  const message = `The store could not be written, so nothing has changed: ${messageOf(cause)}`;
  return new TellwireError(ErrorCode.failed, message, undefined, { cause });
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

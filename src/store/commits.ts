import { ErrorCode, messageOf, TellwireError } from '../values/errors.js';
import { SERIAL_COUNTER, writeCounter } from './counters.js';
import type { MeterLimits } from './meter.js';
import { OutcomeUnknown, Unreachable, type Sharing } from './sharing.js';
import type { PendingShifts } from './tally-keeper.js';
import type { Turns } from './turns.js';
import type { WriteAccess } from './writer.js';

/** Writes that keep coming join one commit for this many milliseconds. */
const GATHERING = 10;

/** Writes that share one commit. */
interface Group {
  readonly durable: Promise<void>;
  readonly finish: (failure?: Error) => void;
}

/** The main connection's transactions. Only the holder of the turn may call on it. */
export class Commits {
  #group: Group | undefined;
  #savedSerial: number;
  /** Whether a write has joined another since its commit was last put off. */
  #isGrowing = false;

  constructor(
    private readonly access: WriteAccess,
    private readonly sharing: Sharing | undefined,
    private readonly turns: Turns,
  ) {
    this.#savedSerial = access.serials.next;
  }

  /** The commit of what has been written so far, if anything has. */
  get durable(): Promise<void> | undefined {
    return this.#group?.durable;
  }

  async begin(limits: MeterLimits): Promise<void> {
    const { connection, serials, recall } = this.access;
    // The writes of a shared transaction that has been lost must not be acknowledged with the next.
    if (this.sharing) await this.commit();
    recall?.forget();
    if (!this.sharing) return connection.begin();
    this.#savedSerial = await this.sharing.lock(limits);
    serials.next = Math.max(serials.next, this.#savedSerial);
  }

  /** Gives the commit that a write which begins now will be part of. */
  join(): Promise<void> {
    this.#isGrowing = this.#group !== undefined;
    return (this.#group ??= this.#newGroup()).durable;
  }

  async commit(): Promise<void> {
    const group = this.#group;
    if (!group) return;
    const { connection, tallies, serials } = this.access;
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

  /** Takes back the request that has begun. `pending` is what the tallies had before it. */
  async takeBack(pending: PendingShifts | undefined): Promise<void> {
    const { connection, tallies, recall } = this.access;
    tallies.pending = pending;
    try {
      if (connection.inTransaction) await connection.dropRequest();
      recall?.forget();
    } catch (error) {
      await this.#abandon(error);
    }
  }

  /** Fails the group if a request's error has taken the whole transaction with it. */
  async checkAfter(error: unknown): Promise<void> {
    if (!this.#group || this.access.connection.inTransaction) return;
    // A shared store's commit fails with the reason for the loss, which the request's own error may have hidden.
    await (this.sharing ? this.commit() : this.#abandon(error));
  }

  #newGroup(): Group {
    let finish: Group['finish'] = () => undefined;
    const durable = new Promise<void>((resolve, reject) => {
      finish = (failure): void => (failure ? reject(failure) : resolve());
    });
    // Whoever wrote hears of a failure through their outcome; the group itself needs no listener.
    durable.catch(() => undefined);
    this.#commitSoon(durable, Date.now() + GATHERING);
    return { durable, finish };
  }

  /** While a group grows the sockets are read once more, since a sync costs as much as a dozen writes. */
  #commitSoon(durable: Promise<void>, latest: number): void {
    setImmediate(() => {
      const isBusy = this.turns.isHeld || this.#isGrowing;
      this.#isGrowing = false;
      void this.turns.run(async () => {
        if (this.durable !== durable) return;
        if (isBusy && Date.now() < latest) this.#commitSoon(durable, latest);
        else await this.commit();
      });
    });
  }

  /** Fails every write of the group. Nothing in memory outlives it but serial numbers, which are only skipped. */
  async #abandon(cause: unknown): Promise<void> {
    const group = this.#group;
    this.#group = this.access.tallies.pending = undefined;
    await this.access.connection.rollBack();
    group?.finish(unwritten(cause));
  }
}

function unwritten(cause: unknown): TellwireError {
  if (cause instanceof Unreachable || cause instanceof OutcomeUnknown) return cause;
  const message = `The store could not be written, so nothing has changed: ${messageOf(cause)}`;
  return new TellwireError(ErrorCode.failed, message, undefined, { cause });
}

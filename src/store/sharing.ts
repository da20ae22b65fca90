import { setTimeout } from 'node:timers/promises';
import { ErrorCode, hasCode, TellwireError } from '../values/errors.js';
import type { Catalog } from './catalog.js';
import type { Connection } from './engine.js';
import type { MeterLimits } from './meter.js';
import type { Touch } from './topics.js';

/** Steps that have been committed: the `seq` of the latest, and what they touched. */
export interface News {
  readonly seq: number;
  readonly touches: readonly Touch[];
}

/** Told what happens to a shared store that this server has not done itself. */
export interface Hearer {
  hear(news: News): void;
  /** The store can no longer be used, for now or for good. */
  lose(reason: Error): void;
  regain(): void;
}

/** What a database does so that several servers can be one application. */
export interface Sharing {
  /** From now on every read and write throws `OutOfDate` if the store has another catalog. */
  join(catalog: Catalog): Promise<void>;
  listen(hearer: Hearer): void;
  /** Begins a transaction on the main connection once no other server has one. Gives the next serial number. */
  lock(limits: MeterLimits): Promise<number>;
  /** Adds to what the other servers will hear if the transaction commits. */
  announce(news: News): void;
  /** Throws `OutcomeUnknown` if the transaction may have committed all the same. */
  commit(): Promise<void>;
  /** As `Engine.aside`, for reads that are expected to be brief. */
  read<T>(work: (connection: Connection) => Promise<T>): Promise<T>;
  /** Why the store cannot be used now, if it cannot. */
  trouble(): Promise<TellwireError | undefined>;
}

/** The request did nothing, and may succeed if it is sent again. */
export class Unreachable extends TellwireError {
  constructor(cause: unknown) {
    const message = 'The store cannot be reached, so nothing has changed. Try again soon.';
    super(ErrorCode.failed, message, { store: 'unreachable' }, { cause });
  }
}

/** By its data, since an error that has passed through an application's code is a copy. */
export function isUnreachable(error: unknown): boolean {
  return hasCode(error, ErrorCode.failed) && error.data?.store === 'unreachable';
}

/** The wait before a store that could not be reached is tried again. It keeps no process alive. */
export function untilRetry(): Promise<void> {
  return setTimeout(250, undefined, { ref: false });
}

export class OutcomeUnknown extends TellwireError {
  constructor(cause: unknown) {
    super(
      ErrorCode.failed,
      'The store did not confirm the commit, so the change may or may not have been made. ' +
        'Look before trying again, unless the request has a $once key.',
      { store: 'unconfirmed' },
      { cause },
    );
  }
}

export class OutOfDate extends TellwireError {
  constructor() {
    super(
      ErrorCode.failed,
      "This server's dictionary is out of date: another server has fitted the store to a different one. " +
        'Restart this server with that dictionary.',
      { store: 'changed' },
    );
  }
}

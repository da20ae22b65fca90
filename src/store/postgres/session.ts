import { Socket } from 'node:net';
import pg from 'pg';
import type { Meter } from '../meter.js';
import { Unreachable } from '../sharing.js';
import { raw, type Cell, type Sql } from '../sql.js';
import { Turns } from '../turns.js';
import { Batch, type Answer } from './batch.js';
import { PreparedStatements } from './prepared.js';

/** In milliseconds: how far a statement's timeout may be from its request's deadline before it is set again. */
const SLACK = 250;
/** A shorter timeout, as on a wait for the lock, is lifted after its batch, lest it stop the writes that follow. */
const TIGHT = 20_000;
const LONGEST_TIMEOUT = 2 ** 31 - 1;
/** A plan is made for the size that its tables have then, and a young table can grow a thousandfold in seconds. */
const PLAN_LIFE = 1000;
const DISCARD_PLANS = raw('DISCARD PLANS');
const SET_TIMEOUT = `SELECT set_config('statement_timeout', ?, false)`;
const QUERY_CANCELED = '57014';
/** Connection failures, a database that is shutting down, and the end of a stalled transaction. */
const SESSION_ENDED = /^(08|57P|25P03)/;

/** A batch that did not run to its end. */
export class Failure extends Error {
  constructor(
    /** What a request should be told. */
    readonly reason: Error,
    /** The statement that the database refused. Undefined if it is unknown how far the batch got. */
    readonly culprit: Sql | undefined,
  ) {
    super(reason.message);
  }
}

/** One connection to the database, which runs one batch at a time. It keeps the process alive only meanwhile. */
export class Session {
  readonly #prepared = new PreparedStatements();
  readonly #turns = new Turns();
  #unanswered = 0;
  /** The session's `statement_timeout`, or NaN if a rollback may have changed it. */
  #timeout = 0;
  #plannedAt = Date.now();
  #end: Error | undefined;

  constructor(
    readonly client: pg.Client,
    private readonly onEnd: (session: Session, cause: Error) => void,
  ) {
    client.on('error', (error) => this.destroy(error));
  }

  get isAlive(): boolean {
    return this.#end === undefined;
  }

  get isBusy(): boolean {
    return this.#unanswered > 0;
  }

  /** Gives the rows of each statement, or throws a `Failure`. The meter's time limit begins at `timed`. */
  async send(statements: readonly Sql[], meter?: Meter, timed = statements.at(-1)): Promise<Cell[][][]> {
    if (this.#unanswered++ === 0) this.#socket?.ref();
    const turn = this.#turns.take();
    if (turn) await turn;
    try {
      const batch = this.#withSettings(statements, meter, timed);
      const { results, error, overweight } = await this.#submit(batch, meter);
      if (error) throw this.#failure(error, batch[results.length], meter);
      if (overweight && meter) throw new Failure(meter.tooLarge(), statements.at(-1));
      return batch === statements ? results : results.filter((_, n) => !isSetting(batch[n]));
    } finally {
      if (--this.#unanswered === 0) this.#socket?.unref();
      this.#turns.release();
    }
  }

  /** Resolves once the batches that have been sent are answered. */
  drain(): Promise<void> {
    return this.#turns.run(() => Promise.resolve());
  }

  /** Shows the database that a transaction which is waiting for something else still has a server behind it. */
  keepAwake(): void {
    if (!this.isBusy && this.client.getTransactionStatus() !== 'I') this.send([]).catch(() => undefined);
  }

  /** The database takes back what was not committed. */
  destroy(cause: Error): void {
    if (this.#end) return;
    this.#end = cause;
    this.client.connection.stream.destroy();
    this.onEnd(this, cause);
  }

  /** Says goodbye, but waits for no answer, since the database may be past giving one. */
  close(): void {
    if (this.isAlive && !this.isBusy) void this.client.end();
    this.destroy(new Error('The store has been closed.'));
  }

  get #socket(): Socket | undefined {
    const { stream } = this.client.connection;
    return stream instanceof Socket ? stream : undefined;
  }

  #submit(statements: readonly Sql[], meter: Meter | undefined): Promise<Answer> {
    if (this.#end) return Promise.resolve({ results: [], error: this.#end, overweight: false });
    const mostBytes = meter?.limits.resultBytes ?? Infinity;
    return new Promise((resolve) => this.client.query(new Batch(statements, this.#prepared, mostBytes, resolve)));
  }

  #withSettings(statements: readonly Sql[], meter: Meter | undefined, timed: Sql | undefined): readonly Sql[] {
    if (statements.some(({ text }) => text.startsWith('ROLLBACK'))) this.#timeout = NaN;
    if (!meter || !timed) return statements;
    const now = Date.now();
    const timeout = meter.deadline - now > LONGEST_TIMEOUT ? 0 : Math.max(1, Math.ceil(meter.deadline - now));
    const isTight = timeout > 0 && timeout < TIGHT;
    const before = isTight || !(Math.abs(timeout - this.#timeout) < SLACK) ? [this.#setTimeout(timeout)] : [];
    if (now - this.#plannedAt > PLAN_LIFE) {
      this.#plannedAt = now;
      before.push(DISCARD_PLANS);
    }
    if (before.length === 0) return statements;
    const batch = statements.toSpliced(statements.lastIndexOf(timed), 0, ...before);
    return isTight ? [...batch, this.#setTimeout(0)] : batch;
  }

  #setTimeout(milliseconds: number): Sql {
    this.#timeout = milliseconds;
    return { text: SET_TIMEOUT, params: [String(milliseconds)] };
  }

  #failure(error: Error, culprit: Sql | undefined, meter: Meter | undefined): Failure {
    this.#timeout = NaN;
    const code = error instanceof pg.DatabaseError ? error.code : undefined;
    if (code === undefined || SESSION_ENDED.test(code)) {
      this.destroy(error);
      return new Failure(new Unreachable(this.#end), code === undefined ? undefined : culprit);
    }
    return new Failure(code === QUERY_CANCELED && meter ? meter.outOfTime() : error, culprit);
  }
}

function isSetting(statement: Sql | undefined): boolean {
  return statement === DISCARD_PLANS || statement?.text === SET_TIMEOUT;
}

export function reasonOf(error: unknown): unknown {
  return error instanceof Failure ? error.reason : error;
}

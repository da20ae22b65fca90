import { ErrorCode, hasCode, TellwireError } from '../../values/errors.js';
import type { WriteConnection } from '../engine.js';
import { Meter } from '../meter.js';
import { OutcomeUnknown, Unreachable } from '../sharing.js';
import { raw, sql, type Cell, type Sql } from '../sql.js';
import { Backlog, MARK } from './backlog.js';
import { LONGEST_STALL, SCHEMA, type Database } from './database.js';
import { END_STALLED_HOLDER, LOCK } from './lock.js';
import { Numbering } from './numbering.js';
import { Reading } from './reading.js';
import { Failure, reasonOf, type Session } from './session.js';
import { statementsForEach } from './set-based.js';

/** Each statement must see what the lock's last holder committed, so the snapshot cannot be taken at the start. */
const BEGIN = raw('BEGIN ISOLATION LEVEL READ COMMITTED');
const COMMIT = raw('COMMIT');
const ROLL_BACK = raw('ROLLBACK');
const DONE = Promise.resolve();

/** The main connection. Its transactions hold the lock that makes the writes of all servers serial. */
export class PostgresConnection extends Reading implements WriteConnection {
  readonly numbering = new Numbering(this);
  #session: Session | undefined;
  /** Set from `begin` until `commit` or `rollBack`, even if the transaction is lost meanwhile. */
  #backlog: Backlog | undefined;
  /** Why the session, and any transaction with it, has ended. */
  #loss: unknown;
  /** Whether a read has failed since the last statement that worked. */
  #aborted = false;

  constructor(private readonly database: Database) {
    super();
  }

  get inTransaction(): boolean {
    return this.#backlog !== undefined && this.#session?.isAlive === true;
  }

  async begin(): Promise<void> {
    const [schema] = await this.lock(sql`SELECT 1 FROM pg_namespace WHERE nspname = ${SCHEMA}`);
    if (!schema) await this.run(raw(`CREATE SCHEMA ${SCHEMA}`));
  }

  /** Begins a transaction, and reads something in the same round trip. It waits so many seconds for the lock. */
  async lock(read: Sql, patience = Infinity): Promise<Cell[][]> {
    const began = Date.now();
    for (;;) {
      try {
        return await this.#tryLock(read);
      } catch (error) {
        if (!hasCode(error, ErrorCode.timedOut)) throw error;
        if (Date.now() - began > patience * 1000)
          throw new TellwireError(
            error.code,
            `Another server has been writing for ${patience} seconds. Try again later.`,
          );
        // It is refused if that server connects as another user.
        await this.rows(END_STALLED_HOLDER).catch(() => undefined);
      }
    }
  }

  async #tryLock(read: Sql): Promise<Cell[][]> {
    const session = await this.#connected();
    const meter = new Meter({ workSeconds: LONGEST_STALL / 1000 + 1, resultBytes: Infinity });
    try {
      const results = await session.send([BEGIN, LOCK, MARK, read], meter, LOCK);
      this.#backlog = new Backlog();
      this.#aborted = false;
      this.numbering.forget();
      return results.at(-1) ?? [];
    } catch (error) {
      this.#lose(error);
      throw reasonOf(error);
    }
  }

  async rows(statement: Sql, meter?: Meter): Promise<Cell[][]> {
    const backlog = this.#backlog && this.#open();
    const session = backlog && this.#session ? this.#session : await this.#connected();
    const statements = backlog?.take() ?? [];
    statements.push(statement);
    try {
      const results = await session.send(statements, meter);
      this.#aborted = false;
      return results.at(-1) ?? [];
    } catch (error) {
      // Only a request's own read can fail and leave the rest of the transaction to go on.
      const isOwn = meter && error instanceof Failure && error.culprit === statement;
      if (isOwn && backlog?.inRequest) this.#aborted = true;
      else if (isOwn && backlog?.isWhole) backlog.restore();
      else this.#lose(error);
      throw reasonOf(error);
    }
  }

  run(statement: Sql): Promise<void> {
    const backlog = this.#open();
    if (statement.text.startsWith('ROLLBACK')) this.numbering.forget();
    backlog.add(statement);
    return backlog.isFull ? this.#flush() : DONE;
  }

  async insert(statement: Sql): Promise<number> {
    const [numbered, number] = await this.numbering.numbered(statement);
    await this.run(numbered);
    return number;
  }

  runEach(text: string, rows: readonly (readonly Cell[])[]): Promise<void> {
    const backlog = this.#open();
    for (const statement of statementsForEach(text, rows)) backlog.add(statement);
    return backlog.isFull ? this.#flush() : DONE;
  }

  beginRequest(): undefined {
    this.#open().beginRequest();
  }

  async keepRequest(): Promise<void> {
    if (this.#session?.isBusy) await this.#session.drain();
    // A handler has swallowed a failure. Unless its command was taken back, the transaction cannot go on.
    if (this.#aborted) await this.#flush(raw('SELECT 1'));
    this.#open().keepRequest();
  }

  async dropRequest(): Promise<void> {
    if (this.#session?.isBusy) await this.#session.drain();
    this.#open().dropRequest(this.#aborted);
    this.#aborted = false;
    this.numbering.forget();
  }

  async commit(): Promise<void> {
    const statements = [...this.#open().take(), COMMIT];
    try {
      await this.#session?.send(statements);
    } catch (error) {
      this.#lose(error);
      const stoppedShort = error instanceof Failure && error.culprit !== undefined && error.culprit !== COMMIT;
      throw stoppedShort ? error.reason : new OutcomeUnknown(reasonOf(error));
    } finally {
      this.#backlog = undefined;
    }
  }

  async rollBack(): Promise<void> {
    const wasOpen = this.inTransaction;
    this.#backlog = undefined;
    if (wasOpen) await this.#session?.send([ROLL_BACK]).catch((error: unknown) => this.#lose(error));
  }

  async #flush(...more: readonly Sql[]): Promise<void> {
    try {
      await this.#session?.send([...this.#open().take(), ...more]);
      this.#aborted = false;
    } catch (error) {
      this.#lose(error);
      throw reasonOf(error);
    }
  }

  /** What follows a lost transaction must not commit by itself, or as part of another. */
  #open(): Backlog {
    if (!this.#backlog) throw new Error('The transaction has ended.');
    if (!this.#session?.isAlive) throw this.#loss;
    return this.#backlog;
  }

  async #connected(): Promise<Session> {
    if (!this.#session?.isAlive)
      this.#session = await this.database.connect((cause) => (this.#loss = new Unreachable(cause)));
    return this.#session;
  }

  /** A new session is the surest way to a clean state, and finds the new primary after a failover. */
  #lose(error: unknown): void {
    if (!this.#session?.isAlive) return;
    this.#session.close();
    this.#loss = reasonOf(error);
  }
}

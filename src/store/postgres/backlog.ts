import { raw, type Sql } from '../sql.js';

export const MARK = raw('SAVEPOINT kept');
const UNMARK = raw('RELEASE kept');
const BACK_TO_MARK = raw('ROLLBACK TO kept');

/** In characters, roughly: how much may wait to be sent, and how much is remembered for sending again. */
const MOST_UNSENT = 256 * 1024;
const MOST_REMEMBERED = 1024 * 1024;
const STATEMENT_WEIGHT = 200;

/**
 * The writes of a transaction. Nobody needs their answers, so they wait to travel with the next read or the commit.
 *
 * A savepoint for each request would be costly, and past 64 of them every reader of the database slows down. So there
 * is one, moved now and then. A request that fails is cut from the backlog or, if the database has seen some of it,
 * the transaction goes back to the savepoint and the other requests since then are sent again.
 */
export class Backlog {
  #unsent: Sql[] = [];
  #unsentWeight = 0;
  #sinceMark: Sql[] = [];
  #weight = 0;
  /** Where the request began in `#sinceMark`. */
  #start: number | undefined;
  #ownUnsent = 0;
  #ownSent = false;

  get isFull(): boolean {
    return this.#unsentWeight > MOST_UNSENT;
  }

  get inRequest(): boolean {
    return this.#start !== undefined;
  }

  /** Whether all that has been written outside a request could be sent again. */
  get isWhole(): boolean {
    return this.#weight <= MOST_REMEMBERED;
  }

  add(statement: Sql): void {
    let weight = STATEMENT_WEIGHT;
    for (const param of statement.params) weight += typeof param === 'string' ? param.length : 8;
    this.#unsent.push(statement);
    this.#ownUnsent++;
    this.#unsentWeight += weight;
    this.#weight += weight;
    if (this.isWhole) this.#sinceMark.push(statement);
  }

  take(): Sql[] {
    const unsent = this.#unsent;
    this.#ownSent ||= this.#ownUnsent > 0;
    this.#unsent = [];
    this.#unsentWeight = this.#ownUnsent = 0;
    return unsent;
  }

  beginRequest(): void {
    if (!this.isWhole) this.#moveMark();
    this.#start = this.#sinceMark.length;
    this.#ownUnsent = 0;
    this.#ownSent = false;
  }

  keepRequest(): void {
    this.#start = undefined;
    if (!this.isWhole) this.#moveMark();
  }

  /** `aborted` says that a statement has failed, after which the database takes nothing but a rollback. */
  dropRequest(aborted: boolean): void {
    this.#sinceMark.length = this.#start ?? this.#sinceMark.length;
    if (aborted || this.#ownSent) this.restore();
    else this.#unsent.length -= this.#ownUnsent;
    this.keepRequest();
  }

  restore(): void {
    this.#unsent = [BACK_TO_MARK, ...this.#sinceMark];
    this.#moveMark();
  }

  #moveMark(): void {
    this.#unsent.push(UNMARK, MARK);
    this.#sinceMark = [];
    this.#weight = 0;
  }
}

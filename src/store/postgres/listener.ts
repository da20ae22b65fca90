import { setImmediate, setTimeout } from 'node:timers/promises';
import { OutOfDate, Unreachable, type Hearer } from '../sharing.js';
import { raw, sql } from '../sql.js';
import { EVERYTHING } from '../topics.js';
import { LONGEST_STALL, type Database } from './database.js';
import { EDITION, type Edition } from './edition.js';
import { CHANNEL, readNotice } from './notices.js';
import { BE_PRESENT } from './presence.js';
import { reasonOf, type Session } from './session.js';

/** In milliseconds: between looks at a database that answers, and at one that does not. */
const LOOK_EVERY = 1000;
const RETRY_EVERY = 250;
const LISTEN = raw(`LISTEN ${CHANNEL}`);
const STATE = sql`SELECT (${EDITION}), coalesce(max(seq), 0) FROM step`;

type Trouble = Unreachable | OutOfDate;

/** Hears other servers' news, and keeps an eye on the database. After a break, anything may have changed. */
export class Listener {
  hearer: Hearer | undefined;
  #session: Session | undefined;
  #looking: Promise<Trouble | undefined> | undefined;
  #trouble: Trouble | undefined;
  #hasMissed = false;
  #stopped = false;

  constructor(
    private readonly database: Database,
    private readonly edition: Edition,
    private readonly isOwn: (sender: string) => boolean,
  ) {}

  async start(): Promise<void> {
    const trouble = await this.look();
    if (trouble) throw trouble;
    void this.#keepLooking();
  }

  stop(): void {
    this.#stopped = true;
    this.hearer = undefined;
  }

  /** Call when steps may have been committed that nobody has been told of. */
  miss(): void {
    this.#hasMissed = true;
  }

  /** Those who ask at the same time share one look. */
  look(): Promise<Trouble | undefined> {
    return (this.#looking ??= this.#look().finally(() => (this.#looking = undefined)));
  }

  async #keepLooking(): Promise<void> {
    while (!(this.#trouble instanceof OutOfDate)) {
      await setTimeout(this.#trouble ? RETRY_EVERY : LOOK_EVERY, undefined, { ref: false });
      if (this.#stopped) return;
      await this.look();
    }
  }

  async #look(): Promise<Trouble | undefined> {
    const before = this.#trouble;
    try {
      const session = this.#session?.isAlive ? this.#session : await this.#connect();
      const hadMissed = this.#hasMissed;
      this.#hasMissed = false;
      const [[[edition, seq] = []] = []] = await this.#inTime(session.send([STATE]));
      this.edition.check(edition);
      this.#trouble = undefined;
      if (before) this.hearer?.regain();
      if (hadMissed) this.hearer?.hear({ seq: seq as number, touches: [EVERYTHING] });
    } catch (failure) {
      const reason = reasonOf(failure);
      this.#trouble = reason instanceof OutOfDate || reason instanceof Unreachable ? reason : new Unreachable(reason);
      this.#hasMissed = true;
      if (this.#trouble.message !== before?.message) this.hearer?.lose(this.#trouble);
    }
    return this.#trouble;
  }

  async #connect(): Promise<Session> {
    const session = await this.database.connect();
    session.client.on('notification', ({ payload }) => {
      const notice = readNotice(payload);
      if (notice && !this.isOwn(notice.sender)) this.hearer?.hear(notice);
    });
    await this.#inTime(session.send([LISTEN, BE_PRESENT])).catch((error: unknown) => {
      session.close();
      throw error;
    });
    this.miss();
    return (this.#session = session);
  }

  /** A database that has frozen, or a network that drops everything, closes no connection. */
  async #inTime<T>(answer: Promise<T>): Promise<T> {
    let isAnswered = false;
    // If it is this process that was held up, the answer is waiting to be read.
    const giveUp = async (): Promise<void> => {
      await setImmediate();
      if (!isAnswered) this.database.giveUp(new Error('The database has stopped answering.'));
    };
    const timer = globalThis.setTimeout(() => void giveUp(), LONGEST_STALL).unref();
    try {
      return await answer;
    } finally {
      isAnswered = true;
      clearTimeout(timer);
    }
  }
}

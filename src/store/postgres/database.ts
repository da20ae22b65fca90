import pg from 'pg';
import { Unreachable } from '../sharing.js';
import { raw } from '../sql.js';
import { reasonOf, Session } from './session.js';

/** The store's tables have a schema of their own, so the database may hold other things too. */
export const SCHEMA = 'tellwire';
/** In milliseconds. The database ends the transaction of a server that is silent this long, and frees its lock. */
export const LONGEST_STALL = 10_000;
const KEEP_AWAKE = LONGEST_STALL / 5;
const CONNECT_TIMEOUT = 5000;
/** After a failure to connect, those who were waiting behind it fail at once. */
const RETRY_AFTER = 100;

const SETTINGS = {
  search_path: `'${SCHEMA}'`,
  // With no conversion between the two, a database with a one-byte encoding keeps UTF-8 as it is given.
  client_encoding: `current_setting('server_encoding')`,
  extra_float_digits: `'3'`,
  synchronous_commit: `replace(current_setting('synchronous_commit'), 'off', 'on')`,
  statement_timeout: `'0'`,
  lock_timeout: `'0'`,
  idle_in_transaction_session_timeout: `'${LONGEST_STALL}'`,
  tcp_user_timeout: `'${LONGEST_STALL}'`,
  tcp_keepalives_idle: `'${LONGEST_STALL / 1000}'`,
  tcp_keepalives_interval: `'1'`,
  // The statements are written to be planned once and to follow indexes, whether or not there are statistics yet.
  plan_cache_mode: `'force_generic_plan'`,
  enable_seqscan: `'off'`,
  enable_mergejoin: `'off'`,
  jit: `'off'`,
};
const CONFIGURE = raw(
  `SELECT ${Object.entries(SETTINGS)
    .map(([name, value]) => `set_config('${name}', ${value}, false)`)
    .join(', ')}`,
);

/** Makes the sessions with one database, and knows them until they end. It alone holds the URL. */
export class Database {
  readonly #url: string;
  readonly #sessions = new Set<Session>();
  readonly #waker = setInterval(() => this.#sessions.forEach((session) => session.keepAwake()), KEEP_AWAKE).unref();
  #refusal: { readonly error: Unreachable; readonly until: number } | undefined;
  #closed = false;

  constructor(url: string) {
    this.#url = url;
  }

  /** Throws `Unreachable`. */
  async connect(onEnd?: (cause: Error) => void): Promise<Session> {
    if (this.#refusal && Date.now() < this.#refusal.until) throw this.#refusal.error;
    let session: Session | undefined;
    try {
      session = new Session(this.#newClient(), (ended, cause) => this.#sessions.delete(ended) && onEnd?.(cause));
      await session.client.connect();
      if (this.#closed) throw new Error('The store has been closed.');
      this.#sessions.add(session);
      await session.send([CONFIGURE]);
      this.#refusal = undefined;
      return session;
    } catch (failure) {
      const reason = reasonOf(failure);
      const error = reason instanceof Unreachable ? reason : new Unreachable(reason);
      session?.destroy(error);
      this.#refusal = { error, until: Date.now() + RETRY_AFTER };
      throw error;
    }
  }

  /** Fails all that is waiting for a database which has stopped answering. */
  giveUp(cause: Error): void {
    for (const session of this.#sessions) session.destroy(cause);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#waker);
    for (const session of this.#sessions) session.close();
  }

  #newClient(): pg.Client {
    return new pg.Client({
      connectionString: this.#url,
      fallback_application_name: 'tellwire',
      connectionTimeoutMillis: CONNECT_TIMEOUT,
      keepAlive: true,
      keepAliveInitialDelayMillis: LONGEST_STALL,
    });
  }
}

import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { TellwireError } from '../../values/errors.js';
import type { Catalog } from '../catalog.js';
import { SERIAL_COUNTER } from '../counters.js';
import type { Connection } from '../engine.js';
import type { MeterLimits } from '../meter.js';
import { Unreachable, type Hearer, type News, type Sharing } from '../sharing.js';
import { raw, sql } from '../sql.js';
import type { PostgresConnection } from './connection.js';
import { LONGEST_STALL, type Database } from './database.js';
import { EDITION, type Edition } from './edition.js';
import { Listener } from './listener.js';
import { Bulletin, CHANNEL } from './notices.js';
import { Snapshots } from './snapshots.js';

const READERS = 8;
/** In milliseconds. */
const HEALTH_TIMEOUT = 2000;
const SERIAL = raw(`SELECT value FROM counter WHERE name = '${SERIAL_COUNTER}'`);
const STATE = sql`SELECT (${EDITION}), coalesce((${SERIAL}), 1), coalesce(max(seq), 0) FROM step`;

/** Servers meet only in the database: at its lock, and by LISTEN and NOTIFY. */
export class PostgresSharing implements Sharing {
  readonly #snapshots: Snapshots;
  readonly #listener: Listener;
  #sender = randomUUID();
  #bulletin: Bulletin | undefined;

  constructor(
    database: Database,
    private readonly connection: PostgresConnection,
    private readonly edition: Edition,
  ) {
    this.#snapshots = new Snapshots(database, edition, READERS);
    this.#listener = new Listener(database, edition, (sender) => sender === this.#sender);
  }

  async join(catalog: Catalog): Promise<void> {
    await this.edition.pin(this.connection, catalog);
    await this.#listener.start();
  }

  listen(hearer: Hearer): void {
    this.#listener.hearer = hearer;
  }

  async lock(limits: MeterLimits): Promise<number> {
    this.#bulletin = undefined;
    // Long enough for the holder to use up its own time, or to be found stalled.
    const patience = Math.max(limits.workSeconds, (3 * LONGEST_STALL) / 1000);
    const [[edition, serial, seq] = []] = await this.connection.lock(STATE, patience);
    try {
      this.edition.check(edition);
    } catch (error) {
      await this.connection.rollBack();
      throw error;
    }
    this.connection.numbering.know('step', seq as number);
    return serial as number;
  }

  announce(news: News): void {
    (this.#bulletin ??= new Bulletin()).add(news);
  }

  async commit(): Promise<void> {
    const notice = this.#bulletin?.notice(this.#sender);
    if (notice) await this.connection.run(sql`SELECT pg_notify(${CHANNEL}, ${notice})`);
    try {
      await this.connection.commit();
    } catch (error) {
      // It may have been made all the same. Its notice has then been ignored already, or is yet to come.
      this.#listener.miss();
      this.#sender = randomUUID();
      throw error;
    }
  }

  read<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    return this.#snapshots.read(work);
  }

  trouble(): Promise<TellwireError | undefined> {
    const late = setTimeout(HEALTH_TIMEOUT, undefined, { ref: false });
    return Promise.race([this.#listener.look(), late.then(() => new Unreachable('The database is slow to answer.'))]);
  }

  async close(): Promise<void> {
    this.#listener.stop();
    await this.#snapshots.drain();
  }
}

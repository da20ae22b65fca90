import { messageOf, StartupError } from '../../values/errors.js';
import { hasStrayAt, shownStore } from '../address.js';
import type { Connection, Engine } from '../engine.js';
import { Unreachable } from '../sharing.js';
import { sql } from '../sql.js';
import { PostgresConnection } from './connection.js';
import { Database, SCHEMA } from './database.js';
import { POSTGRES } from './dialect.js';
import { Edition } from './edition.js';
import { PostgresSharing } from './sharing.js';
import { Snapshots } from './snapshots.js';

const OLDEST_VERSION = 13;
/** Long reads have sessions of their own, so that they cannot keep all the brief ones waiting. */
const LONG_READERS = 4;
const TABLES = sql`SELECT tablename FROM pg_tables WHERE schemaname = ${SCHEMA}`;

/** Connects to a database that exists. Nothing is written to it before the first transaction. */
export async function openPostgres(url: string): Promise<Engine> {
  const name = `The store ${shownStore(url)}`;
  if (!/^postgres(ql)?:\/\//i.test(url) || hasStrayAt(url)) {
    const form = 'Write postgres://USER:PASSWORD@HOST:PORT/DATABASE, with any @ / ? or # in a part percent-encoded';
    throw new StartupError(`The store's URL is malformed. ${form}.`);
  }
  const database = new Database(url);
  const connection = new PostgresConnection(database);
  try {
    await checkDatabase(connection);
  } catch (error) {
    database.close();
    throw new StartupError(`${name} cannot be opened: ${explain(error)}`);
  }
  const edition = new Edition();
  const sharing = new PostgresSharing(database, connection, edition);
  const snapshots = new Snapshots(database, edition, LONG_READERS);
  return {
    name,
    dialect: POSTGRES,
    connection,
    sharing,
    aside: (work) => snapshots.read(work),
    hasTable: async (table) => (await connection.cell(sql`${TABLES} AND tablename = ${table}`)) !== undefined,
    async close(): Promise<void> {
      await Promise.all([sharing.close(), snapshots.drain()]);
      database.close();
    },
  };
}

async function checkDatabase(connection: Connection): Promise<void> {
  const [[version, encoding, width] = []] = await connection.rows(
    sql`SELECT current_setting('server_version_num')::int / 10000, pg_encoding_to_char(encoding),
        pg_encoding_max_length(encoding) FROM pg_database WHERE datname = current_database()`,
  );
  if (Number(version) < OLDEST_VERSION)
    throw new Error(`it is PostgreSQL ${version}, and ${OLDEST_VERSION} or later is needed.`);
  if (encoding !== 'UTF8' && width !== 1)
    throw new Error(`its encoding, ${encoding}, cannot hold all text. Make the database with ENCODING 'UTF8'.`);
  const tables = await connection.cells(TABLES);
  if (tables.length > 0 && !['setting', 'step', 'member'].every((table) => tables.includes(table)))
    throw new Error(`its schema "${SCHEMA}" is not a Tellwire store. It has been left as it was.`);
}

/** Node reports a host with several addresses as one error with no message, which holds the others. */
function explain(error: unknown): string {
  if (error instanceof Unreachable) return explain(error.cause);
  return error instanceof AggregateError ? error.errors.map(messageOf).join('; ') : messageOf(error);
}

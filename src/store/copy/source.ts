import { statSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { StartupError } from '../../values/errors.js';
import { isPostgresUrl } from '../address.js';
import type { Catalog } from '../catalog.js';
import type { Connection } from '../engine.js';
import { BE_PRESENT } from '../postgres/presence.js';
import { SqliteConnection } from '../sqlite/connection.js';
import { openToRead } from '../sqlite/open-to-read.js';
import { APPLICATION_ID } from '../sqlite/open.js';
import { catalogOf } from './contents.js';

/** One committed state of a store. */
export interface Source {
  readonly connection: Connection;
  readonly catalog: Catalog;
  /** Present if the store is a SQLite file. */
  readonly file?: { readonly database: Database; readonly mode: number };
}

/** The database exists, and is empty. */
export class NoStore extends StartupError {}

/** Holds a snapshot while `work` runs. It takes no lock that a server's reads or writes wait for. */
export function readStore<T>(store: string, work: (source: Source) => Promise<T>): Promise<T> {
  return isPostgresUrl(store) ? readPostgres(store, work) : readFile(store, work);
}

async function readPostgres<T>(url: string, work: (source: Source) => Promise<T>): Promise<T> {
  const engine = await (await import('../postgres/open.js')).openPostgres(url);
  try {
    if (!engine.aside || !(await engine.hasTable('setting')))
      throw new NoStore(`${engine.name} does not exist: no server has used that database.`);
    return await engine.aside(async (connection) => {
      // Otherwise a copy onto the same store would wait for ever to drop the tables that it is reading.
      await connection.cell(BE_PRESENT);
      return work({ connection, catalog: await catalogOf(connection, engine.name) });
    });
  } finally {
    await engine.close();
  }
}

async function readFile<T>(file: string, work: (source: Source) => Promise<T>): Promise<T> {
  const database = openSnapshot(file);
  try {
    const connection = new SqliteConnection(database);
    const catalog = await catalogOf(connection, `The store ${file}`);
    return await work({ connection, catalog, file: { database, mode: statSync(file).mode } });
  } finally {
    database.close();
  }
}

/** The caller closes it. Anything but a store is refused. */
export function openSnapshot(file: string): Database {
  const foreign = new StartupError(`${file} is not a Tellwire store. It has been left as it was.`);
  if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) throw foreign;
  const database = openToRead(file);
  try {
    database.exec('PRAGMA query_only = ON; BEGIN');
    if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID) throw foreign;
    return database;
  } catch (error) {
    database.close();
    throw (error as { code?: unknown }).code === 'SQLITE_NOTADB' ? foreign : error;
  }
}

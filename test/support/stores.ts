// Which engine the tests run on. `npm run test:postgres` chooses PostgreSQL; otherwise it is SQLite.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { afterAll, onTestFinished } from 'vitest';
import { isPostgresUrl } from '../../src/store/address.js';
import { scratchFolder } from './scratch.js';

export const ON_POSTGRES = process.env.TEST_ENGINE === 'postgres';

const databases = () => import('./postgres/databases.js');

/** Making a database takes longer than most tests do, so those of one file pass theirs on. */
const emptied: string[] = [];
if (ON_POSTGRES) {
  afterAll(async () => {
    for (const store of emptied.splice(0)) await (await databases()).dropDatabase(serverUrl(), store);
  });
}

function serverUrl(): string {
  const url = process.env.TEST_POSTGRES_URL;
  if (!url) throw new Error('TEST_POSTGRES_URL is not set. Use npm run test:postgres.');
  return url;
}

/** Where a new store can be made, on the engine under test. It is removed after the test. */
export async function newStore(): Promise<string> {
  if (!ON_POSTGRES) return path.join(scratchFolder(), 'store.sqlite');
  const store = emptied.pop() ?? (await (await databases()).createDatabase(serverUrl()));
  onTestFinished(async () => {
    await runSql(store, 'DROP SCHEMA IF EXISTS tellwire CASCADE');
    emptied.push(store);
  });
  return store;
}

/** The URL of an empty database, which is dropped after the test. `options` are CREATE DATABASE's. */
export async function newDatabase(options?: string): Promise<string> {
  const url = serverUrl();
  const { createDatabase, dropDatabase } = await databases();
  const made = await createDatabase(url, options);
  onTestFinished(() => dropDatabase(url, made));
  return made;
}

/** Runs one statement behind the server's back, and gives its rows. */
export async function runSql(store: string, text: string): Promise<unknown[][]> {
  if (isPostgresUrl(store)) return (await databases()).query(store, text);
  const database = new Database(store);
  try {
    const statement = database.prepare<[], unknown[]>(text);
    return statement.reader ? statement.raw().all() : (statement.run(), []);
  } finally {
    database.close();
  }
}

/** All that a store which is not in use holds, to show that something has left it as it was. */
export async function contentsOf(store: string): Promise<Buffer> {
  if (!isPostgresUrl(store)) return readFileSync(store);
  const tables = await runSql(store, "SELECT tablename FROM pg_tables WHERE schemaname = 'tellwire' ORDER BY 1");
  const rows = tables.map(([table]) => `SELECT '${table}', t::text FROM ${table} t`);
  return Buffer.from(JSON.stringify(await runSql(store, `${rows.join(' UNION ALL ')} ORDER BY 1, 2`)));
}

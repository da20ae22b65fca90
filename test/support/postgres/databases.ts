import { randomBytes } from 'node:crypto';
import pg from 'pg';

/** Runs SQL on a connection of its own, and gives the rows. Tellwire's tables need no schema. */
export async function query(url: string, text: string): Promise<unknown[][]> {
  const client = new pg.Client({ connectionString: url, options: '-c search_path=tellwire' });
  await client.connect();
  try {
    return (await client.query({ text, rowMode: 'array' })).rows;
  } finally {
    await client.end();
  }
}

/** Makes an empty database beside the one that `url` names, and gives its URL. `options` are CREATE DATABASE's. */
export async function createDatabase(url: string, options = ''): Promise<string> {
  const made = new URL(url);
  made.pathname = `tellwire_test_${randomBytes(6).toString('hex')}`;
  await query(url, `CREATE DATABASE ${made.pathname.slice(1)} ${options}`);
  return made.href;
}

export async function dropDatabase(url: string, made: string): Promise<void> {
  await query(url, `DROP DATABASE ${new URL(made).pathname.slice(1)} WITH (FORCE)`);
}

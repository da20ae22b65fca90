import { hash } from 'node:crypto';
import { raw, sql } from './sql.js';
import type { Writer } from './writer.js';

const KEPT_MILLISECONDS = 24 * 60 * 60 * 1000;
const PRUNE_EVERY = 128;
/** A longer key might not fit in an index. */
const LONGEST_NAME = 200;

/** What a request with a `$once` key was, and what it gave. */
export interface Receipt {
  readonly digest: string;
  readonly result: string;
}

export async function findReceipt(writer: Writer, key: string, now: number): Promise<Receipt | undefined> {
  const name = nameOf(key);
  const time = await writer.cell(sql`SELECT time FROM once WHERE name = ${name}`);
  if (time === undefined) return undefined;
  if ((time as number) < now - KEPT_MILLISECONDS) {
    await writer.run(sql`DELETE FROM once WHERE name = ${name}`);
    return undefined;
  }
  const [row] = await writer.rows(sql`SELECT digest, result FROM once WHERE name = ${name}`);
  return row && { digest: row[0] as string, result: row[1] as string };
}

export async function keepReceipt(
  writer: Writer,
  key: string,
  now: number,
  { digest, result }: Receipt,
): Promise<void> {
  const number = await writer.insert(
    sql`INSERT INTO once (name, time, digest, result) VALUES (${nameOf(key)}, ${now}, ${digest}, ${result})`,
  );
  if (number % PRUNE_EVERY !== 0) return;
  // Twice as many can go as have come, so that the expired ones never pile up.
  const oldest = sql`(SELECT min(number) FROM once) + ${raw(2 * PRUNE_EVERY)}`;
  await writer.run(sql`DELETE FROM once WHERE number < ${oldest} AND time < ${now - KEPT_MILLISECONDS}`);
}

/** A digest is padded past the length of any key that stands for itself. */
function nameOf(key: string): string {
  return key.length > LONGEST_NAME ? hash('sha256', key).padEnd(LONGEST_NAME + 1) : key;
}

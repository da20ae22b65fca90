import { randomInt } from 'node:crypto';
import { readCounter, writeCounter } from '../store/counters.js';
import type { Connection, WriteConnection } from '../store/engine.js';

const COUNTER = 'store id';

/** Tells this store's ids from another's, in the files that it writes. */
export async function readStoreId(connection: Connection): Promise<string> {
  return ((await readCounter(connection, COUNTER)) ?? 0).toString(16);
}

export async function ensureStoreId(connection: WriteConnection): Promise<void> {
  if ((await readCounter(connection, COUNTER)) === undefined)
    await writeCounter(connection, COUNTER, randomInt(1, 2 ** 48));
}

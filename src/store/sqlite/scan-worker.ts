import { parentPort, workerData } from 'node:worker_threads';
import Database from 'better-sqlite3';
import { messageOf, TellwireError } from '../../values/errors.js';
import { Meter } from '../meter.js';
import { raw } from '../sql.js';
import type { ScanAnswer, ScanQuery, ScanRequest } from './scan-messages.js';
import { Statements } from './statements.js';

/** In pages. A scan of a store far larger than the cache finds nothing in it, so there it is kept small. */
const CACHE = { roomy: 4096, small: 512, smallFrom: 16_384 };

const database = new Database(workerData as string, { readonly: true });
const statements = new Statements(database);

let cachePages = 0;

function begin(): void {
  statements.run('BEGIN', [[]]);
  const pages = statements.read('cell', raw('PRAGMA page_count'), undefined) as number;
  const wanted = pages < CACHE.smallFrom ? CACHE.roomy : CACHE.small;
  if (wanted !== cachePages) database.pragma(`cache_size = ${(cachePages = wanted)}`);
}

function answer({ shape, statement, meter }: ScanQuery): ScanAnswer {
  try {
    if (!database.inTransaction) begin();
    return { result: statements.read(shape, statement, meter && new Meter(meter.limits, meter.deadline)) };
  } catch (error) {
    return { message: messageOf(error), code: error instanceof TellwireError ? error.code : undefined };
  }
}

parentPort?.on('message', (request: ScanRequest) => {
  if (typeof request === 'object') parentPort?.postMessage(answer(request));
  else if (request === 'close') {
    database.close();
    parentPort?.close();
  } else if (database.inTransaction) statements.run('COMMIT', [[]]);
});

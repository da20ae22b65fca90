import type Database from 'better-sqlite3';
import { messageOf, StartupError } from '../../values/errors.js';
import { readCatalog, type Catalog } from '../catalog.js';
import { FORMAT } from '../format.js';
import { openToRead } from '../sqlite/open-to-read.js';
import { APPLICATION_ID } from '../sqlite/open.js';
import { checkComparisonKeys, checkReferences } from './cells.js';
import { checkLinks } from './links.js';
import { checkOrders } from './orders.js';
import { checkOwners } from './owners.js';
import { checkSerials } from './serials.js';
import { Snapshot, type Check } from './snapshot.js';
import { checkSteps } from './steps.js';
import { checkTallies } from './tallies.js';

const CHECKS: Record<string, Check> = {
  owners: checkOwners,
  orders: checkOrders,
  tallies: checkTallies,
  links: checkLinks,
  references: checkReferences,
  keys: checkComparisonKeys,
  ids: checkSerials,
  steps: checkSteps,
};

/** Yields each fault of a SQLite store as "kind: sentence". It reads one committed state, so a server may be writing. */
export function* verifyStore(file: string): Iterable<string> {
  const database = openToRead(file);
  try {
    database.exec('PRAGMA query_only = ON; PRAGMA temp_store = FILE; BEGIN');
    // The rest relies on SQLite's pages and indexes.
    const damage = [...labelled('sqlite', () => checkFile(database, file))];
    yield* damage;
    if (damage.length === 0) yield* checkContents(database, file);
  } finally {
    database.close();
  }
}

function* checkFile(database: Database.Database, file: string): Iterable<string> {
  if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID)
    throw new StartupError(`${file} is not a Tellwire store.`);
  for (const report of database.prepare<[], string>('PRAGMA integrity_check').pluck().iterate())
    if (report !== 'ok') yield report.replaceAll('\n', ' ');
}

function* checkContents(database: Database.Database, file: string): Iterable<string> {
  let store: Snapshot;
  try {
    store = new Snapshot(database, catalogIn(database, file));
  } catch (error) {
    yield stoppedBy(error, 'catalog');
    return;
  }
  for (const [kind, check] of Object.entries(CHECKS)) yield* labelled(kind, () => check(store));
}

function catalogIn(database: Database.Database, file: string): Catalog {
  const setting = database.prepare<[string], string>('SELECT value FROM setting WHERE name = ?').pluck();
  const format = Number(setting.get('format'));
  if (format !== FORMAT) throw new StartupError(`${file} has format ${format}, and this version verifies ${FORMAT}.`);
  return readCatalog(setting.get('catalog') ?? '');
}

function* labelled(kind: string, check: () => Iterable<string>): Iterable<string> {
  try {
    for (const fault of check()) yield `${kind}: ${fault}`;
  } catch (error) {
    yield stoppedBy(error, kind);
  }
}

/** Damage that stops a check is a fault too. */
function stoppedBy(error: unknown, kind: string): string {
  if (error instanceof StartupError) throw error;
  return `${kind}: cannot be checked: ${messageOf(error)}`;
}

import { StartupError } from '../values/errors.js';
import { isPostgresUrl, isUrl, shownStore } from './address.js';
import type { Engine } from './engine.js';
import { copySqlite, openSqlite } from './sqlite/open.js';

/** Opens a SQLite file or a PostgreSQL URL. PostgreSQL's driver is loaded only for the second. */
export async function openEngine(store: string): Promise<Engine> {
  if (!isPostgresUrl(store)) return openSqlite(asFile(store));
  const { openPostgres } = await import('./postgres/open.js');
  return openPostgres(store);
}

/** A private copy of a store, which may be in use, in a SQLite file on which to try things. */
export async function openTrialCopy(store: string, file: string): Promise<Engine> {
  if (!isPostgresUrl(store)) return copySqlite(asFile(store), file);
  const [{ mirrorStore }, { NoStore }] = await Promise.all([import('./copy/copy.js'), import('./copy/source.js')]);
  await mirrorStore(store, file).catch((error: unknown) => {
    // An empty database is where a new store would begin, as the copy now does.
    if (!(error instanceof NoStore)) throw error;
  });
  return { ...openSqlite(file), name: `The store ${shownStore(store)}` };
}

function asFile(store: string): string {
  if (!isUrl(store)) return store;
  throw new StartupError('The store must be a SQLite file, or a URL that begins with postgres://.');
}

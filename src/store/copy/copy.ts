import { messageOf, StartupError } from '../../values/errors.js';
import { isPostgresUrl, shownStore } from '../address.js';
import { IN_MEMORY } from '../sqlite/open.js';
import { countObjects } from './contents.js';
import { writeDraft } from './draft.js';
import { UNWATCHED, type Monitor } from './monitor.js';
import { readStore, type Source } from './source.js';
import { copyToFile } from './to-file.js';

/**
 * Copies one committed state of a store, which may be in use, to a store that is absent or empty. Either may be a
 * SQLite file or a PostgreSQL URL. The copy appears whole and on disk, or not at all. Gives the number of objects.
 */
export async function copyStore(from: string, to: string, monitor: Monitor): Promise<number> {
  for (const store of [from, to]) checkAddress(store);
  const write = isPostgresUrl(to) ? (await import('./to-postgres.js')).copyToPostgres : copyToFile;
  try {
    return await readStore(from, async (source) => {
      const objects = await countObjects(source.connection, source.catalog);
      await write(source, to, monitor);
      return objects;
    });
  } catch (error) {
    if (error instanceof StartupError) throw error;
    const cause = monitor.signal.aborted ? 'it was interrupted' : messageOf(rootOf(error)).replace(/\.$/, '');
    throw new StartupError(`Can't copy ${shownStore(from)} to ${shownStore(to)}: ${cause}. Nothing has changed.`);
  }
}

/**
 * Writes a private SQLite copy of one state of a store, faults and all. Trying things on the store itself would take
 * its locks, and hold up its servers. `inspect` sees the same state of the original.
 */
export async function mirrorStore(
  store: string,
  file: string,
  inspect?: (source: Source) => Promise<void>,
): Promise<void> {
  try {
    await readStore(store, async (source) => {
      // First, since indexing a large copy keeps this process silent for long enough to lose the snapshot.
      await inspect?.(source);
      await writeDraft(source, file, UNWATCHED);
    });
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`The store ${shownStore(store)} cannot be read: ${messageOf(rootOf(error))}`);
  }
}

/** Anything that is not a URL would be taken for a file's name, and shown. */
function checkAddress(store: string): void {
  if (isPostgresUrl(store)) return;
  if (store === '' || store === IN_MEMORY || /:\/\/|password\s*=/i.test(store))
    throw new StartupError('A store to copy must be a SQLite file, or a URL that begins with postgres://.');
}

function rootOf(error: unknown): unknown {
  return error instanceof Error && error.cause instanceof Error ? rootOf(error.cause) : error;
}

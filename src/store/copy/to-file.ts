import { closeSync, fsyncSync, lstatSync, openSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { StartupError } from '../../values/errors.js';
import { raw } from '../sql.js';
import { SqliteConnection } from '../sqlite/connection.js';
import { lockStore } from '../sqlite/lock.js';
import { checkEmpty } from './contents.js';
import { writeDraft } from './draft.js';
import { unlessStopped, type Monitor } from './monitor.js';
import { openSnapshot, type Source } from './source.js';

const OWNER_ONLY = 0o600;
const LOGS = ['-wal', '-shm', '-journal'];

/** Writes a draft beside the file, and renames it once it is on disk. Meanwhile it holds the lock that a server would. */
export async function copyToFile(source: Source, file: string, monitor: Monitor): Promise<void> {
  const path = locate(file);
  await checkVacant(file, path);
  const unlock = lockStore(path, `The store ${file}`);
  // With the lock held, a draft that is already there can only be what a killed copy left.
  const draft = `${path}-unfinished-copy`;
  const discardDraft = (): void => remove(draft, ['', '-lock', ...LOGS]);
  try {
    discardDraft();
    closeSync(openSync(draft, 'wx', ((source.file?.mode ?? 0) & 0o666) | OWNER_ONLY));
    await writeDraft(source, draft, monitor);
    sync(draft, 'r+');
    await unlessStopped(monitor);
    // Again, since the first look was taken without the lock.
    await checkVacant(file, path);
    // SQLite would play an empty store's log into the file that takes its place.
    remove(path, LOGS);
    renameSync(draft, path);
    syncFolder(path);
  } finally {
    discardDraft();
    unlock();
  }
}

function locate(file: string): string {
  const entry = lstatSync(file, { throwIfNoEntry: false });
  if (entry ? !statSync(file, { throwIfNoEntry: false })?.isFile() : /[/\\]$/.test(file))
    throw new StartupError(`${file} is not a file. Give the name of a file for the copy.`);
  if (entry) return realpathSync(file);
  // It is not made, since it may be where a disk should have been mounted.
  if (!statSync(dirname(file), { throwIfNoEntry: false }))
    throw new StartupError(`The folder ${dirname(file)} does not exist.`);
  return resolve(file);
}

async function checkVacant(file: string, path: string): Promise<void> {
  if (sizeOf(path) === 0) {
    if (sizeOf(`${path}-wal`) === 0) return;
    throw new StartupError(`${file}-wal holds the last changes of a store that was there. Move it away too.`);
  }
  const database = openSnapshot(file);
  try {
    const connection = new SqliteConnection(database);
    const hasTables = (await connection.cell(raw('SELECT 1 FROM sqlite_schema'))) !== undefined;
    if (hasTables) await checkEmpty(connection, `The store ${file}`);
  } finally {
    database.close();
  }
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

function remove(path: string, suffixes: readonly string[]): void {
  for (const suffix of suffixes) rmSync(path + suffix, { force: true });
}

/** A copy whose name may not outlast a crash has failed, and must not stay to look like one that has not. */
function syncFolder(path: string): void {
  try {
    // Windows cannot open a folder, and makes a rename durable by itself.
    if (process.platform !== 'win32') sync(dirname(path), 'r');
  } catch (error) {
    rmSync(path);
    throw error;
  }
}

function sync(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

import { hash, randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, lstat, mkdir, open, readdir, rename, rm, writeFile, type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { alreadyThere, explained, ifPresent, notFound, strayLink, tooLarge, unusable } from './file-errors.js';
import type { Place } from './folder.js';

export type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Opens an ordinary file for reading; the caller closes it. One that is missing is -43. */
export function openToRead({ name, path: file }: Place): Promise<FileHandle> {
  return explained('read', name, async () => {
    const found = await ifPresent(lstat(file));
    if (!found) throw notFound(name);
    if (found.isSymbolicLink()) throw strayLink(name);
    if (!found.isFile()) throw unusable('read', name, notAFile(found));
    return open(file, constants.O_RDONLY | constants.O_NOFOLLOW);
  });
}

/** The whole of a file, which is -32001 if it has more than `mostBytes`. */
export async function readWhole(place: Place, mostBytes: number): Promise<Buffer> {
  const handle = await openToRead(place);
  return explained('read', place.name, async () => {
    if ((await handle.stat()).size > mostBytes) throw tooLarge(place.name, mostBytes);
    return handle.readFile();
  }).finally(() => handle.close());
}

/** Writes a file whole or not at all, and resolves once it is on disk. Without `replacing`, one that exists is -48. */
export function writeAtomically(place: Place, content: Content, replacing: boolean): Promise<void> {
  return explained('write', place.name, async () => {
    const old = await ifPresent(lstat(place.path));
    if (old && !replacing) throw alreadyThere(place.name);
    if (old && !old.isFile()) throw unusable('write', place.name, notAFile(old));
    if (old) await checkWritable(place.path);
    const draft = await draftOf(place.path);
    try {
      await writeSynced(draft, content, old?.mode);
      if (!replacing && (await ifPresent(lstat(place.path)))) throw alreadyThere(place.name);
      await renameSynced(draft, place.path);
    } finally {
      await discard(draft);
    }
  });
}

/** Renaming would get past a file's own write protection. */
export function checkWritable(file: string): Promise<void> {
  return access(file, constants.W_OK);
}

/** An unused name beside `file`, to build under and then rename. Drafts that a crash has left are removed. */
export async function draftOf(file: string): Promise<string> {
  const folder = path.dirname(file);
  await makeFolder(folder);
  const prefix = `${hiddenName(file)}-draft-`;
  for (const entry of await readdir(folder)) if (entry.startsWith(prefix)) await discard(path.join(folder, entry));
  return path.join(folder, prefix + randomBytes(6).toString('hex'));
}

export async function renameSynced(from: string, to: string): Promise<void> {
  await rename(from, to);
  await syncFolder(path.dirname(to));
}

/** The beginning of the names that stand beside a file while it is written. It is short, however long the file's is. */
export function hiddenName(file: string): string {
  return `.tellwire-${hash('sha256', path.basename(file)).slice(0, 12)}`;
}

/** Writes a file that does not exist yet. */
export async function writeSynced(file: string, content: Content, mode?: number): Promise<void> {
  const handle = await open(file, 'wx', mode);
  try {
    if (mode !== undefined) await handle.chmod(mode);
    await writeFile(handle, content);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

export async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open a folder, and makes a rename durable by itself.
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

export function discard(file: string): Promise<void> {
  return rm(file, { recursive: true, force: true });
}

async function makeFolder(folder: string): Promise<void> {
  const first = await mkdir(folder, { recursive: true });
  if (first === undefined) return;
  for (let made = folder; made.length >= first.length; made = path.dirname(made)) await syncFolder(path.dirname(made));
}

export function notAFile(found: Stats): string {
  return found.isDirectory() ? 'It is a folder.' : 'It is not an ordinary file.';
}

import { mkdir, readdir, rename } from 'node:fs/promises';
import path from 'node:path';
import { hasCode } from '../../values/errors.js';
import { digestOf, digestOfFile } from '../digest.js';
import { discard, readWhole, renameSynced, syncFolder, writeSynced } from '../disk.js';
import { FileErrorCode } from '../file-errors.js';
import type { Place } from '../folder.js';
import { Unreadable, type Tree } from '../tree/tree.js';
import { MOST_BYTES } from './format.js';
import { JSON_SIGNATURE } from './json.js';
import { PART, unpack, type Package } from './package.js';

const INDEX = 'document.json';
/** What a file browser leaves in the folders that it shows. */
const LITTER = ['.DS_Store', 'Thumbs.db', 'desktop.ini'];

export async function readPackage(place: Place): Promise<{ tree: Tree; digest: string }> {
  const index = await readMember(place, INDEX);
  if (!index) throw new Unreadable(`It is a folder with no ${INDEX}, so it is not a Tellwire package.`);
  return { tree: await unpack(index, (part) => readMember(place, part)), digest: digestOf(index) };
}

/** The digest of the index, which stands for the whole while every part is what its name says. Else it is empty. */
export async function digestOfPackage(place: Place): Promise<string> {
  const entries = await readdir(place.path);
  for (const entry of entries) if (PART.test(entry) && !(await isIntact(place, entry))) return '';
  return entries.includes(INDEX) ? digestOfFile(within(place, INDEX)) : '';
}

/** Whether a folder is a package, or what is left of one. */
export async function isPackage(place: Place): Promise<boolean> {
  if ((await straysIn(place)).length === 0) return true;
  return JSON_SIGNATURE.test((await readMember(place, INDEX))?.toString('latin1') ?? '');
}

/** What somebody else has put into a package's folder. */
export async function straysIn(place: Place): Promise<string[]> {
  return (await readdir(place.path)).filter((entry) => entry !== INDEX && !PART.test(entry) && !LITTER.includes(entry));
}

/** Makes a folder with the index, and with the parts that the package which it is to update lacks. */
export async function draftPackage(
  draft: string,
  { index, parts }: Package,
  old?: { readonly place: Place; readonly mode: number },
): Promise<void> {
  const present = new Set(old && (await readdir(old.place.path)));
  await mkdir(draft, { mode: old?.mode });
  for (const [part, bytes] of parts)
    if (!old || !present.has(part) || !(await isIntact(old.place, part)))
      await writeSynced(path.join(draft, part), bytes);
  await writeSynced(path.join(draft, INDEX), index);
  await syncFolder(draft);
}

/** Moves a draft's files in. Renaming the index is the one moment at which the old package becomes the new. */
export async function updatePackage(place: Place, { parts }: Package, draft: string): Promise<void> {
  const pathOf = (entry: string): string => path.join(place.path, entry);
  for (const entry of await readdir(draft)) if (entry !== INDEX) await rename(path.join(draft, entry), pathOf(entry));
  await syncFolder(place.path);
  await renameSynced(path.join(draft, INDEX), pathOf(INDEX));
  for (const entry of await readdir(place.path))
    if (PART.test(entry) && !parts.has(entry)) await discard(pathOf(entry));
}

function within(place: Place, entry: string): Place {
  return { name: `${place.name}/${entry}`, path: path.join(place.path, entry) };
}

async function isIntact(place: Place, part: string): Promise<boolean> {
  return part.startsWith(await digestOfFile(within(place, part)));
}

async function readMember(place: Place, entry: string): Promise<Buffer | undefined> {
  try {
    return await readWhole(within(place, entry), MOST_BYTES);
  } catch (error) {
    if (hasCode(error, FileErrorCode.notFound)) return undefined;
    throw error;
  }
}

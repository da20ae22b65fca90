import type { Stats } from 'node:fs';
import { lstat, mkdir, rename } from 'node:fs/promises';
import path from 'node:path';
import { digestOfFile } from '../digest.js';
import { discard, hiddenName, syncFolder, withDraft, writeAtomically, writeSynced } from '../disk.js';
import { explained, ifPresent, unusable } from '../file-errors.js';
import type { Place } from '../folder.js';
import { digestOfPackage, isPackage, writePackage, type Package } from './package.js';

/** What stands at a place, if anything. A file that a crash left aside while it was being replaced is put back first. */
export function entryAt(place: Place): Promise<Stats | undefined> {
  return explained('use', place.name, async () => {
    const found = await ifPresent(lstat(place.path));
    if (found) return found;
    await ifPresent(rename(asideOf(place), place.path));
    return ifPresent(lstat(place.path));
  });
}

/** Undefined if nothing is there. */
export async function digestAt(place: Place): Promise<string | undefined> {
  const found = await entryAt(place);
  if (!found) return undefined;
  return found.isDirectory() ? explained('read', place.name, () => digestOfPackage(place)) : digestOfFile(place);
}

/** Puts a file or a package at a place, whole or not at all. It overwrites no folder but a package. */
export function putAt(place: Place, content: Buffer | Package): Promise<void> {
  return explained('write', place.name, async () => {
    const old = await entryAt(place);
    const wasFolder = old?.isDirectory() ?? false;
    if (wasFolder && !(await isPackage(place))) throw unusable('write', place.name, 'It is a folder, and no package.');
    if (Buffer.isBuffer(content) && !wasFolder) await writeAtomically(place, content, true);
    else if (!Buffer.isBuffer(content) && wasFolder) await writePackage(place, content);
    else await putInStead(place, content, old !== undefined);
    await discard(asideOf(place));
  });
}

/** A file and a folder cannot be renamed over each other, so the old one steps aside for a moment. */
function putInStead(place: Place, content: Buffer | Package, isTaken: boolean): Promise<void> {
  return withDraft(place.path, async (draft) => {
    if (Buffer.isBuffer(content)) await writeSynced(draft, content);
    else await mkdir(draft).then(() => writePackage({ name: place.name, path: draft }, content));
    if (isTaken) {
      await discard(asideOf(place));
      await rename(place.path, asideOf(place));
      await syncFolder(path.dirname(place.path));
    }
    await rename(draft, place.path).catch(async (error: unknown) => {
      await entryAt(place);
      throw error;
    });
  });
}

function asideOf(place: Place): string {
  return path.join(path.dirname(place.path), `${hiddenName(place.path)}-old`);
}

import type { Stats } from 'node:fs';
import { lstat, rename } from 'node:fs/promises';
import path from 'node:path';
import { digestOfFile } from '../digest.js';
import { hiddenName } from '../disk.js';
import { explained, ifPresent } from '../file-errors.js';
import type { Place } from '../folder.js';
import { digestOfPackage } from './package-folder.js';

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

/** Where a file waits while a folder takes its place, or a folder while a file does. */
export function asideOf(place: Place): string {
  return path.join(path.dirname(place.path), `${hiddenName(place.path)}-old`);
}

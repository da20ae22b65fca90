import type { Stats } from 'node:fs';
import { checkWritable, discard, draftOf, notAFile, renameSynced, writeSynced } from '../disk.js';
import { explained, unusable } from '../file-errors.js';
import type { Place } from '../folder.js';
import { asideOf, entryAt } from './entry.js';
import { draftPackage, isPackage, straysIn, updatePackage } from './package-folder.js';
import type { Package } from './package.js';

export interface Write {
  readonly place: Place;
  readonly content: Buffer | Package;
}

interface Staged extends Write {
  readonly old: Stats | undefined;
  readonly draft: string;
}

/** Puts files and packages in their places. All are on disk under hidden names before the first is renamed. */
export async function putAll(writes: readonly Write[]): Promise<void> {
  checkDistinct(writes);
  const staged: Staged[] = [];
  try {
    for (const write of writes) {
      await explained('write', write.place.name, async () => {
        const next = { ...write, old: await replaceable(write), draft: await draftOf(write.place.path) };
        staged.push(next);
        await fill(next);
      });
    }
    for (const each of staged) await explained('write', each.place.name, () => publish(each));
  } finally {
    for (const { draft } of staged) await discard(draft);
  }
}

/** Undo can bring back a document whose file has since become another's. */
function checkDistinct(writes: readonly Write[]): void {
  const names = new Set<string>();
  for (const { place } of writes) {
    if (names.has(place.name)) throw unusable('write', place.name, 'It is the file of two of the documents.');
    names.add(place.name);
  }
}

/** What stands at the place now. Throws if it cannot be overwritten, or if other files would go with it. */
async function replaceable({ place, content }: Write): Promise<Stats | undefined> {
  const old = await entryAt(place);
  if (!old) return undefined;
  const refusal = (cause: string): Error => unusable('write', place.name, cause);
  if (old.isDirectory()) {
    if (!(await isPackage(place))) throw refusal('It is a folder, and no package.');
    const [stray] = Buffer.isBuffer(content) ? await straysIn(place) : [];
    if (stray !== undefined) throw refusal(`It is a package that also holds "${stray}", which would be lost.`);
  } else if (!old.isFile()) throw refusal(notAFile(old));
  await checkWritable(place.path);
  return old;
}

function fill({ place, content, old, draft }: Staged): Promise<void> {
  if (Buffer.isBuffer(content)) return writeSynced(draft, content, old?.isFile() ? old.mode : undefined);
  return draftPackage(draft, content, old?.isDirectory() ? { place, mode: old.mode } : undefined);
}

async function publish({ place, content, old, draft }: Staged): Promise<void> {
  await discard(asideOf(place));
  if (old && old.isFile() !== Buffer.isBuffer(content)) await swap(draft, place);
  else if (old && !Buffer.isBuffer(content)) await updatePackage(place, content, draft);
  else await renameSynced(draft, place.path);
}

/** A file and a folder cannot be renamed over each other, so the old one steps aside for a moment. */
async function swap(draft: string, place: Place): Promise<void> {
  try {
    await renameSynced(place.path, asideOf(place));
    await renameSynced(draft, place.path);
  } catch (error) {
    await entryAt(place);
    throw error;
  }
  await discard(asideOf(place));
}

import { readdir, rename } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { hasCode } from '../../values/errors.js';
import { isData, mapRecord, type Value } from '../../values/value.js';
import { digestOf, digestOfFile } from '../digest.js';
import { discard, readWhole, syncFolder, withDraft, writeSynced } from '../disk.js';
import { FileErrorCode } from '../file-errors.js';
import type { Place } from '../folder.js';
import { enclose, treeIn } from '../tree/envelope.js';
import { damaged, Unreadable, type Tree } from '../tree/tree.js';
import { MOST_BYTES } from './format.js';
import { readJson, writeJson } from './json.js';

const INDEX = 'document.json';
/** A part is named after its digest, so a save never changes one that the old index needs. */
const PART = /^[\da-f]{64}\.(txt|bin)$/;
const SHORTEST_PART = 4096;
const LISTING = z.object({
  parts: z.array(z.object({ object: z.string(), property: z.string(), file: z.string().regex(PART) })),
});

/** A folder's files: the index, and a part for each long text and each large piece of data. */
export interface Package {
  readonly index: Buffer;
  readonly parts: ReadonlyMap<string, Buffer>;
}

export function pack(tree: Tree): Package {
  const parts = new Map<string, Buffer>();
  const listed: Value[] = [];
  const objects = tree.objects.map((object) => ({
    ...object,
    properties: mapRecord(object.properties, (value, property) => {
      const [content, encoding, extension] = isData(value)
        ? ([value.$data, 'base64', 'bin'] as const)
        : ([value, 'utf8', 'txt'] as const);
      if (typeof content !== 'string' || content.length < SHORTEST_PART) return value;
      const bytes = Buffer.from(content, encoding);
      const file = `${digestOf(bytes)}.${extension}`;
      parts.set(file, bytes);
      listed.push({ object: object.id, property, file });
      return null;
    }),
  }));
  return { index: Buffer.from(writeJson({ ...enclose({ ...tree, objects }), parts: listed })), parts };
}

export async function readPackage(place: Place): Promise<{ tree: Tree; digest: string }> {
  const index = await readMember(place, INDEX);
  if (!index) throw new Unreadable(`It is a folder with no ${INDEX}, so it is not a Tellwire package.`);
  const value = readJson(new TextDecoder().decode(index));
  const tree = treeIn(value);
  const listed = LISTING.safeParse(value).data?.parts;
  if (!listed) throw damaged(`the list of parts in ${INDEX} is malformed`);
  const objects = new Map(tree.objects.map((object) => [object.id, object]));
  for (const { object: id, property, file } of listed) {
    const [object, bytes] = [objects.get(id), await readMember(place, file)];
    if (!object || !bytes || !file.startsWith(digestOf(bytes))) throw damaged(`its part ${file} is missing or altered`);
    const content = file.endsWith('.txt') ? bytes.toString() : { $data: bytes.toString('base64') };
    objects.set(id, { ...object, properties: { ...object.properties, [property]: content } });
  }
  return { tree: { ...tree, objects: [...objects.values()] }, digest: digestOf(index) };
}

/** The digest of the index, which stands for the whole while every part is what its name says. Else it is empty. */
export async function digestOfPackage(place: Place): Promise<string> {
  const entries = await readdir(place.path);
  for (const entry of entries) if (PART.test(entry) && !(await isIntact(place, entry))) return '';
  return entries.includes(INDEX) ? digestOfFile(within(place, INDEX)) : '';
}

/** Whether a folder may be overwritten: it is a package, or what is left of one. */
export async function isPackage(place: Place): Promise<boolean> {
  const entries = await readdir(place.path);
  if (entries.every((entry) => entry === INDEX || PART.test(entry) || entry.startsWith('.tellwire-'))) return true;
  return /"format":\s*"Tellwire"/.test((await readMember(place, INDEX))?.toString('latin1', 0, 100) ?? '');
}

/** Writes into a folder that exists. Renaming the index is the one moment at which the old package becomes the new. */
export async function writePackage(place: Place, { index, parts }: Package): Promise<void> {
  const before = new Set(await readdir(place.path));
  const pathOf = (entry: string): string => within(place, entry).path;
  await withDraft(pathOf(INDEX), async (draft) => {
    const put = (entry: string, bytes: Buffer): Promise<void> =>
      writeSynced(draft, bytes).then(() => rename(draft, pathOf(entry)));
    try {
      for (const [file, bytes] of parts)
        if (!before.has(file) || !(await isIntact(place, file))) await put(file, bytes);
      await syncFolder(place.path);
      await put(INDEX, index);
    } catch (error) {
      for (const file of parts.keys()) if (!before.has(file)) await discard(pathOf(file));
      throw error;
    }
  });
  for (const entry of before) if (PART.test(entry) && !parts.has(entry)) await discard(pathOf(entry));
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

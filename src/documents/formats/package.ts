import { z } from 'zod';
import { isData, mapRecord, type Value } from '../../values/value.js';
import { digestOf } from '../digest.js';
import { enclose, isEnvelope, treeIn } from '../tree/envelope.js';
import { damaged, type Tree } from '../tree/tree.js';
import { readJson, writeJson } from './json.js';

/** A part is named after its digest, so a save never changes one that the old index needs. */
export const PART = /^[\da-f]{64}\.(txt|bin)$/;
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

/** The tree of a package, given its index and a way to read its parts. */
export async function unpack(index: Buffer, readPart: (file: string) => Promise<Buffer | undefined>): Promise<Tree> {
  const value = readJson(new TextDecoder().decode(index));
  const tree = treeIn(isEnvelope(value) ? { ...value, parts: undefined } : value);
  const listed = LISTING.safeParse(value).data?.parts;
  if (!listed) throw damaged('its list of parts is malformed');
  const objects = new Map(tree.objects.map((object) => [object.id, object]));
  for (const { object: id, property, file } of listed) {
    const [object, bytes] = [objects.get(id), await readPart(file)];
    if (!object || !bytes || !file.startsWith(digestOf(bytes))) throw damaged(`its part ${file} is missing or altered`);
    const content = file.endsWith('.txt') ? bytes.toString() : { $data: bytes.toString('base64') };
    objects.set(id, { ...object, properties: { ...object.properties, [property]: content } });
  }
  return { ...tree, objects: [...objects.values()] };
}

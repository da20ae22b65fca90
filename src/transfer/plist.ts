import { decodeText } from '../dictionary/decode-text.js';
import { declaredCodePage, readPlist, recordOf } from '../documents/formats/plist.js';
import type { Query } from '../query/query.js';
import { messageOf, pastLimit } from '../values/errors.js';
import { nestsDeeperThan } from '../values/nesting.js';
import { dateValue, type Value } from '../values/value.js';
import { headOf, type Content } from './content.js';
import type { Destination } from './destination.js';
import { MOST_ROW_BYTES, type Drafts } from './draft.js';
import { textOf, wholeOf } from './encoding.js';
import { readable, unreadable } from './faults.js';
import { tooDeep } from './json/exact.js';
import { valueDrafts } from './records.js';

/** An export has each value this far down. */
const ENVELOPE_DEPTH = 4;

/** A property list is read whole: a binary one cannot be read in order. */
export async function plistDrafts(query: Query, content: Content, destination: Destination): Promise<Drafts> {
  if (content.size > MOST_ROW_BYTES)
    throw pastLimit(
      `A property list is past the limit of ${MOST_ROW_BYTES} bytes. Use JSON or CSV, which may be larger.`,
    );
  const nesting = query.setting.limits.nesting + ENVELOPE_DEPTH;
  const isBinary = (await headOf(content, 1)).toString('latin1', 0, 7) === 'bplist0';
  const value = isBinary ? await readBinary(await headOf(content, Infinity), nesting) : await readXml(content);
  if (nestsDeeperThan(nesting + 1, [value])) throw tooDeep(nesting);
  return valueDrafts(query, value, destination);
}

async function readXml(content: Content): Promise<Value> {
  const declared = declaredCodePage(await headOf(content, 1));
  const xml = declared ? decodeText(await headOf(content, Infinity), declared) : await wholeOf(await textOf(content));
  return readable(() => readPlist(xml.trimStart()));
}

async function readBinary(bytes: Buffer, nesting: number): Promise<Value> {
  const { parseBinary } = await import('plist');
  let parsed: unknown;
  try {
    parsed = parseBinary(bytes, { bigint: true });
  } catch (error) {
    throw unreadable(`It is damaged: ${messageOf(error).replace(/^Invalid binary plist: /, '')}.`);
  }
  // Its parts can share one value, so a small file can stand for an endless one.
  let room = MOST_ROW_BYTES;
  const convert = (item: unknown, depth: number): Value => {
    if (depth > nesting) throw tooDeep(nesting);
    if ((room -= 16 + (typeof item === 'string' || item instanceof Uint8Array ? item.length : 0)) < 0)
      throw pastLimit(`The property list unpacks past the limit of ${MOST_ROW_BYTES} bytes.`);
    if (Array.isArray(item)) return item.map((each) => convert(each, depth + 1));
    const scalar = scalarOf(item);
    if (scalar !== undefined) return scalar;
    const record = recordOf(
      Object.entries(item as object).flatMap(([label, each]) => [label, convert(each, depth + 1)]),
    );
    if (record === undefined) throw unreadable('It is damaged: a dictionary is malformed.');
    return record;
  };
  return convert(parsed, 0);
}

function scalarOf(item: unknown): Value | undefined {
  if (typeof item === 'bigint') return { $decimal: String(item) };
  if (item instanceof Uint8Array) return { $data: Buffer.from(item).toString('base64') };
  if (item instanceof Date) return Number.isNaN(item.getTime()) ? { $date: 'invalid' } : dateValue(item.getTime());
  return typeof item === 'object' && item !== null ? undefined : (item as Value);
}

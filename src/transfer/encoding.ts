import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { headOf, type Content } from './content.js';
import { MOST_ROW_BYTES, tooLong } from './draft.js';
import { unreadable } from './faults.js';

/** Text as UTF-8 without a byte-order mark, in chunks of whole characters. It can be read as often as needed. */
export interface Text {
  chunks(): AsyncIterable<Buffer>;
}

const SAMPLE_BYTES = 4096;
const SAVE_AGAIN = 'Save the file as UTF-8.';
const UTF8_MARK = '\xef\xbb\xbf';
/** Without a mark, UTF-16 shows by the zero byte beside each ASCII character. */
const WIDE_ASCII = /(?:[\t-~]\0){3}/;
// These patterns are for bytes, read as Latin-1.
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** As Windows-1252, these would be the likes of Ã© and â€™, which nobody writes. */
const SURELY_UTF8 = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]|(?:[\xc4-\xf4][\x80-\xbf]{1,3}){3}/;
/** Bytes that Windows-1252 lacks, and the accented letters of MacRoman and DOS, which it would read as in CafŽ. */
const OTHER_CODE_PAGE = /[\x81\x8d\x8f\x90\x9d]|[a-z][\x83\x87\x88\x8a\x8c\x8e\x9f]|[a-z][\x82\x84][a-z]/;
/** Cyrillic or Greek reads as whole words of accented letters, and Chinese or Korean as runs with signs like ¸ in them. */
const OTHER_SCRIPT = new RegExp(
  [
    /[\xc0-\xdf][\xe0-\xff]{3,30} [\xc0-\xff]{4}/,
    /(?:[\xc0-\xff]{4,30}[ ,;\t\r\n]{1,3}){3}/,
    /(?<![\x80-\xff])(?=[\xa1-\xfe]{4})[\xa1-\xfe]{0,6}[\xa8\xaf\xb4\xb8\xb9][\xa1-\xfe]/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** The whole content is looked at, since the first byte that tells Windows-1252 from UTF-8 may be the last. */
export async function textOf(content: Content): Promise<Text> {
  const sample = (await headOf(content, SAMPLE_BYTES)).toString('latin1', 0, SAMPLE_BYTES);
  const wide = wideEncodingOf(sample);
  if (wide) return { chunks: () => fromUtf16(content, wide) };
  const isMarked = sample.startsWith(UTF8_MARK);
  const utf8 = { chunks: (): AsyncIterable<Buffer> => wholeCharacters(content, isMarked ? UTF8_MARK.length : 0) };
  const stray = await findLine(utf8, firstStrayByte);
  if (stray === undefined) return utf8;
  if (isMarked || (await findLine(utf8, matching(SURELY_UTF8))) !== undefined)
    throw unreadable(`Line ${stray} is not UTF-8, though other parts of the file are. ${SAVE_AGAIN}`);
  const foreign = (await findLine(utf8, matching(OTHER_CODE_PAGE))) ?? (await findLine(utf8, matching(OTHER_SCRIPT)));
  if (foreign === undefined) return { chunks: () => fromWindows1252(content) };
  throw unreadable(`Line ${foreign} is in an encoding other than UTF-8, UTF-16 and Windows-1252. ${SAVE_AGAIN}`);
}

/** The bytes from one offset up to another. */
export function partOf(text: Text, start: number, end = Infinity): Text {
  return {
    async *chunks() {
      let passed = 0;
      for await (const chunk of text.chunks()) {
        if (passed + chunk.length > start) yield chunk.subarray(Math.max(0, start - passed), end - passed);
        if ((passed += chunk.length) >= end) break;
      }
    },
  };
}

export async function wholeOf(text: Text): Promise<string> {
  const bytes = await headOf(text, MOST_ROW_BYTES + 1);
  if (bytes.length > MOST_ROW_BYTES) throw tooLong();
  return bytes.toString();
}

function wideEncodingOf(sample: string): 'utf-16le' | 'utf-16be' | undefined {
  if (/^(?:\xff\xfe\0\0|\0\0\xfe\xff|[\t-~]\0{3}[\t-~]\0|\0{3}[\t-~]\0)/.test(sample))
    throw unreadable(`It is in the encoding UTF-32. ${SAVE_AGAIN}`);
  if (sample.startsWith('\xff\xfe')) return 'utf-16le';
  if (sample.startsWith('\xfe\xff')) return 'utf-16be';
  // In UTF-16 every line break has a zero beside it, so text whose first line has none only holds NULs of its own.
  if (/^[^\0\r\n]+[\r\n][^\0]/.test(sample) && /^[\t-~]{4}/.test(sample)) return undefined;
  const at = sample.search(WIDE_ASCII);
  return at < 0 ? undefined : at % 2 === 0 ? 'utf-16le' : 'utf-16be';
}

async function* wholeCharacters(content: Content, skipped: number): AsyncGenerator<Buffer> {
  let rest: Buffer | undefined;
  for await (const chunk of content.chunks()) {
    const bytes = rest ? Buffer.concat([rest, chunk]) : chunk.subarray(skipped);
    const tail = /[\xc0-\xff][\x80-\xbf]{0,3}$/.exec(bytes.subarray(-4).toString('latin1'));
    const end = bytes.length - (tail?.[0].length ?? 0);
    rest = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  if (rest?.length) yield rest;
}

async function* fromWindows1252(content: Content): AsyncGenerator<Buffer> {
  for await (const chunk of content.chunks()) yield Buffer.from(iconv.decode(chunk, 'windows-1252'));
}

async function* fromUtf16(content: Content, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw unreadable('It begins as UTF-16, but is damaged or cut short.');
    }
  };
  for await (const chunk of content.chunks()) yield decode(chunk);
  yield decode();
}

/** The number of the first line in which `search` finds something. It gives an offset in a chunk, or -1. */
async function findLine(text: Text, search: (chunk: Buffer) => number): Promise<number | undefined> {
  let passed = 0;
  for await (const chunk of text.chunks()) {
    const at = search(chunk);
    if (at >= 0) return lineAt(text, passed + at);
    passed += chunk.length;
  }
  return undefined;
}

async function lineAt(text: Text, offset: number): Promise<number> {
  let [line, left, previous] = [1, offset, 0];
  for await (const chunk of text.chunks()) {
    for (const byte of chunk.subarray(0, left)) {
      if (byte === 0x0d || (byte === 0x0a && previous !== 0x0d)) line++;
      previous = byte;
    }
    if ((left -= chunk.length) <= 0) break;
  }
  return line;
}

function matching(pattern: RegExp): (chunk: Buffer) => number {
  return (chunk) => chunk.toString('latin1').search(pattern);
}

function firstStrayByte(chunk: Buffer): number {
  if (isUtf8(chunk)) return -1;
  const blanked = chunk.toString('latin1').replace(UTF8_SEQUENCE, (sequence) => ' '.repeat(sequence.length));
  return Math.max(0, blanked.search(/[\x80-\xff]/));
}

import { cannotMake, numberOf, textOf } from '../../../applescript/asking/call.js';
import { decodeText } from '../../../dictionary/decode-text.js';
import { pastLimit } from '../../../values/errors.js';
import { DEFAULT_LIMITS } from '../../../values/limits.js';
import { isData, isDate, isList, isRecord, type Value } from '../../../values/value.js';

/** How a class, named by `as`, is kept as bytes. */
type Format = 'text' | 'utf8' | 'utf16' | 'data' | 'number' | 'json';

const FORMATS: readonly (readonly [RegExp, Format])[] = [
  [/^(text|string|«class (TEXT|ctxt)»)$/, 'text'],
  [/utf-?8/i, 'utf8'],
  [/^unicode text$|utxt|ut16/i, 'utf16'],
  [/^(data|«class (data|rdat)»)$/, 'data'],
  [/^(integer|real|number)$/, 'number'],
  [/^(list|record|date|boolean)$/, 'json'],
];

/** What is read goes to the script in one message. */
export function checkSize(bytes: number, what: string): void {
  const { messageBytes } = DEFAULT_LIMITS;
  if (bytes > messageBytes) throw pastLimit(`${what} passes the limit of ${messageBytes / 2 ** 20} MiB.`);
}

/** `decode` reads text whose type does not name UTF-16. */
export function decodeAs(bytes: Buffer, type = 'text', decode: (bytes: Buffer) => string = decodeText): Value {
  const format = formatOf(type);
  if (format === 'data') return { $data: bytes.toString('base64') };
  const text = format === 'utf16' ? decodeUtf16(bytes) : decode(bytes);
  if (format === 'number') return numberOf(text);
  if (format !== 'json') return text;
  try {
    return JSON.parse(text) as Value;
  } catch {
    throw cannotMake(text, type);
  }
}

export function encodeAs(value: Value, type?: string): Buffer {
  if (isData(value)) return Buffer.from(value.$data, 'base64');
  const structured = isList(value) || isRecord(value) || isDate(value);
  const format = type === undefined ? (structured ? 'json' : 'text') : formatOf(type);
  if (format === 'json') return Buffer.from(JSON.stringify(type === 'list' && !isList(value) ? [value] : value));
  return format === 'utf16' ? Buffer.from(textOf(value), 'utf16le').swap16() : Buffer.from(textOf(value));
}

function formatOf(type: string): Format {
  const format = FORMATS.find(([pattern]) => pattern.test(type))?.[1];
  if (!format) throw cannotMake(type, 'text, «class utf8», Unicode text, data, number, list or record');
  return format;
}

function decodeUtf16(bytes: Buffer): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-16be').decode(bytes);
}

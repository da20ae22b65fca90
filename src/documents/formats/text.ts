import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { plausibility, utf16ByteOrder } from '../../dictionary/decode-text.js';
import { damaged, Unreadable } from '../tree/tree.js';

/** How a plain text file is written. */
export type TextStyle = {
  readonly encoding: string;
  readonly marked: boolean;
  /** Absent where the file has no line ends, or several kinds. */
  readonly lineEnd?: string;
};

export const NEW_STYLE: TextStyle = { encoding: 'utf-8', marked: false };

const MARK = '\ufeff';
/** The mark of UTF-32LE begins with that of UTF-16LE, so it comes first. */
const UNICODE = ['utf-8', 'utf-32le', 'utf-32be', 'utf-16le', 'utf-16be'];
const LINE_END = /\r\n|\r|\n/g;
/** Tabs, page breaks, bells, backspaces and escapes turn up in text. Other control characters hardly do. */
const TEXT_CONTROLS = '\t\n\v\f\r\b\x07\x1a\x1b';
const SAMPLE_LENGTH = 8192;

/** The text exactly as the file has it, and what it takes to write the same bytes again. */
export function readText(bytes: Buffer): { text: string; style: TextStyle } {
  const marked = UNICODE.find((encoding) => startsWith(bytes, iconv.encode(MARK, encoding)));
  const encodings = marked ? [marked] : unmarkedEncodings(bytes);
  const readings = encodings.flatMap((encoding) => {
    const text = iconv.decode(bytes, encoding, { stripBOM: false });
    return encode(text, encoding)?.equals(bytes) ? { encoding, text } : [];
  });
  const [best] = readings.length > 1 ? readings.sort((a, b) => plausibility(b.text) - plausibility(a.text)) : readings;
  if (!best && marked) throw damaged(`it begins as ${marked.toUpperCase()} text, but does not go on as that`);
  if (!best || (!marked && isBinary(best.text))) throw new Unreadable('It is neither a Tellwire document nor text.');
  const text = marked ? best.text.slice(MARK.length) : best.text;
  const lineEnds = new Set(text.match(LINE_END));
  const [lineEnd] = lineEnds.size === 1 ? lineEnds : [];
  return { text, style: { encoding: best.encoding, marked: marked !== undefined, ...(lineEnd && { lineEnd }) } };
}

export function writeText(text: string, { encoding, marked, lineEnd }: TextStyle): Buffer {
  const whole =
    (marked || (text.startsWith(MARK) && UNICODE.includes(encoding)) ? MARK : '') +
    (lineEnd ? text.replace(LINE_END, lineEnd) : text);
  const bytes = encode(whole, encoding);
  if (bytes) return bytes;
  const stranger = [...new Set(text)].find((character) => !encode(character, encoding)) ?? '';
  const line = text.slice(0, text.indexOf(stranger)).split(LINE_END).length;
  const way = 'Save it in another file, which will be UTF-8';
  throw new Unreadable(`Its encoding, ${encoding}, cannot hold "${stranger}" on line ${line}. ${way}.`);
}

/** Undefined if the bytes would not give the text back. */
function encode(text: string, encoding: string): Buffer | undefined {
  // Windows-1252 has five bytes with no meaning, which iconv-lite reads as U+FFFD.
  if (/\p{Cs}/u.test(text) || (!UNICODE.includes(encoding) && text.includes('\ufffd'))) return undefined;
  const bytes = iconv.encode(text, encoding);
  return iconv.decode(bytes, encoding, { stripBOM: false }) === text ? bytes : undefined;
}

/** The likeliest first. Only the classic Mac ended lines with CR alone. */
function unmarkedEncodings(bytes: Buffer): string[] {
  const byteOrder = utf16ByteOrder(bytes);
  if (byteOrder) return [byteOrder];
  if (isUtf8(bytes)) return ['utf-8'];
  return bytes.includes('\r') && !bytes.includes('\n') ? ['macintosh', 'windows-1252'] : ['windows-1252', 'macintosh'];
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const strays = sample.match(/[^ -\uffff]/g)?.filter((control) => !TEXT_CONTROLS.includes(control)) ?? [];
  return strays.length > sample.length / 100;
}

function startsWith(bytes: Buffer, start: Buffer): boolean {
  return bytes.subarray(0, start.length).equals(start);
}

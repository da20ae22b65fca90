import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type iconv from 'iconv-lite';

const SAMPLE_LENGTH = 512;
const LEGACY_ENCODINGS = ['macintosh', 'windows-1252'];
/** A decoding is likelier the more of these it yields: small accented letters in words, paired quotes, AppleScript's signs. */
const PLAUSIBLE =
  /(?<=[a-zA-Z])[ß-öø-ÿ]|[ß-öø-ÿ](?=[a-z])|(?<=[a-zA-Z])’(?=[a-z])|“[^“”\r\n]*”|«[^«»\r\n]*»|¬(?=[\r\n])| [–—≠≤≥] /g;

/**
 * The text of a file, without its byte-order mark. UTF-16 and UTF-8 are recognised from the bytes, since files are often
 * converted without their declaration. Anything else is in the `declared` encoding, or else MacRoman or Windows-1252
 * (which covers Latin-1), whichever reads better.
 */
export function decodeText(bytes: Buffer, declared?: string): string {
  const byteOrder = utf16ByteOrder(bytes);
  if (byteOrder) return new TextDecoder(byteOrder).decode(bytes);
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  return decodeLegacy(bytes, declared);
}

export function utf16ByteOrder(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const mostlyZero = (parity: number): boolean =>
    sample.filter((byte, offset) => byte === 0 && offset % 2 === parity).length > sample.length / 4;
  if (mostlyZero(1)) return 'utf-16le';
  return mostlyZero(0) ? 'utf-16be' : undefined;
}

function decodeLegacy(bytes: Buffer, declared: string | undefined): string {
  const codecs = createRequire(import.meta.url)('iconv-lite') as typeof iconv;
  const unmarked = bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf' ? bytes.subarray(3) : bytes;
  const encoding = declared
    ?.replace(/^(x-)?mac(os)?-?roman$/i, 'macintosh')
    .replace(/^(iso-8859-1|latin-?1)$/i, 'cp1252');
  if (encoding && !/^(utf|ucs|(us-)?ascii)/i.test(encoding) && codecs.encodingExists(encoding)) {
    return codecs.decode(unmarked, encoding);
  }
  return LEGACY_ENCODINGS.map((candidate) => codecs.decode(unmarked, candidate)).reduce((best, text) =>
    plausibility(text) > plausibility(best) ? text : best,
  );
}

export function plausibility(text: string): number {
  return text.match(PLAUSIBLE)?.length ?? 0;
}

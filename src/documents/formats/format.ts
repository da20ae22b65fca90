import path from 'node:path';
import { ErrorCode, misspelt } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import { TermTable } from '../../values/terms.js';
import type { Value } from '../../values/value.js';

export type Format = 'sqlite' | 'json' | 'plist' | 'package' | 'text';

/** A file is read and written whole, as one string, and a string of twice this length is all that V8 allows. */
export const MOST_BYTES = 256 * 2 ** 20;

const FORMATS = new TermTable<{ name: Format; code: string; synonyms?: { name: string }[] }>([
  { name: 'sqlite', code: '' },
  { name: 'json', code: '' },
  { name: 'plist', code: '', synonyms: [{ name: 'property list' }] },
  { name: 'package', code: '' },
  { name: 'text', code: '', synonyms: [{ name: 'txt' }, { name: 'plain text' }] },
]);

export function formatNamed(name: Value): Format {
  const format = typeof name === 'string' ? FORMATS.find(name) : undefined;
  if (format) return format.name;
  const message = `Can't make ${briefValue(name)} into a format. There are sqlite, json, plist, package and text.`;
  throw misspelt(ErrorCode.cannotCoerce, message, typeof name === 'string' ? FORMATS.suggest(name) : []);
}

export function extensionOf(file: string): string {
  return path.posix.extname(file).slice(1).toLowerCase();
}

export function formatByExtension(file: string): Format | undefined {
  return FORMATS.find(extensionOf(file))?.name;
}

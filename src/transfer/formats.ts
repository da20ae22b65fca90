import { extname } from 'node:path';
import { ErrorCode, misspelt } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import { looseSpelling, suggest } from '../values/terms.js';
import type { Value } from '../values/value.js';

export const FORMATS = ['json', 'csv', 'plist', 'text'] as const;
export type Format = (typeof FORMATS)[number];

const EXTENSIONS = new Map<string, Format>([
  ['.json', 'json'],
  ['.jsonl', 'json'],
  ['.ndjson', 'json'],
  ['.csv', 'csv'],
  ['.tsv', 'csv'],
  ['.plist', 'plist'],
  ['.txt', 'text'],
  ['.text', 'text'],
  ['.md', 'text'],
]);

/** The format that the parameter `as` names, if it is given. */
export function formatNamed(as: Value | undefined): Format | undefined {
  if (as === undefined || as === null) return undefined;
  const name = typeof as === 'string' ? looseSpelling(as) : '';
  const format = FORMATS.find((each) => each === name);
  if (format) return format;
  const message = `Can't make ${briefValue(as)} into a format. The formats are json, csv, plist and text.`;
  throw misspelt(ErrorCode.cannotCoerce, message, suggest(name, FORMATS));
}

export function formatOfFile(name: string): Format | undefined {
  return EXTENSIONS.get(extname(name).toLowerCase());
}

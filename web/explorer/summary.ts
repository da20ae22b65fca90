import {
  isData,
  isDate,
  isDecimal,
  isFile,
  isList,
  isObject,
  isReference,
  type Value,
} from '../../src/values/value.js';
import type { Target } from '../model/targets.js';
import { counted, numeral } from '../model/wording.js';
import { nameIn, type Names } from './objects.js';

const MOST_CHARACTERS = 200;
export const MOST_ITEMS_TOLD = 5;

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A value in one short line, for people. */
export function summaryOf(value: Value, names: Names = {}): string {
  if (value === null) return '';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'object') return shorten(String(value));
  if (isList(value)) return listed(value, (item) => nestedSummaryOf(item, names));
  if (isDate(value)) return DATE.format(new Date(value.$date));
  if (isDecimal(value)) return value.$decimal;
  if (isFile(value)) return value.$file;
  if (isData(value)) return counted(bytesIn(value.$data), 'byte');
  if (isReference(value)) return nameIn(names, value as Target);
  return listed(Object.entries(value), ([label, field]) => `${label}: ${nestedSummaryOf(field, names)}`);
}

function shorten(text: string): string {
  const start = text.slice(0, MOST_CHARACTERS).replace(/\p{Cs}$/u, '');
  return start.replace(/[\r\n]+/g, ' ') + (start.length < text.length ? '…' : '');
}

function nestedSummaryOf(value: Value, names: Names): string {
  if (value === null) return 'none';
  const isPlain = isObject(value) && Object.keys(value).some((label) => label.startsWith('$'));
  return typeof value !== 'object' || isPlain ? summaryOf(value, names) : `{${summaryOf(value, names)}}`;
}

function listed<T>(items: readonly T[], tell: (item: T) => string): string {
  const rest = items.length - MOST_ITEMS_TOLD;
  return items.slice(0, MOST_ITEMS_TOLD).map(tell).join(', ') + (rest > 0 ? ` and ${numeral(rest)} more` : '');
}

function bytesIn(base64: string): number {
  return Math.floor((base64.replace(/=?=$/, '').length * 3) / 4);
}

import { ErrorCode, pastLimit, TellwireError } from '../../values/errors.js';
import { isData, isDate, isList, isRecord, isReference, type Value, type ValueRecord } from '../../values/value.js';
import type { Lexicon } from './lexicon.js';

/** Far past what a server takes, and well short of the stack's end. */
export const DEEPEST = 1000;

/** Where a chain has its specifier, which needs no converting. */
export const SPECIFIER = Symbol('specifier');

/** A JavaScript value as the wire has it. What JSON would silently spoil, such as NaN or a Map, is refused. */
export function toWire(value: unknown, depth = 0): Value {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return { $decimal: String(value) };
  if (typeof value === 'object') return objectToWire(value, depth);
  if (typeof value !== 'number') throw unsendable(`a ${typeof value}`);
  if (!Number.isFinite(value)) throw unsendable(String(value));
  return value;
}

/** Fields that are undefined are left out. */
export function recordToWire(record: object, depth = 0): ValueRecord {
  const wire: Record<string, Value> = {};
  for (const label of Object.keys(record)) {
    const field = (record as Record<string, unknown>)[label];
    if (field === undefined) continue;
    const value = toWire(field, depth + 1);
    // Assigning to this label would set the prototype.
    if (label === '__proto__') Object.defineProperty(wire, label, { value, enumerable: true });
    else wire[label] = value;
  }
  return wire;
}

/** An object literal, as opposed to a chain, a date, a list or a typed value such as `{ $decimal }`. */
export function isLiteral(value: unknown): value is Readonly<Record<string, unknown>> {
  return tagOf(value) === 'Object' && !hasJson(value as object) && isRecord(value as Value);
}

function objectToWire(value: object, depth: number): Value {
  if (depth > DEEPEST) throw pastLimit(`A value contains itself, or is nested past the limit of ${DEEPEST} levels.`);
  if (SPECIFIER in value) return value[SPECIFIER] as Value;
  if (Array.isArray(value)) return Array.from(value, (item) => toWire(item, depth + 1));
  // Tags, unlike instanceof, also hold for the values of another frame or vm context.
  const tag = tagOf(value);
  if (tag === 'Date') return dateToWire(value as Date);
  if (tag === 'Uint8Array')
    return { $data: btoa(Array.from(value as Uint8Array, (byte) => String.fromCharCode(byte)).join('')) };
  if (hasJson(value)) return toWire(value.toJSON(), depth + 1);
  if (tag === 'Object') return recordToWire(value, depth);
  throw unsendable(tag === 'Promise' ? 'a Promise. Await it first' : `an object of type ${tag}`);
}

function dateToWire(date: Date): Value {
  if (Number.isNaN(date.getTime())) throw unsendable('an invalid Date');
  return { $date: date.toISOString() };
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

function hasJson(value: object): value is { toJSON(): unknown } {
  return 'toJSON' in value && typeof value.toJSON === 'function';
}

function unsendable(what: string): Error {
  return new TellwireError(ErrorCode.cannotCoerce, `Can't send ${what}.`);
}

export interface Reviver {
  readonly lexicon: Lexicon;
  chainOf(reference: ValueRecord): unknown;
}

/** A wire value as JavaScript has it. In a free-form value the labels are the user's, and stay as they are. */
export function fromWire(value: Value, reviver: Reviver, freeForm: boolean): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isList(value)) return value.map((item) => fromWire(item, reviver, freeForm));
  if (isRecord(value)) return recordFromWire(value, reviver, freeForm);
  if (isReference(value)) return reviver.chainOf(value);
  if (isDate(value)) return new Date(value.$date);
  return isData(value) ? Uint8Array.from(atob(value.$data), (byte) => byte.charCodeAt(0)) : value;
}

function recordFromWire(record: ValueRecord, reviver: Reviver, freeForm: boolean): unknown {
  const fields = Object.entries(record).map(([name, field]): [string, unknown] => {
    const label = freeForm ? undefined : reviver.lexicon.label(name);
    const spelling = label && !Object.hasOwn(record, label.spelling) ? label.spelling : name;
    return [spelling, fromWire(field, reviver, label?.freeForm ?? freeForm)];
  });
  return Object.fromEntries(fields);
}

import type { Lexicon } from '../specifiers/chains/lexicon.js';
import { DEEPEST, isLiteral, toWire } from '../specifiers/chains/wire.js';
import * as wire from '../values/value.js';
import type { Value, ValueRecord } from '../values/value.js';
import type { Realm } from './realm.js';
import { referentOf, specifierOf } from './referent.js';
import { identifier } from './spelling.js';

/** What `Path()` gives. */
export class FilePath {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

export interface Decoder {
  readonly realm: Realm;
  readonly lexicon: Lexicon;
  objectOf(reference: ValueRecord): unknown;
}

/** An object literal, such as the named parameters of a command. */
export function isNamed(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && !(value instanceof FilePath) && isLiteral(value);
}

export function encode(value: unknown): Value {
  return toWire(unwrapped(value, 0));
}

export function encodeRecord(fields: Readonly<Record<string, unknown>>): ValueRecord {
  return encode(fields) as ValueRecord;
}

function unwrapped(value: unknown, depth: number): unknown {
  const referent = referentOf(value);
  if (referent) return specifierOf(referent);
  if (value instanceof FilePath) return { $file: String(value) };
  if (depth > DEEPEST) return toWire(value, depth);
  if (Array.isArray(value)) return Array.from(value, (item) => unwrapped(item, depth + 1));
  if (!isNamed(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([label, field]) => [label, unwrapped(field, depth + 1)]));
}

/** A wire value as the script has it. In a free-form value the labels are the user's, and stay as they are. */
export function decode(value: Value, decoder: Decoder, freeForm: boolean): unknown {
  const { realm } = decoder;
  if (typeof value !== 'object' || value === null) return value;
  if (wire.isList(value)) return realm.array(value.map((item) => decode(item, decoder, freeForm)));
  if (wire.isReference(value)) return decoder.objectOf(value);
  if (wire.isDate(value)) return realm.date(value.$date);
  if (wire.isFile(value)) return new FilePath(value.$file);
  if (wire.isData(value)) return realm.bytes(value.$data);
  if (wire.isDecimal(value)) return exactNumber(value.$decimal);
  const record = realm.record(
    Object.entries(value).map(([label, field]) => decodeField(label, field, decoder, freeForm)),
  );
  // Scripts read an object's class from its properties by the four-letter code.
  return 'class' in record && !freeForm ? Object.defineProperty(record, 'pcls', { value: record.class }) : record;
}

function decodeField(label: string, field: Value, decoder: Decoder, freeForm: boolean): [string, unknown] {
  if (freeForm) return [label, decode(field, decoder, true)];
  if (label === 'class') return [label, classNames(field, decoder.realm)];
  return [identifier(label), decode(field, decoder, decoder.lexicon.label(label)?.freeForm ?? false)];
}

/** JXA spells classes as identifiers, though it leaves enumerators as they are. */
export function classNames(value: unknown, realm: Realm): unknown {
  if (Array.isArray(value)) return realm.array(value.map((item) => classNames(item, realm)));
  return typeof value === 'string' ? identifier(value) : value;
}

/** A decimal that a number would round stays text. */
function exactNumber(digits: string): number | string {
  return String(Number(digits)) === digits ? Number(digits) : digits;
}

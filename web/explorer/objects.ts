import type { Lexicon } from '../../src/specifiers/chains/lexicon.js';
import type { Reference, Value, ValueRecord } from '../../src/values/value.js';
import { namingPropertiesOf } from '../model/classes.js';
import { anonymous, classOf, keyOf, nameFrom, ownerIn, type Target } from '../model/targets.js';
import { numeral } from '../model/wording.js';
import { knownClass } from './classes.js';

type Send = <T = Value>(method: string, parameters?: object) => Promise<T>;

/** The server, spoken to in the wire's JSON, which keeps every term and value exactly. */
export interface Source {
  readonly lexicon: Lexicon;
  readonly send: Send;
  /** For reads that may visit a million objects. A connection's requests wait for each other, so these have their own. */
  readonly scan: Send;
}

/** What objects are called, by `keyOf`. */
export type Names = Readonly<Record<string, string>>;

const MOST_EXAMPLES = 6;

export async function ownerOf(source: Source, object: Reference): Promise<Target> {
  return ownerIn(await source.send<ValueRecord>('get', { target: object, properties: ['container'] }));
}

export function nameIn(names: Names, target: Target): string {
  return names[keyOf(target)] ?? anonymous(target);
}

/** Asks once for each class. Objects that have no name, or have just gone, are left out. */
export async function namesOf(source: Source, targets: readonly Target[]): Promise<Names> {
  const distinct = [...new Map(targets.map((target) => [keyOf(target), target])).values()];
  const named = [...new Set(distinct.map(classOf))].map(async (className) => {
    const kind = knownClass(source.lexicon, className);
    const target = distinct.filter((each) => classOf(each) === className);
    const properties = namingPropertiesOf(kind).map(({ name }) => name);
    const records = await source.send<ValueRecord[]>('get', { target, properties }).catch((): ValueRecord[] => []);
    return target.map((each, place) => [keyOf(each), nameFrom(kind, records[place] ?? {})] as const);
  });
  return Object.fromEntries((await Promise.all(named)).flat().filter(([, name]) => name !== ''));
}

export async function nameOf(source: Source, target: Target): Promise<string> {
  return nameIn(await namesOf(source, [target]), target);
}

/** The first few by name, and how many more there are. */
export async function examplesOf(source: Source, targets: readonly Target[]): Promise<string> {
  const shown = targets.slice(0, MOST_EXAMPLES);
  const names = await namesOf(source, shown);
  const rest = targets.length - shown.length;
  return shown.map((target) => nameIn(names, target)).join(', ') + (rest > 0 ? ` and ${numeral(rest)} more` : '');
}

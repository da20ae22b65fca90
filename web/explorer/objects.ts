import type { Lexicon } from '../../src/specifiers/chains/lexicon.js';
import { APPLICATION_SPECIFIER, type ApplicationSpecifier } from '../../src/specifiers/syntax.js';
import type { ClassView } from '../../src/values/dictionary-view.js';
import type { Reference, Value, ValueRecord } from '../../src/values/value.js';
import { APPLICATION_CLASS, classNamed, namingPropertiesOf } from './classes.js';

type Send = <T = Value>(method: string, parameters?: object) => Promise<T>;

/** The server, spoken to in the wire's JSON, which keeps every term and value exactly. */
export interface Source {
  readonly lexicon: Lexicon;
  readonly send: Send;
  /** For reads that may visit a million objects. A connection's requests wait for each other, so these have their own. */
  readonly scan: Send;
}

export type Target = Reference | ApplicationSpecifier;

/** What objects are called, by `keyOf`. */
export type Names = Readonly<Record<string, string>>;

/** What a record must have for `referenceIn`. */
export const IDENTITY = ['id', 'class'];

const LONGEST_NAME = 200;

export function isApplication(target: Target): target is ApplicationSpecifier {
  return '$application' in target;
}

export function classOf(target: Target): string {
  return isApplication(target) ? APPLICATION_CLASS : target.$element;
}

/** No two objects share an id, whatever their classes. */
export function keyOf(target: Target): string {
  return isApplication(target) ? APPLICATION_CLASS : `id ${target.id}`;
}

export function referenceIn(record: ValueRecord): Reference {
  return { $element: record.class, id: record.id } as Reference;
}

/** A `container` that is declared with a type that excludes the application is null at the top. */
export function ownerIn(record: ValueRecord): Target {
  return (record.container as Target | null) ?? APPLICATION_SPECIFIER;
}

export async function ownerOf(source: Source, object: Reference): Promise<Target> {
  return ownerIn(await source.send<ValueRecord>('get', { target: object, properties: ['container'] }));
}

export function nameIn(names: Names, target: Target): string {
  return names[keyOf(target)] ?? anonymous(target);
}

export function anonymous(target: Target): string {
  return isApplication(target) ? APPLICATION_CLASS : `${target.$element} id ${target.id}`;
}

/** Empty if the record has nothing to know the object by. */
export function nameFrom(kind: ClassView, record: ValueRecord): string {
  const parts = namingPropertiesOf(kind).map(({ name }) => record[name]);
  const texts = parts.filter((part) => typeof part === 'string');
  return texts.join(' ').trim().slice(0, LONGEST_NAME);
}

/** Asks once for each class. Objects that have no name, or have just gone, are left out. */
export async function namesOf(source: Source, targets: readonly Target[]): Promise<Names> {
  const distinct = [...new Map(targets.map((target) => [keyOf(target), target])).values()];
  const named = [...new Set(distinct.map(classOf))].map(async (className) => {
    const kind = classNamed(source.lexicon, className);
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

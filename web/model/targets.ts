import { APPLICATION_SPECIFIER, type ApplicationSpecifier } from '../../src/specifiers/syntax.js';
import type { ClassView } from '../../src/values/dictionary-view.js';
import type { Reference, ValueRecord } from '../../src/values/value.js';
import { APPLICATION_CLASS, namingPropertiesOf } from './classes.js';

/** An object, or the application. */
export type Target = Reference | ApplicationSpecifier;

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

export function anonymous(target: Target): string {
  return isApplication(target) ? APPLICATION_CLASS : `${target.$element} id ${target.id}`;
}

/** Empty if the record has nothing to know the object by. */
export function nameFrom(kind: ClassView, record: ValueRecord): string {
  const parts = namingPropertiesOf(kind).map(({ name }) => record[name]);
  const texts = parts.filter((part) => typeof part === 'string');
  return texts.join(' ').trim().slice(0, LONGEST_NAME);
}

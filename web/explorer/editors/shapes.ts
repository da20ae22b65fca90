import type { Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import type { Shape } from '../../../src/values/dictionary-view.js';
import { isData, isDate, isDecimal, isFile, isList, isRecord, isReference } from '../../../src/values/value.js';
import type { Value } from '../../../src/values/value.js';

/** The types that a value may have, missing value apart. */
export function membersOf(shape: Shape): Shape[] {
  if (shape.kind === 'union') return shape.members.flatMap(membersOf);
  return shape.kind === 'missing value' ? [] : [shape];
}

/** `date or missing value` is in essence a date. */
export function essenceOf(shape: Shape): Shape {
  const [only, ...others] = membersOf(shape);
  return only && others.length === 0 ? only : shape;
}

/** Whether the type says so. The server lets any property be missing, but most are not meant to be. */
export function isOptional(shape: Shape): boolean {
  return shape.kind === 'union' ? shape.members.some(isOptional) : shape.kind === 'missing value';
}

export function isNumeric(kind: Shape['kind']): boolean {
  return kind === 'integer' || kind === 'real' || kind === 'number' || kind === 'decimal';
}

/** Undefined unless the type is of objects alone. Null stands for any class. */
export function objectClassesIn(shape: Shape): (string | null)[] | undefined {
  const members = membersOf(shape);
  const classes = members.flatMap((member) => (member.kind === 'object' ? [member.class] : []));
  return classes.length > 0 && classes.length === members.length ? classes : undefined;
}

export function enumeratorsOf({ view }: Lexicon, enumeration: string): string[] {
  return view.enumerations.find(({ name }) => name === enumeration)?.enumerators.map(({ name }) => name) ?? [];
}

/** Whether a value already is of one member of a union. */
export function isOfShape(lexicon: Lexicon, value: Value, shape: Shape): boolean {
  switch (shape.kind) {
    case 'text':
    case 'class':
      return typeof value === 'string';
    case 'enumeration':
      return enumeratorsOf(lexicon, shape.enumeration).some((name) => name === value);
    case 'integer':
      return Number.isInteger(value);
    case 'real':
    case 'number':
      return typeof value === 'number';
    case 'boolean':
      return typeof value === 'boolean';
    default:
      return TESTS[shape.kind]?.(value) ?? true;
  }
}

const TESTS: Partial<Record<Shape['kind'], (value: Value) => boolean>> = {
  decimal: isDecimal,
  date: isDate,
  file: isFile,
  data: isData,
  object: isReference,
  list: isList,
  record: isRecord,
};

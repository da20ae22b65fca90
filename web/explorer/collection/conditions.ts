import type { WrittenTest } from '../../../src/specifiers/syntax.js';
import type { Operator } from '../../../src/values/compare.js';
import type { ClassView, Shape } from '../../../src/values/dictionary-view.js';
import { isList, type Value } from '../../../src/values/value.js';
import { namingPropertiesOf } from '../../model/classes.js';
import { essenceOf } from '../editors/shapes.js';

/** One line of a filter. While its value is null it is unfinished, and lets everything pass. */
export interface Condition {
  readonly key: string;
  readonly relation: Relation;
  readonly value: Value;
}

export type Relation = keyof typeof OPERATORS;

const OPERATORS = {
  is: '=',
  'is not': '!=',
  contains: 'contains',
  'begins with': 'begins with',
  'ends with': 'ends with',
  '<': '<',
  '≤': '<=',
  '>': '>',
  '≥': '>=',
  'is before': '<',
  'is after': '>',
  'is missing': '=',
  'is not missing': '!=',
} as const satisfies Record<string, Operator>;

const PRESENCE: readonly Relation[] = ['is missing', 'is not missing'];

export function relationsFor(shape: Shape): [Relation, ...Relation[]] {
  switch (essenceOf(shape).kind) {
    case 'text':
      return ['contains', 'is', 'is not', 'begins with', 'ends with', ...PRESENCE];
    case 'integer':
    case 'real':
    case 'number':
    case 'decimal':
      return ['is', 'is not', '<', '≤', '>', '≥', ...PRESENCE];
    case 'date':
      return ['is before', 'is after', 'is', ...PRESENCE];
    case 'list':
      return ['contains'];
    default:
      return ['is', 'is not', ...PRESENCE];
  }
}

export function takesValue(relation: Relation): boolean {
  return !PRESENCE.includes(relation);
}

/** The test that the search field and the filter make together. Each word of a search must be in the object's name. */
export function testFor(kind: ClassView, search = '', conditions: readonly Condition[] = []): WrittenTest | undefined {
  const naming = namingPropertiesOf(kind);
  const words = naming.length === 0 ? [] : search.split(/\s+/).filter(Boolean);
  const searches = words.flatMap((value) => {
    const tests = naming.map(({ name }): WrittenTest => ({ key: name, op: 'contains', value }));
    return tests.length === 1 ? tests : { or: tests };
  });
  const filters = conditions
    .filter(({ relation, value }) => !takesValue(relation) || value !== null)
    .map(({ key, relation, value }) => ({ key, op: OPERATORS[relation], value: takesValue(relation) ? value : null }));
  const tests = [...searches, ...filters];
  return tests.length > 1 ? { and: tests } : tests[0];
}

export function writeConditions(conditions: readonly Condition[]): string | undefined {
  if (conditions.length === 0) return undefined;
  return JSON.stringify(conditions.map(({ key, relation, value }) => [key, relation, value]));
}

/** An address may have been edited or cut short, so what cannot be read is left out. */
export function readConditions(text: string | null): Condition[] {
  try {
    return (JSON.parse(text ?? '[]') as Value[]).filter(isList).flatMap(([key, relation, value = null]) => {
      const isSound = typeof key === 'string' && typeof relation === 'string' && Object.hasOwn(OPERATORS, relation);
      return isSound ? { key, relation: relation as Relation, value } : [];
    });
  } catch {
    return [];
  }
}

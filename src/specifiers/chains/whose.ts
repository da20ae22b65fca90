import type { Operator } from '../../values/compare.js';
import { wrongShape } from '../../values/errors.js';
import { CANDIDATE_SPECIFIER, type ElementSpecifier, type PropertySpecifier, type WrittenTest } from '../syntax.js';
import type { Scope } from './scope.js';
import { isLiteral, toWire } from './wire.js';

const OPERATORS = new Map<string, Operator>([
  ['eq', '='],
  ['ne', '!='],
  ['lt', '<'],
  ['lte', '<='],
  ['gt', '>'],
  ['gte', '>='],
  ['beginsWith', 'begins with'],
  ['endsWith', 'ends with'],
  ['contains', 'contains'],
  ['in', 'in'],
]);

/** What a condition is about: the candidate itself, or the key that leads from it. */
interface Subject {
  readonly scope: Scope;
  readonly key?: PropertySpecifier | ElementSpecifier;
}

/** `{ completed: false, priority: { gte: 3 } }` as a test on objects of a scope. */
export function testFor(condition: unknown, scope: Scope): WrittenTest {
  return conditionOn({ scope }, condition);
}

export function allOf(tests: readonly WrittenTest[]): WrittenTest {
  const flat = tests.flatMap((test) => ('and' in test ? test.and : [test]));
  const [first] = flat;
  return first && flat.length === 1 ? first : { and: flat };
}

function conditionOn(subject: Subject, condition: unknown): WrittenTest {
  if (!isLiteral(condition)) return comparison(subject, '=', condition);
  const clauses = Object.entries(condition);
  if (subject.key && clauses.length === 0) throw wrongShape(`The condition on ${nameOf(subject.key)} is empty.`);
  return allOf(clauses.map(([word, operand]) => clause(subject, word, operand)));
}

function clause(subject: Subject, word: string, operand: unknown): WrittenTest {
  // Leaving such a clause out would widen the test, and a delete with it.
  if (operand === undefined) throw wrongShape(`"${word}" is undefined in a condition. For missing value, write null.`);
  if (word === 'not') return { not: conditionOn(subject, operand) };
  if (word === 'and' || word === 'or') {
    if (!Array.isArray(operand)) throw wrongShape(`"${word}" must be a list of conditions.`);
    const tests = operand.map((each) => conditionOn(subject, each));
    return word === 'and' ? allOf(tests) : { or: tests };
  }
  const operator = (subject.key ?? isPassage(subject)) && OPERATORS.get(word);
  return operator ? comparison(subject, operator, operand) : conditionOn(memberOf(subject, word), operand);
}

function memberOf({ scope, key }: Subject, word: string): Subject {
  if (key && !scope.find(word)) throw scope.unknown(word, [...OPERATORS.keys()]);
  const member = scope.member(word);
  const step = member.kind === 'property' ? { $property: member.name } : { $element: member.name };
  return { scope: member.scope, key: key ? { ...step, of: key } : step };
}

/** A word is a value by itself, as an object is not. */
function isPassage({ scope }: Subject): boolean {
  return scope.textKind === 'passage';
}

function comparison(subject: Subject, op: Operator, value: unknown): WrittenTest {
  const { key } = subject;
  if (!key && isPassage(subject)) return { key: CANDIDATE_SPECIFIER, op, value: toWire(value) };
  if (!key) throw wrongShape('A condition must be an object such as { name: "Milk" }.');
  return { key: '$property' in key && !key.of ? key.$property : key, op, value: toWire(value) };
}

function nameOf(key: PropertySpecifier | ElementSpecifier): string {
  return '$property' in key ? key.$property : key.$element;
}

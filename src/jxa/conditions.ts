import type { Scope } from '../specifiers/chains/scope.js';
import { allOf } from '../specifiers/chains/whose.js';
import { CANDIDATE_SPECIFIER, isRootedAtCandidate, type Specifier, type WrittenTest } from '../specifiers/syntax.js';
import type { Operator } from '../values/compare.js';
import { ErrorCode, misspelt, wrongShape } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import { suggest } from '../values/terms.js';
import { referentOf } from './referent.js';
import { encode, isNamed } from './wire.js';

type Key = string | Specifier;

const OPERATORS = new Map<string, Operator>([
  ['_equals', '='],
  ['=', '='],
  ['_contains', 'contains'],
  ['_beginsWith', 'begins with'],
  ['_endsWith', 'ends with'],
  ['_greaterThan', '>'],
  ['>', '>'],
  ['_greaterThanEquals', '>='],
  ['>=', '>='],
  ['_lessThan', '<'],
  ['<', '<'],
  ['_lessThanEquals', '<='],
  ['<=', '<='],
]);

/** `{ completed: false, priority: { _greaterThan: 2 } }` as a test on the objects of a scope. */
export function testOf(condition: unknown, scope: Scope): WrittenTest {
  if (!isNamed(condition)) throw wrongShape('"whose" needs an object such as { name: "Milk" }.');
  return allClauses(condition, (word, operand) => {
    if (word === '_match') return match(operand);
    if (scope.textKind === 'passage' && OPERATORS.has(word)) return testOn(CANDIDATE_SPECIFIER, { [word]: operand });
    return connective(word, operand, (each) => testOf(each, scope)) ?? testOn(keyOf(word, scope), operand);
  });
}

function allClauses(condition: object, test: (word: string, operand: unknown) => WrittenTest): WrittenTest {
  const clauses = Object.entries(condition);
  if (clauses.length === 0) throw wrongShape('A condition of "whose" is empty.');
  return allOf(clauses.map(([word, operand]) => test(word, operand)));
}

function connective(word: string, operand: unknown, test: (each: unknown) => WrittenTest): WrittenTest | undefined {
  if (word !== '_and' && word !== '_or' && word !== '_not') return undefined;
  const tests = (Array.isArray(operand) ? Array.from(operand) : [operand]).map(test);
  if (word !== '_not') return word === '_and' ? allOf(tests) : { or: tests };
  if (tests.length !== 1) throw wrongShape('"_not" takes one condition. Join several with "_and" or "_or".');
  return { not: allOf(tests) };
}

function match(operand: unknown): WrittenTest {
  const [subject, condition] = Array.isArray(operand) && operand.length === 2 ? (operand as unknown[]) : [];
  const key = referentOf(subject)?.path.specifier;
  if (key && isRootedAtCandidate(key)) return testOn(key, condition);
  throw wrongShape('"_match" takes a specifier and a value, as in [ObjectSpecifier().name, "Milk"].');
}

function keyOf(word: string, scope: Scope): Key {
  const { kind, name } = scope.member(word);
  return kind === 'property' ? name : { $element: name };
}

function testOn(key: Key, condition: unknown): WrittenTest {
  if (!isNamed(condition)) return comparison(key, '=', condition);
  return allClauses(
    condition,
    (word, operand) =>
      connective(word, operand, (each) => testOn(key, each)) ?? comparison(key, operatorOf(word), operand),
  );
}

function operatorOf(word: string): Operator {
  const operator = OPERATORS.get(word);
  if (operator) return operator;
  throw misspelt(ErrorCode.wrongShape, `"whose" has no operator ${briefValue(word)}.`, suggest(word, OPERATORS.keys()));
}

function comparison(key: Key, op: Operator, value: unknown): WrittenTest {
  // Taking it for missing value would match the wrong objects, and a delete with them.
  if (value === undefined) throw wrongShape('A value in "whose" is undefined. For missing value, write null.');
  return { key, op, value: encode(value) };
}

import type { Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import type { ElementSpecifier, Specifier, WrittenComparison, WrittenTest } from '../../../src/specifiers/syntax.js';
import { printValue } from '../../../src/values/print.js';
import { isReference } from '../../../src/values/value.js';
import { essenceOf } from '../editors/shapes.js';

const OPERATOR_WORDS: Record<string, string> = { '=': 'is', '!=': 'is not', '<=': '≤', '>=': '≥' };

/** The source of one of the Explorer's specifiers. Unlike the words of an error message, it cuts nothing short. */
export function asAppleScript(lexicon: Lexicon, specifier: Specifier): string {
  if (!('$element' in specifier)) return `application ${printValue(lexicon.view.name)}`;
  const { $element, id, of, whose } = specifier;
  if (id !== undefined) return `${$element} id ${printValue(id)}`;
  const container = of ? ` of ${asAppleScript(lexicon, of)}` : '';
  return `every ${$element}${container}${whose ? ` whose ${printTest(lexicon, specifier, whose)}` : ''}`;
}

function printTest(lexicon: Lexicon, subject: ElementSpecifier, test: WrittenTest): string {
  const inner = (each: WrittenTest): string =>
    'key' in each ? printComparison(lexicon, subject, each) : `(${printTest(lexicon, subject, each)})`;
  if ('and' in test) return test.and.map(inner).join(' and ');
  if ('or' in test) return test.or.map(inner).join(' or ');
  return 'not' in test ? `not (${printTest(lexicon, subject, test.not)})` : inner(test);
}

function printComparison(lexicon: Lexicon, { $element }: ElementSpecifier, comparison: WrittenComparison): string {
  const { key, op, value } = comparison as WrittenComparison & { key: string };
  const shape = lexicon.classNamed($element)?.properties.find(({ name }) => name === key)?.shape;
  const isTerm = key === 'class' || (shape && ['enumeration', 'class'].includes(essenceOf(shape).kind));
  const operand = isReference(value)
    ? asAppleScript(lexicon, value as Specifier)
    : isTerm && typeof value === 'string'
      ? value
      : printValue(value);
  return `${key} ${OPERATOR_WORDS[op] ?? op} ${operand}`;
}

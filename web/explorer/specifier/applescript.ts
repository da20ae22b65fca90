import type { Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import type { ElementSpecifier, WrittenComparison, WrittenTest } from '../../../src/specifiers/syntax.js';
import { Literals } from '../../applescript/literals.js';
import type { Target } from '../../model/targets.js';

const OPERATOR_WORDS: Record<string, string> = { '=': 'is', '!=': 'is not', '<=': '≤', '>=': '≥', in: 'is in' };

/** The source of one of the Explorer's specifiers. Unlike the words of an error message, it cuts nothing short. */
export function asAppleScript(lexicon: Lexicon, specifier: Target | ElementSpecifier): string {
  const literals = new Literals(lexicon.view, []);
  if (!('$element' in specifier) || specifier.id !== undefined) return literals.object(specifier as Target);
  const { $element, of, whose } = specifier as ElementSpecifier;

  function printTest(test: WrittenTest): string {
    const inner = (each: WrittenTest): string => ('key' in each ? printComparison(each) : `(${printTest(each)})`);
    if ('and' in test) return test.and.map(inner).join(' and ');
    if ('or' in test) return test.or.map(inner).join(' or ');
    return 'not' in test ? `not (${printTest(test.not)})` : printComparison(test);
  }

  function printComparison({ key, op, value }: WrittenComparison): string {
    const property = lexicon.classNamed($element)?.properties.find(({ name }) => name === key);
    const subject = property ? literals.property(property) : (key as string);
    const operand = key === 'class' && typeof value === 'string' ? value : literals.value(value, property?.shape);
    return `${subject} ${OPERATOR_WORDS[op] ?? op} ${operand}`;
  }

  const container = of ? ` of ${literals.object(of as Target)}` : '';
  return `every ${$element}${container}${whose ? ` whose ${printTest(whose)}` : ''}`;
}

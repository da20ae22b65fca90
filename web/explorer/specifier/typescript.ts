import { camelCase } from '../../../src/specifiers/chains/camel-case.js';
import type { Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import type { ElementSpecifier, Specifier, WrittenComparison, WrittenTest } from '../../../src/specifiers/syntax.js';
import type { Operator } from '../../../src/values/compare.js';
import { isDate, isList, isObject, isReference, type Value } from '../../../src/values/value.js';

const OPERATORS: Record<Operator, string> = {
  '=': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'lte',
  '>': 'gt',
  '>=': 'gte',
  'begins with': 'beginsWith',
  'ends with': 'endsWith',
  contains: 'contains',
  in: 'in',
};
const CONNECTIVES = ['and', 'or', 'not'];
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** What is needed of the application's chain. */
interface Root {
  $elements(className: string): { first(): object };
}

/** Writes the Explorer's specifiers as chains that start from `app`. */
export class ChainWriter {
  constructor(
    private readonly lexicon: Lexicon,
    private readonly app: object,
  ) {}

  write(specifier: Specifier): string {
    if (!('$element' in specifier)) return 'app';
    const { id, of, whose } = specifier;
    const every = (of ? this.write(of) : 'app') + this.#step(specifier);
    if (id !== undefined) return `${every}.byId(${this.#literal(id)})`;
    return whose ? `${every}.whose(${this.#condition(whose)})` : every;
  }

  #step(specifier: ElementSpecifier): string {
    const word = camelCase(this.lexicon.plural(specifier.$element));
    const isPlain = IDENTIFIER.test(word) && this.#leadsTo(word, specifier);
    return isPlain ? `.${word}` : `.$elements(${quote(specifier.$element)})`;
  }

  /** A method or a property may have taken the plural's name, which a real chain is the best judge of. */
  #leadsTo(word: string, { $element, of }: ElementSpecifier): boolean {
    try {
      const container = of && '$element' in of ? (this.app as Root).$elements(of.$element).first() : this.app;
      const chain = (container as Record<string, { toJSON(): ElementSpecifier }>)[word];
      return chain?.toJSON().$element === $element;
    } catch {
      return false;
    }
  }

  #condition(test: WrittenTest): string {
    const all = (tests: readonly WrittenTest[]): string => tests.map((each) => this.#condition(each)).join(', ');
    if ('not' in test) return `{ not: ${this.#condition(test.not)} }`;
    if ('or' in test) return `{ or: [${all(test.or)}] }`;
    if ('key' in test) return `{ ${this.#entry(test)} }`;
    const comparisons = test.and.filter((each) => 'key' in each);
    const keysDiffer = new Set(comparisons.map(({ key }) => key)).size === test.and.length;
    return keysDiffer
      ? `{ ${comparisons.map((each) => this.#entry(each)).join(', ')} }`
      : `{ and: [${all(test.and)}] }`;
  }

  #entry({ key, op, value }: WrittenComparison): string {
    const word = camelCase(key as string);
    const isBare = op === '=' && (!isObject(value) || isDate(value) || isReference(value));
    const operand = isBare ? this.#literal(value) : `{ ${OPERATORS[op]}: ${this.#literal(value)} }`;
    return `${label(CONNECTIVES.includes(word) ? `${word}_` : word)}: ${operand}`;
  }

  #literal(value: Value): string {
    if (typeof value === 'string') return quote(value);
    if (isList(value)) return `[${value.map((item) => this.#literal(item)).join(', ')}]`;
    if (!isObject(value)) return String(value);
    if (isDate(value)) return `new Date(${quote(value.$date)})`;
    if (isReference(value)) return this.write(value as Specifier);
    const fields = Object.entries(value).map(([name, field]) => `${label(name)}: ${this.#literal(field)}`);
    return `{ ${fields.join(', ')} }`;
  }
}

function label(name: string): string {
  return IDENTIFIER.test(name) ? name : quote(name);
}

function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (mark) => (mark === '\\"' ? '"' : mark === "'" ? "\\'" : mark))}'`;
}

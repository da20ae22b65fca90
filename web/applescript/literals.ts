import { RESERVED_WORDS } from '../../src/applescript/syntax/keywords.js';
import { tokensOf } from '../../src/applescript/syntax/lexer.js';
import { camelCase } from '../../src/specifiers/chains/camel-case.js';
import type { DictionaryView, Shape, TermView } from '../../src/values/dictionary-view.js';
import { printValue } from '../../src/values/print.js';
import { isDecimal, isFile, isList, isObject, isRecord, isReference, type Value } from '../../src/values/value.js';
import { classNamed } from '../model/classes.js';
import { keyOf, type Target } from '../model/targets.js';
import { Glossary, type Sense } from './glossary.js';

const ANY: Shape = { kind: 'any' };
const BEFORE_OBJECT = ['add', 'delete', 'move', 'remove'];
const WORDS = /^\p{L}[\p{L}\d_]*(?: [\p{L}\d_]+)*$/u;

/** Values and terms as source that runs. `printValue` is for people, and knows neither types nor variables. */
export class Literals {
  readonly #made: ReadonlySet<string>;
  readonly #variables = new Map<string, string>();

  /** The objects that the script itself makes will get other ids, so they go by variables. */
  constructor(
    private readonly dictionary: DictionaryView,
    made: readonly Target[],
  ) {
    this.#made = new Set(made.map(keyOf));
  }

  object(subject: Target): string {
    if ('$application' in subject) return `application ${printValue(this.dictionary.name)}`;
    const key = keyOf(subject);
    if (!this.#made.has(key))
      return `${this.#className(subject.$element, BEFORE_OBJECT, 'id')} id ${printValue(subject.id)}`;
    const words = `new ${subject.$element}`.replace(/[^\p{L}\d]+/gu, ' ').trim();
    const variable = this.#variables.get(key) ?? `${camelCase(words)}${this.#variables.size + 1}`;
    this.#variables.set(key, variable);
    return variable;
  }

  /** Undefined if nothing has referred to the object. */
  variableFor(subject: Target): string | undefined {
    return this.#variables.get(keyOf(subject));
  }

  /** For `make new`. */
  newClass(name: string): string {
    return this.#className(name, ['new'], 'at');
  }

  property({ name, code }: TermView): string {
    const isPlain = this.#readsAs(name, 'property', 'class', 'constant') && this.#standsApart(['set'], name, 'of');
    return isPlain || code === '' ? name : `«property ${code}»`;
  }

  value(value: Value, shape: Shape = ANY): string {
    const shapes = shape.kind === 'union' ? shape.members : [shape];
    if (typeof value === 'string') return this.#isEnumerator(value, shapes) ? value : printValue(value);
    if (isList(value)) {
      const item = shapes.find((each) => each.kind === 'list')?.item;
      return `{${value.map((each) => this.value(each, item)).join(', ')}}`;
    }
    if (isReference(value)) return this.object(value as Target);
    if (isFile(value)) return `POSIX file ${printValue(value.$file)}`;
    // A number in a script is a double, which would round it.
    if (isDecimal(value) && String(Number(value.$decimal)) !== value.$decimal) return printValue(value.$decimal);
    if (!isObject(value) || !isRecord(value)) return printValue(value);
    const fields = Object.entries(value).map(([label, field]) => `${this.#label(label)}:${this.value(field)}`);
    return `{${fields.join(', ')}}`;
  }

  #className(name: string, before: readonly string[], after: string): string {
    const code = classNamed(this.dictionary, name)?.code;
    return !code || (this.#readsAs(name, 'class') && this.#standsApart(before, name, after)) ? name : `«class ${code}»`;
  }

  /** The longest term wins, so `message id 3` names no message where `message id` is a property. */
  #standsApart(before: readonly string[], name: string, after: string): boolean {
    const { phrases } = Glossary.of(this.dictionary);
    const firstTermIn = (text: string): number => phrases.match([...tokensOf(text)], 0)?.length ?? 0;
    const runsOn = firstTermIn(`${name} ${after}`) > firstTermIn(name);
    return !runsOn && before.every((word) => firstTermIn(`${word} ${name}`) <= 1);
  }

  /** An enumerator that a script would take for something else goes as text, which the server accepts too. */
  #isEnumerator(name: string, shapes: readonly Shape[]): boolean {
    const kinds = shapes.map(({ kind }) => kind);
    return kinds.includes('enumeration') && !kinds.includes('text') && this.#readsAs(name, 'constant');
  }

  #label(label: string): string {
    const isPlain = /^[a-z]+$/.test(label) && (this.#senseOf(label) ?? 'property') === 'property';
    return isPlain ? label : `|${label.replace(/[|\\]/g, '\\$&')}|`;
  }

  #readsAs(name: string, ...senses: Sense[]): boolean {
    const sense = this.#senseOf(name);
    return WORDS.test(name) && !RESERVED_WORDS.has(name.toLowerCase()) && sense !== undefined && senses.includes(sense);
  }

  #senseOf(name: string): Sense | undefined {
    return Glossary.of(this.dictionary).find(name)?.sense;
  }
}

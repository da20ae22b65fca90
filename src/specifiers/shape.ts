import { OPERATORS } from '../values/compare.js';
import { pastLimit, wrongShape } from '../values/errors.js';
import type { Limits } from '../values/limits.js';
import { briefValue } from '../values/print.js';
import { isList, isObject, isSpecifier, type Value, type ValueRecord } from '../values/value.js';
import { SIDES, type LocationSpecifier, type Specifier } from './syntax.js';

const ORDINALS = ['first', 'middle', 'last', 'some'];
const KEY_FORMS = ['index', 'id', 'name', 'ordinal', 'from', 'before', 'after'];
const ELEMENT_KEYS = ['$element', 'of', 'whose', 'to', ...KEY_FORMS];

/** Checks that JSON is a well-formed specifier within the limits. It knows no dictionary. */
export class ShapeCheck {
  /** Whether a test's value holds a specifier, which may have to be resolved before binding. */
  hasSpecifierValues = false;
  #comparisons = 0;
  #whoseDepth = 0;

  constructor(private readonly limits: Limits) {}

  specifier(json: Value | undefined): Specifier {
    if (!isObject(json)) throw notSpecifier(json);
    if ('$element' in json) this.#element(json);
    else if ('$property' in json) this.#property(json);
    else if ('$application' in json) checkRoot(json, '$application');
    else if ('$it' in json) this.#candidate(json);
    else throw notSpecifier(json);
    return json as Specifier;
  }

  location(json: ValueRecord): LocationSpecifier {
    checkKeys(json, ['$location', 'of'], 'A location');
    const side = checkChoice(json.$location, SIDES, '$location');
    if (json.of !== undefined) this.specifier(json.of);
    else if (side === 'before' || side === 'after') throw wrongShape(`The location "${side}" needs "of".`);
    return json as LocationSpecifier;
  }

  /** The key of a test or a sort. */
  key(json: Value | undefined): string | Specifier {
    if (typeof json === 'string') return json;
    this.#whoseDepth++;
    const specifier = this.specifier(json);
    this.#whoseDepth--;
    return specifier;
  }

  #candidate(json: ValueRecord): void {
    checkRoot(json, '$it');
    if (this.#whoseDepth === 0) throw wrongShape('"$it" has a meaning only inside "whose" or "sort".');
  }

  #property(json: ValueRecord): void {
    checkKeys(json, ['$property', 'of'], 'A property specifier');
    if (typeof json.$property !== 'string') throw wrongShape('"$property" must be the name of a property.');
    if (json.of !== undefined) this.specifier(json.of);
  }

  #element(json: ValueRecord): void {
    if (typeof json.$element !== 'string') throw wrongShape('"$element" must be the name of a class.');
    checkKeys(json, ELEMENT_KEYS, 'An element specifier');
    let form: string | undefined;
    for (const key in json) {
      if (!KEY_FORMS.includes(key)) continue;
      if (form) throw wrongShape(`An element specifier takes one key form, not both "${form}" and "${key}".`);
      form = key;
    }
    if ('from' in json !== 'to' in json) throw wrongShape('A range needs both "from" and "to".');
    if (form) this.#keyForm(form, json);
    if (json.of !== undefined) this.specifier(json.of);
    if (json.whose !== undefined) this.#whose(json.whose);
  }

  #keyForm(form: string, json: ValueRecord): void {
    const key = json[form];
    if (form === 'id' || form === 'name') {
      if (typeof key !== 'string' && typeof key !== 'number') throw wrongShape(`"${form}" must be text or a number.`);
    } else if (form === 'index') checkInteger(key, form);
    else if (form === 'ordinal') checkChoice(key, ORDINALS, form);
    else if (form === 'from') for (const bound of ['from', 'to']) this.#bound(json[bound], bound);
    else this.specifier(key);
  }

  #bound(bound: Value | undefined, name: string): void {
    if (isObject(bound)) this.specifier(bound);
    else checkInteger(bound, name);
  }

  #whose(test: Value): void {
    if (this.#whoseDepth >= this.limits.whoseDepth) {
      throw pastLimit(`"whose" is nested past the limit of ${this.limits.whoseDepth} levels.`);
    }
    if (this.#whoseDepth === 0) this.#comparisons = 0;
    this.#test(test);
  }

  #test(test: Value | undefined): void {
    if (!isObject(test)) throw wrongShape(`A test must be an object, not ${briefValue(test ?? null)}.`);
    const connective = ['and', 'or', 'not'].find((word) => word in test);
    if (!connective) return this.#comparison(test);
    checkKeys(test, [connective], `A test with "${connective}"`);
    const operands = test[connective];
    if (connective === 'not') return this.#test(operands);
    if (!isList(operands)) throw wrongShape(`"${connective}" must be a list of tests.`);
    if (operands.length === 0) this.#countComparison();
    for (const operand of operands) this.#test(operand);
  }

  #comparison(test: ValueRecord): void {
    checkKeys(test, ['key', 'op', 'value'], 'A test');
    const { key, op, value } = test;
    if (key === undefined || op === undefined || value === undefined) {
      throw wrongShape('A test needs "key", "op" and "value", or one of "and", "or" and "not".');
    }
    checkChoice(op, OPERATORS, 'op');
    this.#countComparison();
    this.key(key);
    this.#value(value);
  }

  #value(value: Value): void {
    if (typeof value !== 'object' || value === null) return;
    if (!isSpecifier(value)) return Object.values(value).forEach((item) => this.#value(item));
    this.key(value);
    this.hasSpecifierValues = true;
  }

  #countComparison(): void {
    if (++this.#comparisons <= this.limits.comparisons) return;
    throw pastLimit(`The test is past the limit of ${this.limits.comparisons} comparisons. "in" counts as one.`);
  }
}

function notSpecifier(json: Value | undefined): Error {
  if (isObject(json) && '$location' in json) return wrongShape('A location cannot stand where objects are needed.');
  return wrongShape(`Expected a specifier such as {"$element":"task","index":1}, but got ${briefValue(json ?? null)}.`);
}

export function checkKeys(json: ValueRecord, allowed: readonly string[], what: string): void {
  for (const key in json) {
    if (!allowed.includes(key))
      throw wrongShape(`${what} has no key ${briefValue(key)}. It takes ${allowed.join(', ')}.`);
  }
}

function checkRoot(json: ValueRecord, tag: string): void {
  if (json[tag] !== true || Object.keys(json).length > 1) throw wrongShape(`Write this root as {"${tag}":true}.`);
}

function checkInteger(value: Value | undefined, name: string): void {
  if (!Number.isInteger(value)) throw wrongShape(`"${name}" must be an integer, not ${briefValue(value ?? null)}.`);
}

function checkChoice(value: Value | undefined, choices: readonly string[], name: string): string {
  if (typeof value === 'string' && choices.includes(value)) return value;
  throw wrongShape(`"${name}" must be one of ${choices.join(', ')}; not ${briefValue(value ?? null)}.`);
}

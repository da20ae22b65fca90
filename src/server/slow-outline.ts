import type { Command, Dictionary } from '../dictionary/dictionary.js';
import { hasReferenceText } from '../scripting/reference-text.js';
import { readRequest } from '../scripting/request.js';
import type { Service } from '../scripting/service.js';
import { printSpecifier, type Spelling } from '../specifiers/print.js';
import { ShapeCheck } from '../specifiers/shape.js';
import type { Specifier, WrittenTest } from '../specifiers/syntax.js';
import { TellwireError } from '../values/errors.js';
import { isList, isObject, isSpecifier, type Value, type ValueRecord } from '../values/value.js';
import { HIDDEN, outlineReferenceText } from './slow-reference-text.js';

const MOST_ITEMS = 3;
const MOST_CHARACTERS = 1000;

/**
 * A request in AppleScript's words, fit for a log. It is built from the dictionary's terms and the request's shape:
 * every name, id, value and script is hidden, and so is any word that the dictionary lacks.
 */
export function outline(service: Service, request: { readonly method?: Value; readonly params?: Value }): string {
  const text = new Outliner(service).request(request);
  return text.length > MOST_CHARACTERS ? text.slice(0, MOST_CHARACTERS) + HIDDEN : text;
}

class Outliner implements Spelling {
  readonly #dictionary: Dictionary;

  constructor(private readonly service: Service) {
    this.#dictionary = service.dictionary;
  }

  request({ method, params }: { readonly method?: Value; readonly params?: Value }): string {
    const command = typeof method === 'string' ? this.#dictionary.commands.find(method) : undefined;
    if (!command) return HIDDEN;
    const parts = unlessMalformed(() => {
      const { args } = readRequest(this.#dictionary, method as string, params);
      return command.parameters.all.flatMap(({ name }) => {
        const value = args[name];
        if (value === undefined) return [];
        return (name === 'target' ? '' : `${name} `) + this.#argument(command, name, value);
      });
    });
    return [command.name, ...(parts ?? [HIDDEN])].join(' ');
  }

  singular(className: string): string {
    return this.#dictionary.classes.find(className)?.name ?? HIDDEN;
  }

  plural(className: string): string {
    return this.#dictionary.classes.find(className)?.plural ?? HIDDEN;
  }

  property(spelling: string): string {
    for (const { properties } of this.#dictionary.classes.all) {
      const property = properties.find(spelling);
      if (property) return property.name;
    }
    return HIDDEN;
  }

  #argument(command: Command, name: string, value: Value): string {
    const place = command.standard ? `${command.name} ${name}` : undefined;
    if (typeof value === 'string') {
      if (place === 'make new' || place === 'count each') return this.singular(value);
      const isReference = hasReferenceText({ command, args: { [name]: value }, options: {} });
      return isReference ? outlineReferenceText(this.#dictionary, value) : HIDDEN;
    }
    if (place === 'transaction commands')
      return listed(value, (each) => (isObject(each) ? this.request(each) : HIDDEN));
    if (place === 'get sort' || place === 'watch sort') return listed(value, (each) => this.#sortKey(each));
    if (isObject(value)) return this.#objects(value);
    const isObjects = isList(value) && value.every((each) => isSpecifier(each) || typeof each === 'string');
    return isObjects && name === 'target' ? listed(value, (each) => this.#argument(command, name, each)) : HIDDEN;
  }

  #sortKey(sort: Value): string {
    const key = isObject(sort) ? sort.key : undefined;
    if (typeof key === 'string') return this.property(key);
    return isObject(key) ? this.#objects(key) : HIDDEN;
  }

  #objects(json: ValueRecord): string {
    const check = new ShapeCheck(this.service.limits);
    const printed = unlessMalformed(() => {
      if (!('$location' in json)) return printSpecifier(blank(check.key(json) as Specifier), this);
      const { $location, of } = check.location(json);
      return printSpecifier({ $location, of: of && blank(of) }, this);
    });
    return printed ?? HIDDEN;
  }
}

function listed(value: Value, print: (item: Value) => string): string {
  if (!isList(value)) return HIDDEN;
  const rest = value.length > MOST_ITEMS ? [`and ${value.length - MOST_ITEMS} more`] : [];
  return `{${[...value.slice(0, MOST_ITEMS).map(print), ...rest].join(', ')}}`;
}

function unlessMalformed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TellwireError) return undefined;
    throw error;
  }
}

function blank(specifier: Specifier): Specifier {
  const fields = Object.entries(specifier).map(([key, value]: [string, unknown]) => {
    if (key === 'name' || key === 'id') return [key, HIDDEN];
    if (key === 'whose') return [key, blankTest(value as WrittenTest)];
    return [key, typeof value === 'object' ? blank(value as Specifier) : value];
  });
  return Object.fromEntries(fields) as Specifier;
}

function blankTest(test: WrittenTest): WrittenTest {
  if ('not' in test) return { not: blankTest(test.not) };
  if ('and' in test) return { and: test.and.map(blankTest) };
  if ('or' in test) return { or: test.or.map(blankTest) };
  const { key, op, value } = test;
  return {
    key: typeof key === 'string' ? key : blank(key),
    op,
    value: isSpecifier(value) ? blank(value as Specifier) : HIDDEN,
  };
}

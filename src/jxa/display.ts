import { types } from 'node:util';
import type { Lexicon } from '../specifiers/chains/lexicon.js';
import type { ElementSpecifier, LocationSpecifier, Specifier, WrittenTest } from '../specifiers/syntax.js';
import { isDate, isFile, isList, isSpecifier, type Value } from '../values/value.js';
import { isUnmade, referentOf, specifierOf, type Referent } from './referent.js';
import { constructorName, identifier } from './spelling.js';
import { FilePath } from './wire.js';

const OPERATOR_NAMES: Readonly<Record<string, string>> = {
  contains: '_contains',
  'begins with': '_beginsWith',
  'ends with': '_endsWith',
};

interface Style {
  text(text: string): string;
  list(items: string): string;
  record(fields: string): string;
  path(path: string): string;
}

const quoted = (text: string): string => JSON.stringify(text);
const HUMAN: Style = { text: String, list: String, record: String, path: String };
const SOURCE: Style = {
  text: quoted,
  list: (items) => `[${items}]`,
  record: (fields) => `{${fields}}`,
  path: (path) => `Path(${quoted(path)})`,
};

/** A value as `osascript` prints it by default: text bare, and no brackets. */
export function humanText(value: unknown): string {
  return display(value, HUMAN, []);
}

/** A value as `osascript -s s` and `Automation.getDisplayString` give it. */
export function displayString(value: unknown): string {
  return display(value, SOURCE, []);
}

export function displayReferent(referent: Referent): string {
  if (isUnmade(referent)) return `app.${constructorName(referent.className)}(${displayString(referent.properties)})`;
  return displaySpecifier(specifierOf(referent), referent.path.origin.scopes.lexicon);
}

function display(value: unknown, style: Style, within: readonly unknown[]): string {
  const referent = referentOf(value);
  if (referent) return displayReferent(referent);
  if (typeof value === 'string') return style.text(value);
  if (typeof value === 'function') return `[function ${value.name || 'anonymous'}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof FilePath) return style.path(String(value));
  if (types.isDate(value) || types.isRegExp(value) || types.isNativeError(value)) return String(value);
  if (types.isPromise(value)) return '[object Promise]';
  if (within.includes(value)) return '[circular]';
  const show = (part: unknown): string => display(part, style, [...within, value]);
  if (Array.isArray(value)) return style.list(Array.from(value, show).join(', '));
  const fields = Object.entries(value).map(([label, field]) => `${style.text(label)}:${show(field)}`);
  return style.record(fields.join(', '));
}

function displaySpecifier(specifier: Specifier | LocationSpecifier | undefined, lexicon: Lexicon): string {
  if (!specifier || '$application' in specifier) return `Application(${quoted(lexicon.view.name)})`;
  if ('$it' in specifier) return 'ObjectSpecifier()';
  const container = displaySpecifier(specifier.of, lexicon);
  if ('$location' in specifier) return `${container}.${specifier.$location}`;
  if ('$property' in specifier) return `${container}.${identifier(specifier.$property)}`;
  const filter = specifier.whose ? `.whose(${displayTest(specifier.whose, lexicon)})` : '';
  return `${container}.${identifier(lexicon.plural(specifier.$element))}${filter}${displayKey(specifier)}`;
}

function displayKey({ index, id, name, ordinal }: ElementSpecifier): string {
  if (index !== undefined) return `.at(${index < 0 ? index : index - 1})`;
  if (id !== undefined) return `.byId(${JSON.stringify(id)})`;
  if (name !== undefined) return `.byName(${JSON.stringify(name)})`;
  return ordinal ? `.${ordinal === 'some' ? 'any' : ordinal}` : '';
}

function displayTest(test: WrittenTest, lexicon: Lexicon): string {
  const join = (word: string, tests: readonly WrittenTest[]): string =>
    `{${word}: [${tests.map((each) => displayTest(each, lexicon)).join(', ')}]}`;
  if ('and' in test) return join('_and', test.and);
  if ('or' in test) return join('_or', test.or);
  if ('not' in test) return join('_not', [test.not]);
  const key = typeof test.key === 'string' ? { $property: test.key } : test.key;
  const subject = displaySpecifier({ of: { $it: true }, ...key }, lexicon);
  const value = displayOperand(test.value, lexicon);
  const condition = test.op === '=' ? value : `{${OPERATOR_NAMES[test.op] ?? quoted(test.op)}: ${value}}`;
  return `{_match: [${subject}, ${condition}]}`;
}

function displayOperand(value: Value, lexicon: Lexicon): string {
  if (isList(value)) return SOURCE.list(value.map((item) => displayOperand(item, lexicon)).join(', '));
  if (isSpecifier(value)) return displaySpecifier(value as Specifier, lexicon);
  if (isDate(value)) return `new Date(${quoted(value.$date)})`;
  return isFile(value) ? SOURCE.path(value.$file) : JSON.stringify(value);
}

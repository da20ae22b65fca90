import type { Class } from '../dictionary/dictionary.js';
import type { Bound, BoundElement } from '../specifiers/bound.js';
import type { Specifier } from '../specifiers/syntax.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Query } from './query.js';

export function cannotGet(query: Query, code: number, bound: Pick<Bound, 'written'>, reason: string): TellwireError {
  return new TellwireError(code, `Can't get ${query.vocabulary.print(bound.written)}. ${capitalised(reason)}`);
}

/** `container` is named only where the specifier does not already say which it is. */
export function noSuchIndex(query: Query, bound: BoundElement, count: number, container?: Key): TellwireError {
  const matching = bound.test ? ` that ${count === 1 ? 'matches' : 'match'}` : '';
  let verb = container === undefined ? 'it has' : `${describe(query, container)} has`;
  if (bound.of?.kind === 'application') verb = count === 1 ? 'there is' : 'there are';
  const hint = bound.selector.form === 'index' && bound.selector.index === 0 ? ' Indexes begin at 1.' : '';
  return cannotGet(query, ErrorCode.noSuchIndex, bound, `${verb} ${counted(count, bound.class)}${matching}.${hint}`);
}

export function noSuchObject(query: Query, bound: BoundElement, container?: Key): TellwireError {
  const where = container === undefined ? '' : ` in ${describe(query, container)}`;
  return cannotGet(query, ErrorCode.noSuchObject, bound, `There is no such ${bound.class.name}${where}.`);
}

export function notSingle(query: Query, written: Specifier): TellwireError {
  return new TellwireError(
    ErrorCode.notSingle,
    `One object is needed here, but ${query.vocabulary.print(written)} is a plural.`,
  );
}

/** An object in AppleScript's words. */
export function describe(query: Query, key: Key): string {
  if (key === APPLICATION) return 'the application';
  return `${query.layout.storedClass(key).name} id ${JSON.stringify(query.layout.id(key))}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function counted(count: number, { name, plural }: Class): string {
  return `${count === 0 ? 'no' : count} ${count === 1 ? name : plural}`;
}

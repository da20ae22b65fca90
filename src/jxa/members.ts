import { Path } from '../specifiers/chains/path.js';
import type { Meaning } from '../specifiers/chains/scope.js';
import { SIDES } from '../specifiers/syntax.js';
import { wrongShape } from '../values/errors.js';
import { assign, countOf, make, perform, valueOf } from './commands.js';
import { ElementArray, ORDINALS } from './element-array.js';
import { elementArrayOf, isUnmade, type Draft, type Referent } from './referent.js';
import type { Runtime } from './runtime.js';
import { identifier } from './spelling.js';

export const INDEX = /^-?\d+$/;

/** These mean the command, whatever the dictionary calls its properties. */
const RESERVED = new Set(['exists', 'delete', 'make']);

/** What `specifier[word]` gives. */
export function memberOf(runtime: Runtime, referent: Referent, word: string): unknown {
  if (isUnmade(referent)) return draftMember(runtime, referent, word);
  const method = methodOf(runtime, referent, word);
  if (method) return runtime.realm.guard(method);
  if (word === 'length' && !hasLength(referent)) return lengthOf(runtime, referent);
  if (INDEX.test(word) && !elementArrayOf(referent)) return itemsOf(runtime, referent).at(Number(word));
  const member = follow(runtime, referent, word);
  return member ? runtime.specifier(member) : unusable(runtime, referent.path.scope.unknown(word));
}

/** What `specifier[word] = value` does. */
export function setMember(runtime: Runtime, referent: Referent, word: string, value: unknown): void {
  if (isUnmade(referent)) {
    referent.properties[word] = value;
    return;
  }
  const member = follow(runtime, referent, word);
  if (!member) throw referent.path.scope.unknown(word);
  assign(runtime, member, value);
}

/**
 * What `specifier(...args)` gives: its value. A property that is named like a command is that command if given
 * arguments.
 */
export function call(runtime: Runtime, referent: Referent, args: readonly unknown[]): unknown {
  if (referent.side) return runtime.specifier(referent);
  const { specifier } = referent.path;
  if ('name' in specifier && typeof args[0] === 'function') {
    throw wrongShape(
      `An element array has no method "${specifier.name}". Call it first to get an array, as in tasks().map(…).`,
    );
  }
  const command = args.length > 0 && '$property' in specifier && runtime.lexicon.commands.find(specifier.$property);
  if (!command) return valueOf(runtime, referent, args[0]);
  const { origin } = runtime.root;
  const path = specifier.of ? new Path(specifier.of, origin, origin.scopes.of()) : runtime.root;
  return perform(runtime, { path }, command.name, args);
}

/** The members are fixed when a loop begins, so deleting inside it is safe. */
export function itemsOf(runtime: Runtime, referent: Referent): unknown[] {
  const value = valueOf(runtime, referent);
  return Array.isArray(value) ? value : runtime.realm.array(value === null ? [] : [value]);
}

/** Whether `length` is a property in the dictionary. Otherwise it is a number, as JavaScript has it. */
function hasLength(referent: Referent): boolean {
  const { scope } = referent.path;
  return !elementArrayOf(referent) && scope.textKind !== 'passage' && scope.find('length') !== undefined;
}

function lengthOf(runtime: Runtime, referent: Referent): number {
  if (elementArrayOf(referent)) return countOf(runtime, referent);
  const value = valueOf(runtime, referent);
  return typeof value === 'string' || Array.isArray(value) ? value.length : 0;
}

function arrayOf(runtime: Runtime, referent: Referent): ElementArray | undefined {
  const every = elementArrayOf(referent);
  return every && new ElementArray(runtime, referent, every);
}

function methodOf(runtime: Runtime, referent: Referent, word: string): ((...args: unknown[]) => unknown) | undefined {
  if (word === 'get' && !referent.path.isApplication) return (named) => valueOf(runtime, referent, named);
  if (word === 'set' && !referent.path.isApplication) return (value) => assign(runtime, referent, value);
  const ofArray = arrayOf(runtime, referent)?.method(word);
  if (ofArray) return ofArray;
  const meaning = RESERVED.has(word) ? { kind: 'command', name: word } : meaningOf(referent, word);
  return meaning?.kind === 'command' ? (...args) => perform(runtime, referent, meaning.name, args) : undefined;
}

function follow(runtime: Runtime, referent: Referent, word: string): Referent | undefined {
  const { path, options } = referent;
  const array = arrayOf(runtime, referent);
  if (array && INDEX.test(word)) return array.at(word);
  const meaning = meaningOf(referent, word);
  if (meaning && meaning.kind !== 'command') return { path: path.member(meaning), options };
  const side = SIDES.find((each) => each === word);
  if (side) return { path, side };
  const ordinal = ORDINALS.get(word);
  return ordinal ? array?.select({ ordinal }) : array?.byName(word);
}

/** On an element array any other word is a name, so `folders['Notes']` is a folder, and `folders.notes` their notes. */
function meaningOf(referent: Referent, word: string): Meaning | undefined {
  const meaning = referent.path.scope.find(word === 'pcls' ? 'class' : word);
  if (!meaning || !elementArrayOf(referent)) return meaning;
  return !/^\p{Lu}|\s/u.test(word) || word === meaning.name.replace(/\s/g, '') ? meaning : undefined;
}

function draftMember(runtime: Runtime, draft: Draft, word: string): unknown {
  if (word === 'make') return runtime.realm.guard((named?: unknown) => make(runtime, draft, named));
  if (word === 'exists') return () => false;
  if (word === 'class') return () => identifier(draft.className);
  if (Object.hasOwn(draft.properties, word)) return () => draft.properties[word];
  return draft.path;
}

/** As on a Mac, an unknown term fails when it is used, not when it is named. */
function unusable(runtime: Runtime, error: Error): object {
  const fail = runtime.realm.guard((): never => {
    throw error;
  });
  return new Proxy(fail, { get: fail, set: fail });
}

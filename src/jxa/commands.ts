import { isFreeForm } from '../specifiers/chains/lexicon.js';
import { APPLICATION_SPECIFIER } from '../specifiers/syntax.js';
import type { CommandView } from '../values/dictionary-view.js';
import { wrongShape } from '../values/errors.js';
import { looseSpelling } from '../values/terms.js';
import type { ValueRecord } from '../values/value.js';
import { elementArrayOf, referentOf, specifierOf, type Draft, type Referent } from './referent.js';
import type { Runtime } from './runtime.js';
import { classNames, encodeRecord, isNamed } from './wire.js';

/** What a comparison leaves out unless it is asked to consider it. It considers all else unless asked to ignore it. */
const IGNORED_BY_DEFAULT = ['case', 'numeric strings', 'expansion', 'application responses'];
/** These take the application as their target when they are given no other. */
const ABOUT_THE_APPLICATION = new Set(['get', 'count', 'exists']);

/** The value of a specifier: what calling it gives. */
export function valueOf(runtime: Runtime, referent: Referent, named: unknown = {}): unknown {
  const { path, options } = referent;
  const params = { ...options, ...encodeRecord(namedIn('get', named)), target: specifierOf(referent) };
  const value = runtime.send('get', params, path.freeForm);
  const isClass = '$property' in path.specifier && path.specifier.$property === 'class';
  return isClass ? classNames(value, runtime.realm) : value;
}

export function assign(runtime: Runtime, referent: Referent, to: unknown): void {
  if (to === undefined) throw wrongShape(`Can't set ${referent.path.print()} to undefined. To clear it, write null.`);
  runtime.send('set', { ...referent.options, ...encodeRecord({ to }), target: specifierOf(referent) });
}

export function countOf(runtime: Runtime, referent: Referent): number {
  return runtime.send('count', { ...referent.options, target: specifierOf(referent) }) as number;
}

/** Makes the object that a constructor described, which stands for the real one from then on. */
export function make(runtime: Runtime, draft: Draft, named: unknown = {}): unknown {
  const { className, properties, data } = draft;
  const params = { new: className, 'with properties': properties, 'with data': data, ...namedIn('make', named) };
  const result = runtime.send('make', encodeRecord(params));
  // A part of a text is its string, and no object.
  if (typeof result === 'string') return result;
  const made = referentOf(result);
  if (made) draft.become(made.path);
  return runtime.specifier(draft);
}

/**
 * A command takes a direct parameter, named parameters and modifiers, each of which may be left out.
 * Without a direct parameter, the object that it is called on is its target, or for `make` its container.
 */
export function perform(runtime: Runtime, subject: Referent, name: string, args: readonly unknown[]): unknown {
  const command = runtime.lexicon.view.commands.find((each) => each.name === name);
  const hasDirect = args.length > 0 && isDirect(args[0], command);
  const [target, named, modifiers] = hasDirect ? args : [undefined, ...args];
  const given = encodeRecord({ ...linking(name, namedIn(name, named)), ...(hasDirect && { target }) });
  const options = { ...subject.options, ...referentOf(target)?.options, ...optionsOf(modifiers) };
  const params = { ...options, ...(!hasDirect && implied(subject, name, command)), ...given };
  const result = runtime.send(name, params, command?.result ? isFreeForm(command.result.shape) : false);
  return result === null && !command?.result ? undefined : result;
}

/** The request's options, for modifiers such as `{ considering: 'case' }`. */
export function optionsOf(modifiers: unknown): ValueRecord {
  if (modifiers === undefined) return {};
  if (!isNamed(modifiers)) throw wrongShape('Modifiers go in an object, such as { considering: "case" }.');
  const listed = (given: unknown): string[] => [given ?? []].flat().map(String);
  const considering = listed(modifiers.considering).filter((each) => IGNORED_BY_DEFAULT.includes(each));
  const ignoring = listed(modifiers.ignoring).filter((each) => !IGNORED_BY_DEFAULT.includes(each));
  return {
    ...(considering.length > 0 && { $considering: considering }),
    ...(ignoring.length > 0 && { $ignoring: ignoring }),
  };
}

export function namedIn(method: string, named: unknown = {}): Readonly<Record<string, unknown>> {
  if (isNamed(named)) return named;
  throw wrongShape(`The parameters of "${method}" go by name, in an object.`);
}

/**
 * An object literal is the named parameters, unless the command takes a record and the labels are not its
 * parameters'.
 */
function isDirect(first: unknown, command: CommandView | undefined): boolean {
  if (!isNamed(first)) return true;
  const direct = command?.parameters.find(({ name }) => name === 'target');
  if (!command || command.standard || !direct || !(isFreeForm(direct.shape) || direct.shape.kind === 'record')) {
    return false;
  }
  const names = command.parameters.map(({ name }) => looseSpelling(name));
  return Object.keys(first).some((label) => !names.includes(looseSpelling(label)));
}

/** Scripts link with `add(tag, { to: task.tags })`, where the protocol takes the container itself. */
function linking(name: string, named: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>> {
  if (name !== 'add' && name !== 'remove') return named;
  const label = name === 'add' ? 'to' : 'from';
  const place = referentOf(named[label]);
  const every = place && elementArrayOf(place);
  return every && !every.whose ? { ...named, [label]: every.of ?? APPLICATION_SPECIFIER } : named;
}

function implied(subject: Referent, name: string, command: CommandView | undefined): ValueRecord {
  const specifier = specifierOf(subject);
  if ('$application' in specifier) return ABOUT_THE_APPLICATION.has(name) ? { target: specifier } : {};
  if (name === 'make') return { at: specifier };
  return !command || command.parameters.some((each) => each.name === 'target') ? { target: specifier } : {};
}

import { posix } from 'node:path';
import type { ClassView } from '../values/dictionary-view.js';
import { ErrorCode, hasCode, TellwireError } from '../values/errors.js';
import { briefValue, printValue } from '../values/print.js';
import { additionNamed } from './additions.js';
import { namedIn } from './commands.js';
import { notUnderstood, SCRIPT_ERROR } from './failures.js';
import { Draft } from './referent.js';
import type { Runtime } from './runtime.js';
import { specifierProxy, type Overlay } from './specifier.js';
import { constructorName, identifier } from './spelling.js';

/** AppleScript's error for telling an application that is not there. */
const NOT_RUNNING = -600;

const SETTINGS = ['includeStandardAdditions', 'strictPropertyScope', 'strictCommandScope', 'strictParameterType'];

const INTROSPECTION = new Map<string, (view: ClassView, runtime: Runtime) => string[]>([
  ['propertiesOfClass', (view) => view.properties.map(({ name }) => name)],
  ['elementsOfClass', (view, { lexicon }) => view.elements.map(({ type }) => lexicon.plural(type))],
  ['commandsOfClass', (view) => [...view.respondsTo]],
]);

/** The global `Application`, which can be called with or without `new`. */
export function applicationFunction(runtime: Runtime): object {
  const known = new Set(runtime.bridge.names.map((name) => name.toLowerCase()));
  const current = applicationProxy(runtime, true);
  const open = runtime.realm.guard((given: unknown): object => {
    const name = posix.basename(String(given), '.app');
    if (!known.has(name.toLowerCase())) checkName(runtime, name);
    known.add(name.toLowerCase());
    return applicationProxy(runtime, false);
  });
  return Object.assign(constructible(open), { currentApplication: () => current });
}

export function constructible(make: (...args: unknown[]) => object): (...args: unknown[]) => object {
  return function (...args) {
    return make(...args);
  };
}

/** Only the server knows the aliases that it was started with. */
function checkName(runtime: Runtime, name: string): void {
  const own = runtime.lexicon.view.name;
  if (name.toLowerCase() === own.toLowerCase()) return;
  try {
    runtime.bridge.request('run script', { source: `tell application ${printValue(name)} to get name` });
  } catch (error) {
    if (!hasCode(error, NOT_RUNNING)) throw error;
    const reason = `A script can tell only ${briefValue(own)}, not ${briefValue(name)}.`;
    const advice = `${reason} To give it that name too, use --alias.`;
    throw new TellwireError(SCRIPT_ERROR, `Application can't be found. ${advice}`);
  }
}

function applicationProxy(runtime: Runtime, isCurrent: boolean): object {
  const referent = {
    get path() {
      return runtime.root;
    },
  };
  return specifierProxy(runtime, referent, new ApplicationWords(runtime, isCurrent));
}

/** What an application has beyond any object: settings, Standard Additions and constructors. */
class ApplicationWords implements Overlay {
  readonly #settings = new Map(SETTINGS.map((name) => [name, false]));

  constructor(
    private readonly runtime: Runtime,
    private readonly isCurrent: boolean,
  ) {}

  get(word: string): unknown {
    if (this.#settings.has(word)) return this.#settings.get(word);
    const method = this.#addition(word) ?? this.#method(word);
    return method ? this.runtime.realm.guard(method) : this.#constructorNamed(word);
  }

  set(word: string, value: unknown): boolean {
    if (!this.#settings.has(word)) return false;
    this.#settings.set(word, Boolean(value));
    return true;
  }

  /** A named application's own terms come first. `run script` is the protocol's, and not one of them. */
  #addition(word: string): ((...args: unknown[]) => unknown) | undefined {
    const addition = additionNamed(this.runtime, word);
    if (!addition || (!this.isCurrent && word !== 'runScript' && this.runtime.root.scope.find(word))) return undefined;
    return (...args) => {
      if (this.#settings.get('includeStandardAdditions')) return addition(...args);
      throw notUnderstood(`"${word}" is a Standard Addition: first set includeStandardAdditions to true.`);
    };
  }

  #method(word: string): ((...args: unknown[]) => unknown) | undefined {
    const { runtime } = this;
    if (word === 'running') return () => true;
    if (word === 'parentOfClass') return (name) => identifier(this.#classNamed(name).inherits ?? 'item');
    const list = INTROSPECTION.get(word);
    return list && ((name) => runtime.realm.array(list(this.#classNamed(name), runtime).map(identifier)));
  }

  #classNamed(name: unknown): ClassView {
    const { root, lexicon } = this.runtime;
    const view = lexicon.classNamed(root.scope.elements(String(name)).name);
    if (view) return view;
    throw new TellwireError(ErrorCode.unknownTerm, `The dictionary does not describe ${briefValue(String(name))}.`);
  }

  #constructorNamed(word: string): unknown {
    const { runtime } = this;
    const name = /^\p{Lu}/u.test(word) ? runtime.lexicon.classes.find(word)?.name : undefined;
    if (name === undefined || constructorName(name).toLowerCase() !== word.toLowerCase()) return undefined;
    return constructible(
      runtime.realm.guard((properties, data) =>
        runtime.specifier(new Draft(name, { ...namedIn(word, properties) }, data)),
      ),
    );
  }
}

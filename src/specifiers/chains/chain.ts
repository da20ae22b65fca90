import { ErrorCode, misspelt, TellwireError, wrongShape } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import type { Value } from '../../values/value.js';
import type { ElementSpecifier, LocationSpecifier, Side, Specifier } from '../syntax.js';
import { camelCase } from './camel-case.js';
import { Path, type Call, type Origin } from './path.js';
import { allOf, testFor } from './whose.js';
import { fromWire, isLiteral, recordToWire, SPECIFIER, toWire } from './wire.js';

type Named = Readonly<Record<string, unknown>>;

// A symbol, since every name that a chain uses for itself is one fewer for the dictionary's terms.
const PATH = Symbol('path');
const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const PAGE_SIZE = 1000;

/** These mean the command on every chain, whatever the dictionary calls its properties. */
const STANDARD_COMMANDS = new Set(['delete', 'count', 'exists', 'duplicate', 'move', 'add', 'remove']);
/** What test runners, loggers and frameworks read from any object that they meet, expecting undefined. */
const PROBE =
  /^(?:[$_@]|(?:asymmetricMatch|nodeType|nodeName|tagName|hasAttribute|inspect|length|message|stack|window)$)/;

/** A chain as it runs. The types that its users see are in typed.ts. */
export class LiveChain {
  readonly [PATH]: Path;

  constructor(path: Path) {
    this[PATH] = path;
    Object.freeze(this);
  }

  byIndex(index: number): LiveChain {
    return select(this, 'byIndex', { index });
  }

  byId(id: string | number): LiveChain {
    return select(this, 'byId', { id });
  }

  byName(name: string): LiveChain {
    return select(this, 'byName', { name });
  }

  first(): LiveChain {
    return select(this, 'first', { ordinal: 'first' });
  }

  middle(): LiveChain {
    return select(this, 'middle', { ordinal: 'middle' });
  }

  last(): LiveChain {
    return select(this, 'last', { ordinal: 'last' });
  }

  some(): LiveChain {
    return select(this, 'some', { ordinal: 'some' });
  }

  range(from: unknown, to: unknown): LiveChain {
    return select(this, 'range', { from, to });
  }

  before(...neighbour: unknown[]): LiveChain | object {
    return neighbour.length > 0 ? select(this, 'before', { before: neighbour[0] }) : locate(this, 'before');
  }

  after(...neighbour: unknown[]): LiveChain | object {
    return neighbour.length > 0 ? select(this, 'after', { after: neighbour[0] }) : locate(this, 'after');
  }

  beginning(): object {
    return locate(this, 'beginning');
  }

  end(): object {
    return locate(this, 'end');
  }

  whose(condition: unknown): LiveChain {
    const path = this[PATH];
    const every = everyOf(path, 'whose');
    const test = testFor(aboutCandidate(path, condition), path.scope);
    return new LiveChain(path.select({ ...every, whose: every.whose ? allOf([every.whose, test]) : test }));
  }

  get(options?: unknown): Promise<unknown> {
    return perform(this[PATH].origin, () => reading(this, options));
  }

  set(to: unknown, options?: unknown): Promise<unknown> {
    return perform(this[PATH].origin, () => ({
      method: 'set',
      parameters: { ...namedIn('set', options), target: this, to },
    }));
  }

  make(className: unknown, properties?: unknown, options?: unknown): Promise<unknown> {
    const path = this[PATH];
    return perform(path.origin, () => {
      const { at = path.isApplication ? undefined : this, ...named } = namedIn('make', options);
      return { method: 'make', parameters: { new: className, at, 'with properties': properties, ...named } };
    });
  }

  async *$pages(options?: unknown): AsyncGenerator<unknown[]> {
    const { limit = PAGE_SIZE, offset = 0, ...named } = namedIn('$pages', options);
    if (typeof limit !== 'number' || limit < 1 || typeof offset !== 'number') {
      throw wrongShape('"$pages" takes a "limit" of 1 or more, and an "offset" of 0 or more.');
    }
    for (let from = offset; ; from += limit) {
      const page = await this.get({ ...named, offset: from, limit });
      if (!Array.isArray(page)) throw wrongShape(`Can't page through ${this.toString()}, which is not a list.`);
      if (page.length > 0) yield page;
      if (page.length < limit) return;
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
    for await (const page of this.$pages()) yield* page;
  }

  $property(name: string): LiveChain {
    return new LiveChain(this[PATH].member(this[PATH].scope.property(name)));
  }

  $elements(className: string): LiveChain {
    return new LiveChain(this[PATH].member(this[PATH].scope.elements(className)));
  }

  $command(name: string, ...args: unknown[]): Promise<unknown> {
    const path = this[PATH];
    const { commands, view } = path.origin.scopes.lexicon;
    return perform(path.origin, () => {
      if (commands.find(name)) return command(path, name, args);
      throw misspelt(
        ErrorCode.noSuchCommand,
        `${view.name} has no command ${briefValue(name)}.`,
        commands.suggest(name),
      );
    });
  }

  get [SPECIFIER](): Specifier {
    return this[PATH].specifier;
  }

  toJSON(): Specifier {
    return this[PATH].specifier;
  }

  toString(): string {
    return this[PATH].print();
  }

  [INSPECT](): string {
    return this.toString();
  }
}

// Whatever is not a method falls through to here, so a chain itself is a plain, frozen object.
Object.setPrototypeOf(
  LiveChain.prototype,
  new Proxy(
    {},
    {
      get(base, key, chain: Partial<LiveChain>): unknown {
        if (typeof key === 'symbol' || key in base || key === 'then') return Reflect.get(base, key, chain);
        const path = chain[PATH];
        return path && follow(path, key);
      },
      set(_base, key): never {
        throw new TypeError(`A chain can't be assigned to. Write: await chain.${String(key)}.set(value)`);
      },
    },
  ),
);

/** The `get` that a chain would send. Any other target is taken as it is. */
export function readingOf(target: object, options: Named): Call {
  return target instanceof LiveChain ? reading(target, options) : { method: 'get', parameters: { ...options, target } };
}

export function revive(value: Value, origin: Origin, freeForm = false): unknown {
  const { lexicon } = origin.scopes;
  return fromWire(value, { lexicon, chainOf: (reference) => new LiveChain(Path.to(reference, origin)) }, freeForm);
}

function follow(path: Path, word: string): unknown {
  const meaning = STANDARD_COMMANDS.has(word) ? { kind: 'command' as const, name: word } : path.scope.find(word);
  if (meaning?.kind === 'command')
    return (...args: unknown[]) => perform(path.origin, () => command(path, meaning.name, args));
  if (meaning) return new LiveChain(path.member(meaning));
  if (PROBE.test(word)) return undefined;
  const commands = path.origin.scopes.lexicon.commands.all.map(({ name }) => camelCase(name));
  const methods = Object.getOwnPropertyNames(LiveChain.prototype).filter((name) => name !== 'constructor');
  throw path.scope.unknown(word, [...commands, ...methods]);
}

function perform(origin: Origin, compose: () => Call): Promise<unknown> {
  if ('perform' in origin) return origin.perform(compose);
  const send = async (): Promise<unknown> => {
    const { method, parameters, freeForm } = compose();
    return revive(await origin.transport(method, recordToWire(parameters)), origin, freeForm);
  };
  return send();
}

/** A chain is its commands' target. The application is not, so its commands may be given one first. */
function command({ isApplication, specifier }: Path, method: string, [first, second]: unknown[]): Call {
  if (!isApplication) return { method, parameters: { ...namedIn(method, first), target: specifier } };
  if (second !== undefined || (first !== undefined && !isLiteral(first))) {
    return { method, parameters: { ...namedIn(method, second), target: first } };
  }
  return {
    method,
    parameters: { ...(STANDARD_COMMANDS.has(method) && { target: specifier }), ...namedIn(method, first) },
  };
}

function reading(target: LiveChain, options: unknown): Call {
  const path = target[PATH];
  if (options === undefined) return { method: 'get', parameters: { target }, freeForm: path.freeForm };
  const named = namedIn('get', options);
  const sort = named.sort == null ? undefined : [named.sort].flat().map((key) => sortKey(path, key));
  return { method: 'get', parameters: { ...named, sort, target }, freeForm: path.freeForm && !named.properties };
}

function namedIn(method: string, parameters: unknown): Named {
  if (parameters === undefined) return {};
  if (isLiteral(parameters)) return parameters;
  throw wrongShape(`The parameters of "${method}" go by name, in an object; not as ${briefValue(toWire(parameters))}.`);
}

function sortKey(path: Path, key: unknown): Named {
  const order = isLiteral(key) ? key : { key };
  return { ...order, key: aboutCandidate(path, order.key) };
}

/** A function stands for what it returns when it is given `it`. */
function aboutCandidate(path: Path, value: unknown): unknown {
  return typeof value === 'function' ? (value as (it: LiveChain) => unknown)(new LiveChain(path.candidate())) : value;
}

function everyOf(path: Path, method: string): ElementSpecifier {
  const { specifier } = path;
  if ('$element' in specifier && Object.keys(specifier).every((key) => ['$element', 'of', 'whose'].includes(key))) {
    return specifier;
  }
  const reason = 'It needs all the elements of a class, or a "whose" of them.';
  throw new TellwireError(ErrorCode.wrongShape, `Can't use "${method}" on ${path.print()}. ${reason}`);
}

function select(chain: LiveChain, method: string, key: Named): LiveChain {
  const path = chain[PATH];
  const specifier = Object.assign({}, everyOf(path, method)) as ElementSpecifier & Record<string, Value>;
  for (const form in key) {
    // With its key left out, the specifier would mean every element.
    if (key[form] == null) throw wrongShape(`"${method}" is missing an argument.`);
    specifier[form] = toWire(key[form]);
  }
  return new LiveChain(path.select(specifier));
}

function locate(chain: LiveChain, side: Side): object {
  const path = chain[PATH];
  const location: LocationSpecifier = Object.freeze({ $location: side, of: path.specifier });
  const print = (): string => path.print(location);
  return Object.freeze({ toJSON: () => location, toString: print, [INSPECT]: print });
}

import { allOf } from '../specifiers/chains/whose.js';
import type { ElementSpecifier, Ordinal } from '../specifiers/syntax.js';
import { ErrorCode, TellwireError, wrongShape } from '../values/errors.js';
import type { Value } from '../values/value.js';
import { countOf, make, optionsOf, perform, valueOf } from './commands.js';
import { testOf } from './conditions.js';
import { Draft, isUnmade, referentOf, type Referent } from './referent.js';
import type { Runtime } from './runtime.js';
import { encode } from './wire.js';

export const ORDINALS = new Map<string, Ordinal>([
  ['first', 'first'],
  ['middle', 'middle'],
  ['last', 'last'],
  ['any', 'some'],
]);

/** All the elements of a class in a container, or a `whose` of them. */
export class ElementArray {
  constructor(
    private readonly runtime: Runtime,
    private readonly referent: Referent,
    private readonly every: ElementSpecifier,
  ) {}

  /** The method of this name, as the script calls it. */
  method(name: string): ((...args: unknown[]) => unknown) | undefined {
    const { runtime, referent } = this;
    switch (name) {
      case 'at':
        return (index) => runtime.specifier(this.at(index));
      case 'byName':
        return (key) => runtime.specifier(this.byName(key));
      case 'byId':
        return (id) => runtime.specifier(this.select({ id: keyFor('byId', id) }));
      case 'whose':
      case 'where':
        return (condition, modifiers) => runtime.specifier(this.#whose(condition, modifiers));
      case 'push':
        return (...objects) => this.#insert('end', objects);
      case 'unshift':
        return (...objects) => this.#insert('beginning', objects.toReversed());
      case 'slice':
        return (start, end) => (valueOf(runtime, referent) as unknown[]).slice(start as number, end as number);
      default:
        return undefined;
    }
  }

  /** From 0, or from -1 at the end. */
  at(index: unknown): Referent {
    const place = Number(keyFor('at', index));
    if (!Number.isInteger(place)) throw wrongShape('An index must be a whole number.');
    return this.select({ index: place < 0 ? place : place + 1 });
  }

  byName(name: unknown): Referent {
    return this.select({ name: keyFor('byName', name) });
  }

  select(key: Partial<ElementSpecifier>): Referent {
    const { path, options } = this.referent;
    return { path: path.select({ ...this.every, ...key }), options };
  }

  #whose(condition: unknown, modifiers: unknown): Referent {
    const test = testOf(condition, this.referent.path.scope);
    const { path, options } = this.select({ whose: this.every.whose ? allOf([this.every.whose, test]) : test });
    return { path, options: { ...options, ...optionsOf(modifiers) } };
  }

  /** Gives the new length, as an array does. An object that exists already is linked, and keeps its owner. */
  #insert(side: 'beginning' | 'end', objects: readonly unknown[]): number {
    const { runtime, referent } = this;
    for (const object of objects) {
      const isText = typeof object === 'string' && referent.path.scope.textKind === 'passage';
      const item = isText ? new Draft(this.every.$element, {}, object) : referentOf(object);
      if (isUnmade(item)) make(runtime, item, { at: runtime.specifier({ path: referent.path, side }) });
      else if (item && side === 'end') perform(runtime, item, 'add', [{ to: runtime.specifier(referent) }]);
      else {
        const message = `Only a new object from a constructor can go at the ${side} of ${referent.path.print()}.`;
        throw new TellwireError(ErrorCode.cannotCoerce, message);
      }
    }
    return countOf(runtime, referent);
  }
}

/** With its key left out, the specifier would mean every element. */
function keyFor(method: string, key: unknown): string | number {
  const value: Value = encode(key);
  if (typeof value === 'string' || typeof value === 'number') return value;
  throw new TellwireError(ErrorCode.cannotCoerce, `"${method}" needs text or a number.`);
}

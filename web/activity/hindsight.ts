import type { PropertyView } from '../../src/values/dictionary-view.js';
import { printValue } from '../../src/values/print.js';
import type { Value } from '../../src/values/value.js';
import type { Change } from '../model/changes.js';
import { keyOf, type Target } from '../model/targets.js';
import type { Place, Readings } from './readings.js';

interface LaterStep {
  readonly changes: readonly Change[];
  /** How many more changes it had. */
  readonly omitted: number;
}

/** A step's objects as they were read afterwards. It notes each answer that the steps in between put in doubt. */
export class Hindsight {
  readonly #doubts = new Set<string>();
  readonly #later = new Set<string>();

  constructor(
    readonly readings: Readings,
    laterSteps: readonly LaterStep[],
  ) {
    for (const { kind, object, properties, container } of laterSteps.flatMap(({ changes }) => changes)) {
      this.#later.add(kind);
      for (const detail of properties ?? [container ? keyOf(container) : ''])
        this.#later.add(`${kind} ${detail} ${keyOf(object)}`);
    }
    if (readings.size > 0 && laterSteps.some(({ omitted }) => omitted > 0))
      this.#doubts.add('Later changes that are not listed here may have altered these values and places.');
  }

  get doubts(): string[] {
    return [...this.#doubts];
  }

  valueOf(object: Target, { name, access }: PropertyView): Value | undefined {
    if (!this.#exists(object)) return undefined;
    const value = this.readings.get(keyOf(object))?.values.get(name);
    if (value === undefined)
      this.doubt(object, `is ${access === 'w' ? 'write-only' : 'too long'}, and is left out.`, name);
    else if (this.wasLater('set', object, name))
      this.doubt(object, 'has been set since. This is its later value.', name);
    return value;
  }

  placeOf(object: Target, kind: 'made' | 'moved'): Place | undefined {
    if (!this.#exists(object)) return undefined;
    const isRearranged = ['made', 'moved', 'deleted'].some((each) => this.#later.has(each));
    if (this.wasLater('moved', object)) this.doubt(object, 'has been moved since. This is its later place.');
    else if (kind === 'moved' && isRearranged) this.doubt(object, 'may have had other neighbours at the time.');
    return this.readings.get(keyOf(object))?.place;
  }

  /** The links that an object was made with. */
  linksInto(container: Target): Change[] {
    const linked = this.readings.get(keyOf(container))?.linked ?? [];
    const isLater = (object: Target): boolean =>
      this.wasLater('linked', object, keyOf(container)) ||
      this.wasLater('linked', container, keyOf(object)) ||
      this.wasLater('made', object);
    return linked.filter((object) => !isLater(object)).map((object) => ({ kind: 'linked', object, container }));
  }

  #exists(object: Target): boolean {
    if (this.readings.has(keyOf(object))) return true;
    this.doubt(object, 'has been deleted since, so its values and place are unknown.');
    return false;
  }

  /** `detail` is the property that was set, or the key of a link's container. */
  wasLater(kind: Change['kind'], object: Target, detail = ''): boolean {
    return this.#later.has(`${kind} ${detail} ${keyOf(object)}`);
  }

  doubt(object: Target, predicate: string, property?: string): void {
    this.#doubts.add(`The ${property === undefined ? '' : `${property} of `}${printValue(object)} ${predicate}`);
  }
}

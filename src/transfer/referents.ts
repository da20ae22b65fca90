import type { Class } from '../dictionary/dictionary.js';
import { findById } from '../query/by-id.js';
import { keysIn } from '../query/found.js';
import type { Query } from '../query/query.js';
import { findTarget } from '../query/targets.js';
import type { Key } from '../store/keys.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import { essenceOf, type Type } from '../values/types.js';
import { isList, isObject, isSpecifier, type Value, type ValueRecord } from '../values/value.js';
import { classNamed } from './destination.js';
import { wrongValue } from './faults.js';
import { outsider, type Mention } from './mentions.js';
import type { Roll } from './roll.js';

const MOST_REMEMBERED = 10_000;

/** Finds the objects that a file mentions: among its own first, and then among those that were here before. */
export class Referents {
  readonly #known = new Map<string, Key>();

  constructor(
    private readonly query: Query,
    private readonly roll: Roll,
  ) {}

  /** The value with a real reference for each mention. */
  async resolve(value: Value, type: Type): Promise<Value> {
    if (isList(value)) return this.#resolveEach(value, type);
    if (!isObject(value) || '$application' in value) return value;
    if (isSpecifier(value)) return this.query.layout.reference(await this.find(value, type));
    const fields = await this.#resolveEach(Object.values(value), type);
    return Object.fromEntries(Object.keys(value).map((label, n) => [label, fields[n] ?? null]));
  }

  async find(value: Value, type: Type): Promise<Key> {
    if (!isMention(value)) throw wrongValue(`${briefValue(value)} does not give an object by its id or its name.`);
    const classes = value.$element ? [classNamed(this.query, value.$element)] : this.#classesOf(type);
    const own = value.id === undefined || value.within === 'store' ? undefined : this.#inFile(classes, value.id);
    if (own !== undefined) return own;
    if (value.within === 'file') throw outsider(value);
    const label = JSON.stringify([type.name, value]);
    if (this.#known.size > MOST_REMEMBERED) this.#known.clear();
    const key = this.#known.get(label) ?? (await this.#lookUp(classes, value));
    this.#known.set(label, key);
    return key;
  }

  async #resolveEach(values: readonly Value[], type: Type): Promise<Value[]> {
    const resolved: Value[] = [];
    for (const value of values) resolved.push(await this.resolve(value, type));
    return resolved;
  }

  /** The topmost classes that a type admits. */
  #classesOf(type: Type): Class[] {
    const essence = essenceOf(type);
    if (essence.kind === 'list') return this.#classesOf(essence.item);
    const admits = (each: Class | undefined): boolean =>
      each !== undefined && essence.kind === 'object' && essence.classes?.has(each.name) === true;
    return this.query.layout.dictionary.classes.all.filter((each) => admits(each) && !admits(each.parent));
  }

  #inFile(classes: readonly Class[], id: string | number): Key | undefined {
    const key = classes.map((each) => this.roll.withId(each, id)).find((each) => each !== undefined);
    if (key !== 'several') return key;
    throw wrongValue(`It is ambiguous: several objects in the file have the id ${briefValue(id)}.`);
  }

  async #lookUp(classes: readonly Class[], { id, name }: Mention): Promise<Key> {
    const kind = classes.map((each) => each.name).join(' or ') || 'object';
    const older = id === undefined ? undefined : await this.#older(classes, id);
    const namesakes = name === undefined ? [] : await this.#named(classes, name);
    if (older !== undefined && (name === undefined || namesakes.includes(older))) return older;
    const own = namesakes.filter((key) => this.roll.rowOf(key) !== undefined);
    const [only, another] = own.length > 0 && id === undefined ? own : namesakes;
    if (another !== undefined)
      throw wrongValue(`It is ambiguous: more than one ${kind} is named ${briefValue(name ?? null)}.`);
    // People number their rows, and refer to one by its number alone.
    const found = only ?? (id === undefined && name !== undefined ? this.#inFile(classes, name) : undefined);
    if (found !== undefined) return found;
    const sought = name === undefined ? `has the id ${briefValue(id ?? null)}` : `is named ${briefValue(name)}`;
    throw new TellwireError(ErrorCode.noSuchObject, `No ${kind} ${sought}, in the file or in the application.`);
  }

  /** An id from elsewhere may be the very one that an object of this import has just been given. */
  async #older([definition]: readonly Class[], id: string | number): Promise<Key | undefined> {
    const key = definition && (await findById(this.query, definition.kinds, id));
    return key !== undefined && this.roll.rowOf(key) === undefined ? key : undefined;
  }

  async #named(classes: readonly Class[], value: string): Promise<Key[]> {
    const targets = classes.flatMap(({ name, nameProperty }) =>
      nameProperty ? { $element: name, whose: { key: nameProperty.name, op: '=', value } } : [],
    );
    return keysIn(await findTarget(this.query, targets));
  }
}

function isMention(value: Value): value is ValueRecord & Mention {
  if (!isObject(value)) return false;
  const { $element, id, name, within, ...rest } = value;
  const hasId = typeof id === 'string' || typeof id === 'number';
  const isKeyed = name === undefined ? hasId : typeof name === 'string' && (hasId || id === undefined);
  const isScoped = within === undefined || within === 'file' || within === 'store';
  return typeof $element === 'string' && isKeyed && isScoped && Object.keys(rest).length === 0;
}

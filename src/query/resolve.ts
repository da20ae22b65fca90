import type { Bound, BoundElement, BoundProperty } from '../specifiers/bound.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { ErrorCode } from '../values/errors.js';
import { isList, isObject, isReference, type Value } from '../values/value.js';
import { findById } from './by-id.js';
import { explainAbsence, findTested, pickElements } from './elements.js';
import { cannotGet, describe, noSuchObject, notSingle } from './failures.js';
import { distinctKeysIn, isMany, keysIn, mapFound, reshape, type Found } from './found.js';
import { ownersOf, readProperty } from './properties.js';
import type { Query } from './query.js';
import { Repeats } from './repeats.js';

/**
 * Finds a specifier's objects a level at a time, so that a plural costs a query for each level.
 * With `candidates`, it is the key of a test: it gives an answer for each, and null where there is none.
 */
export function find(query: Query, bound: Bound, candidates?: readonly Key[]): Promise<Found> {
  if (bound.kind !== 'element') return findOther(query, bound, candidates);
  if (!bound.of && bound.selector.form === 'id') return findAnywhere(query, bound, bound.selector.id);
  return findElements(query, bound, candidates);
}

async function findOther(
  query: Query,
  bound: Exclude<Bound, BoundElement>,
  candidates?: readonly Key[],
): Promise<Found> {
  if (bound.kind === 'property') {
    const refusal = (): Error =>
      cannotGet(query, ErrorCode.cannotCoerce, bound, 'It holds something other than objects.');
    return objectsIn(query, await propertyValue(query, bound, candidates, false), candidates ? undefined : refusal);
  }
  if (bound.kind === 'text') throw cannotGet(query, ErrorCode.cannotCoerce, bound, 'It is text, not an object.');
  if (bound.kind === 'candidate') return candidates ?? null;
  return candidates?.map(() => APPLICATION) ?? APPLICATION;
}

export async function findOne(query: Query, bound: Bound): Promise<Key> {
  if (bound.plural) throw notSingle(query, bound.written);
  const found = await find(query, bound);
  if (isMany(found)) throw notSingle(query, bound.written);
  if (found === null) throw cannotGet(query, ErrorCode.noSuchObject, bound, 'It is missing value.');
  return found;
}

/** What `get` gives: a property's values, strings of text, or references. */
export async function valueOf(query: Query, bound: Bound, candidates?: readonly Key[]): Promise<Value> {
  if (bound.kind === 'text') return (await import('./text/read.js')).readText(query, bound, candidates);
  if (bound.kind !== 'property') return referencesTo(query, await find(query, bound, candidates));
  return propertyValue(query, bound, candidates, !candidates);
}

async function propertyValue(
  query: Query,
  bound: BoundProperty,
  candidates: readonly Key[] | undefined,
  forResult: boolean,
): Promise<Value> {
  const owners = await findOwners(query, bound, candidates);
  const objects = keysIn(owners);
  const values = await readProperty(query, bound.variants, objects, forResult);
  if (isMany(owners)) new Repeats().noteAnswers(objects, (_, n) => values[n]);
  return reshape(owners, values);
}

export function referencesTo({ layout }: Query, found: Found): Value {
  return mapFound(found, (key) => layout.reference(key));
}

/** The objects whose property a specifier names. One object must have it; in a plural some may not. */
export async function findOwners(query: Query, bound: BoundProperty, candidates?: readonly Key[]): Promise<Found> {
  const owners = await findContainers(query, bound, bound.of, candidates);
  if (typeof owners === 'number' && !bound.variants.has(query.layout.visibleClassOf(owners))) {
    throw cannotGet(query, ErrorCode.noSuchObject, bound, `${describe(query, owners)} has no such property.`);
  }
  return owners;
}

/** The objects whose elements a specifier names. One object must have such elements; in a plural some may not. */
export async function findElementContainers(
  query: Query,
  bound: BoundElement,
  candidates?: readonly Key[],
): Promise<Found> {
  const { of, selector } = bound;
  if (!of) {
    const neighbour = 'neighbour' in selector ? await findOne(query, selector.neighbour) : APPLICATION;
    return (await ownersOf(query, [neighbour])).get(neighbour) ?? APPLICATION;
  }
  const containers = await findContainers(query, bound, of, candidates);
  if (typeof containers === 'number' && of.classes.length > 1 && !canHold(query, containers, bound)) {
    const reason = `${describe(query, containers)} has no ${bound.class.plural} among its elements.`;
    throw cannotGet(query, ErrorCode.noSuchObject, bound, reason);
  }
  // Other containers that lack the elements simply have none, but the application would give every object.
  if (isMany(containers) && of.classes.length > 1 && !canHold(query, APPLICATION, bound)) {
    return mapFound(containers, (key) => (key === APPLICATION ? null : key)) as Found;
  }
  return containers;
}

function canHold({ layout }: Query, container: Key, bound: BoundElement): boolean {
  const own = layout.visibleClassOf(container);
  return bound.classes.some((kind) => own.holds.has(kind));
}

async function findContainers(query: Query, bound: Bound, of: Bound, candidates?: readonly Key[]): Promise<Found> {
  if (of.kind === 'application' && !candidates) return APPLICATION;
  const containers = await find(query, of, candidates);
  if (containers !== null) return containers;
  throw cannotGet(query, ErrorCode.noSuchObject, bound, `${query.vocabulary.print(of.written)} is missing value.`);
}

async function findAnywhere(query: Query, bound: BoundElement, id: string | number): Promise<Key> {
  const key = await (bound.test ? findTested(query, bound, id) : findById(query, bound.classes, id));
  if (key === undefined) throw noSuchObject(query, bound);
  return key;
}

async function findElements(query: Query, bound: BoundElement, candidates?: readonly Key[]): Promise<Found> {
  const found = await findElementContainers(query, bound, candidates);
  const containers = distinctKeysIn(found);
  if (containers.length === 0) return found;
  const picked = await pickElements(query, bound, containers);
  const empty = candidates ? undefined : containers[picked.indexOf(undefined)];
  if (empty !== undefined) throw await explainAbsence(query, bound, empty);
  if (!isMany(found)) return picked[0] ?? null;
  const byContainer = new Map(containers.map((container, n) => [container, picked[n] ?? null]));
  new Repeats().noteAnswers(keysIn(found), (container) => byContainer.get(container));
  await query.reader.meter.breathe();
  return mapFound(found, (container) => byContainer.get(container) ?? null) as Found;
}

/** The objects in a value. Anything else is null, or with `refusal` an error. */
export function objectsIn(query: Query, value: Value, refusal?: () => Error): Found {
  if (isList(value)) return value.map((item) => objectsIn(query, item, refusal));
  if (isObject(value) && isReference(value)) return query.layout.keyOf(value);
  if (value === null || !refusal) return null;
  throw refusal();
}

import { isList, isObject, isReference, type Value } from '../../src/values/value.js';
import { keyOf, type Target } from '../model/targets.js';
import type { Place, Readings } from './readings.js';

interface Location {
  readonly side: 'beginning' | 'end' | 'before' | 'after';
  readonly of: Target;
}

/**
 * Where to put an object so that it ends up where it was found. `isSettled` tells the objects that are in their places
 * by then from those that are still to come. Undefined if no location says it.
 */
export function locationOf(
  place: Place,
  readings: Readings,
  isSettled: (object: Target) => boolean,
): Location | undefined {
  const { owner, previous } = place;
  let { next } = place;
  // Objects that were read at different moments could name each other in a circle.
  for (let left = readings.size; next && !isSettled(next.object) && left >= 0; left -= 1)
    next = readings.get(keyOf(next.object))?.place?.next;
  if (!next) return { side: 'end', of: owner };
  if (!previous) return { side: 'beginning', of: owner };
  if (next.sharesOwner) return { side: 'before', of: next.object };
  return previous.sharesOwner && isSettled(previous.object) ? { side: 'after', of: previous.object } : undefined;
}

/** Each object after its owner and the one before it, and after those that it refers to unless they refer back. */
export function inPlacingOrder(objects: readonly Target[], readings: Readings): Target[] {
  const left = new Map(objects.map((object) => [keyOf(object), object]));
  const ordered: Target[] = [];
  const waiting = (others: readonly (Target | undefined)[]): boolean =>
    others.some((other) => other && left.has(keyOf(other)));
  const hasPlace = (object: Target): boolean => {
    const place = readings.get(keyOf(object))?.place;
    return !waiting([place?.owner, place?.previous?.object]);
  };
  const hasValues = (object: Target): boolean =>
    !waiting(referencesIn([...(readings.get(keyOf(object))?.values.values() ?? [])]));
  const pick = (rest = [...left.values()]): Target | undefined =>
    rest.find((each) => hasPlace(each) && hasValues(each)) ?? rest.find(hasPlace) ?? rest[0];
  for (let object = pick(); object; object = pick()) {
    ordered.push(object);
    left.delete(keyOf(object));
  }
  return ordered;
}

export function referencesIn(value: Value): Target[] {
  if (isReference(value)) return [value as Target];
  if (isList(value)) return value.flatMap(referencesIn);
  return isObject(value) ? Object.values(value).flatMap(referencesIn) : [];
}

import { KeySet } from '../store/key-set.js';
import type { Key } from '../store/keys.js';
import type { Value } from '../values/value.js';

/** What a specifier finds: an object, nothing (inside a plural), or a list of those for each plural that it passes. */
export type Found = Key | null | readonly Found[];

export function isMany(found: Found): found is readonly Found[] {
  return typeof found === 'object' && found !== null;
}

export function keysIn(found: Found): Key[] {
  if (!isMany(found)) return found === null ? [] : [found];
  const keys: Key[] = [];
  forEachKey(found, (key) => keys.push(key));
  return keys;
}

function forEachKey(found: Found, visit: (key: Key) => void): void {
  if (isMany(found)) for (const item of found) forEachKey(item, visit);
  else if (found !== null) visit(found);
}

export function distinctKeysIn(found: Found): readonly Key[] {
  if (!isMany(found)) return keysIn(found);
  const keys = new KeySet();
  forEachKey(found, (key) => keys.add(key));
  return keys.keys;
}

/** Keeps the shape, and replaces each object. */
export function mapFound<T extends Value>(found: Found, change: (key: Key) => T): Value {
  if (isMany(found)) return found.map((item) => mapFound(item, change));
  return found === null ? null : change(found);
}

/** Keeps the shape, and replaces the objects by `values`, which are in the order of `keysIn`. */
export function reshape(found: Found, values: readonly Value[]): Value {
  let next = 0;
  return mapFound(found, () => values[next++] ?? null);
}

/** From 0, for an index that counts from 1, or back from -1. */
export function offsetOfIndex(index: number, count: number): number | undefined {
  const offset = index < 0 ? count + index : index - 1;
  return offset >= 0 && offset < count ? offset : undefined;
}

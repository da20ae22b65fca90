import { readReference } from '../query/by-id.js';
import type { Layout } from '../store/layout.js';
import type { Sought } from '../store/recalled-rows.js';
import type { Store } from '../store/store.js';
import { isObject } from '../values/value.js';
import type { Request } from './request.js';

/** Tells a store that reads ahead what a waiting request will look for. Gives the function that takes that back. */
export function foresee({ expected, layout }: Store, request: Request): (() => void) | undefined {
  const sought = expected && soughtBy(layout, request);
  if (!sought) return undefined;
  expected.add(sought);
  return () => void expected.delete(sought);
}

/** The object that a request is likely to look up by id and change. It is a guess, from a target not yet checked. */
function soughtBy(layout: Layout, { command, args }: Request): Sought | undefined {
  if (command.standard && command.name !== 'set') return undefined;
  const { target } = args;
  const object = isObject(target) && '$property' in target ? target.of : target;
  if (!isObject(object)) return undefined;
  // Whatever else is said of it, such as its container, it is found by its id.
  const { $element = null, id = null } = object;
  const reference = readReference({ layout }, { $element, id });
  return reference && { family: layout.kindsOf(reference.classes).family, serial: reference.serial };
}

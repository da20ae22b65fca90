import { readReference } from '../query/by-id.js';
import type { Layout } from '../store/layout.js';
import type { Sought } from '../store/recalled-rows.js';
import { isObject } from '../values/value.js';
import type { Request } from './request.js';

/** The object that a request is likely to look up by id and change. It is a guess, from a target not yet checked. */
export function soughtBy(layout: Layout, { command, args }: Request): Sought | undefined {
  if (command.standard && command.name !== 'set') return undefined;
  const { target } = args;
  const reference = readReference({ layout }, isObject(target) && '$property' in target ? target.of : target);
  return reference && { family: layout.kindsOf(reference.classes).family, serial: reference.serial };
}

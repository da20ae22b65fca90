import { ErrorCode } from '../../../src/values/errors.js';
import type { Reference } from '../../../src/values/value.js';
import { isApplication, keyOf } from '../../model/targets.js';
import { nameOf, ownerOf, type Source } from '../objects.js';
import { containerOf, type Place } from '../place.js';
import { membersAt } from './members.js';

export type Side = 'before' | 'after';

/** The next row on one side, if there is one. */
export async function neighbourOf(
  source: Source,
  place: Place,
  { id }: Reference,
  side: Side,
): Promise<Reference | undefined> {
  const target = { ...membersAt(place).target, [side]: { $element: place.kind.name, id, of: containerOf(place) } };
  try {
    return await source.send<Reference>('get', { target });
  } catch (error) {
    if ((error as { code?: number }).code === ErrorCode.noSuchIndex) return undefined;
    throw error;
  }
}

/** `move` gives an object the owner of its new neighbour, which is more than dragging a row should do. */
export async function moveBeside(
  source: Source,
  place: Place,
  object: Reference,
  side: Side,
  anchor: Reference,
): Promise<void> {
  for (const each of [object, anchor]) {
    const owner = await ownerOf(source, each);
    if (keyOf(owner) === keyOf(containerOf(place))) continue;
    const ownerName = isApplication(owner) ? 'the application' : `“${await nameOf(source, owner)}”`;
    throw new Error(`“${await nameOf(source, each)}” belongs to ${ownerName}, and can be reordered only there.`);
  }
  await source.send('move', { target: object, to: { $location: side, of: anchor } });
}

import type { Query } from '../query/query.js';
import type { KeySet } from '../store/key-set.js';
import type { Key } from '../store/keys.js';
import { contentsOf } from '../store/positions.js';

/** Adds objects, and all that they own at any depth, to `found`. Gives those that were not in it, level by level. */
export async function gatherOwned({ reader }: Query, objects: readonly Key[], found: KeySet): Promise<Key[][]> {
  const levels: Key[][] = [];
  let level = objects.filter((key) => found.add(key));
  while (level.length > 0) {
    levels.push(level);
    const below: Key[] = [];
    for await (const members of contentsOf(reader, level)) {
      for (const [, , , object, linked] of members) if (!linked && found.add(object)) below.push(object);
    }
    level = below;
  }
  return levels;
}

import type { Change } from '../model/changes.js';
import { keyOf } from '../model/targets.js';

/**
 * The links that a step made and removed, less those that went with a deleted object. Of several changes to one link,
 * which may be told from either side, only a first removal and a last addition matter.
 */
export function netLinks(changes: readonly Change[]): Change[] {
  const deleted = new Set(changes.filter(({ kind }) => kind === 'deleted').map(({ object }) => keyOf(object)));
  const links = new Map<string, Change[]>();
  for (const change of changes) {
    const ends = change.container ? [keyOf(change.object), keyOf(change.container)].sort() : [];
    if (ends.length === 0 || ends.some((end) => deleted.has(end))) continue;
    links.set(ends.join(), [...(links.get(ends.join()) ?? []), change]);
  }
  return [...links.values()].flatMap((history) => [
    ...history.slice(0, 1).filter(({ kind }) => kind === 'unlinked'),
    ...history.slice(-1).filter(({ kind }) => kind === 'linked'),
  ]);
}

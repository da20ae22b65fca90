import type { Class } from '../dictionary/dictionary.js';
import { describe } from '../query/failures.js';
import { batchesOf, groupBy } from '../store/batches.js';
import { APPLICATION, type Key } from '../store/keys.js';
import type { Member } from '../store/positions.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Editor } from './editor.js';
import type { ChangeKind } from './journal.js';
import { ancestryOf, atEndOf, checkHolds, gapAt, type Location } from './location.js';
import { endOf, openGap, openGaps } from './spacing.js';

/** Where a new object goes: the place in its owner, and the place where it is only linked, if that was asked for. */
export interface Placement {
  readonly home: Location;
  readonly link?: Location;
}

export async function placementAt(editor: Editor, location: Location, member: Class): Promise<Placement> {
  checkHolds(editor, location, member);
  if (location.container === APPLICATION) return { home: location };
  const container = editor.layout.visibleClassOf(location.container);
  if (arePeers(editor, container, member)) return { home: atEndOf(APPLICATION), link: location };
  if (container.holds.get(member)?.owns) return { home: location };
  const ancestry = await ancestryOf(editor, location.container);
  const owner = ancestry.find((key) => editor.layout.classOf(key)?.holds.get(member)?.owns);
  if (owner !== undefined) return { home: atEndOf(owner), link: location };
  const message = `${describe(editor, location.container)} only links ${member.plural}, and nothing above it can own one.`;
  throw new TellwireError(ErrorCode.cannotContain, `Can't make a ${member.name} there: ${message}`);
}

/** Whether a link between objects of these classes shows on both sides, as between tags and tasks. */
export function linksBothWays(one: Class, other: Class): boolean {
  const [there, back] = [one.holds.get(other), other.holds.get(one)];
  if (!there || !back || there.inverse || back.inverse) return false;
  return !areRelated(one, other) && !areRelated(there.class, back.class);
}

function areRelated(one: Class, other: Class): boolean {
  return one.kinds.includes(other) || other.kinds.includes(one);
}

/** Whether neither owns the other, because the application lists both. */
function arePeers({ layout }: Editor, one: Class, other: Class): boolean {
  const isListed = (container: Class, member: Class): boolean =>
    layout.dictionary.application.elements.some((element) => element.class === container.holds.get(member)?.class);
  return linksBothWays(one, other) && isListed(one, other) && isListed(other, one);
}

/** Puts new objects of one family into their owner, which is not the application. */
export async function joinAt(editor: Editor, location: Location, objects: readonly Key[]): Promise<void> {
  const [first] = objects;
  if (first === undefined) return;
  const family = editor.layout.familyOf(first);
  const positions = await openGap(editor, await gapAt(editor, location, family), objects.length);
  await join(
    editor,
    objects.map((key, n) => [location.container, family, positions[n] ?? 0, key, 0]),
    null,
  );
}

/** An object for a container. It may say for itself whether it is linked there. */
export type Arrival = readonly [container: Key, object: Key, linked?: 0 | 1];

/** Puts each object at the end of the container that it is paired with. */
export async function joinEnds(
  editor: Editor,
  pairs: readonly Arrival[],
  linked: 0 | 1,
  kind: ChangeKind | null,
): Promise<void> {
  for (const [family, inFamily] of groupBy(pairs, ([, object]) => editor.layout.familyOf(object))) {
    const groups = [...groupBy(inFamily, ([container]) => container)];
    const opened = await openGaps(
      editor,
      groups.map(([container, group]) => [endOf({ container, family }), group.length]),
    );
    const members: Member[] = [];
    for (const [n, [container, group]] of groups.entries()) {
      const positions = opened[n] ?? (await openGap(editor, endOf({ container, family }), group.length));
      for (const [place, [, object, own = linked]] of group.entries())
        members.push([container, family, positions[place] ?? 0, object, own]);
    }
    await join(editor, members, kind);
  }
}

export async function join({ journal }: Editor, members: readonly Member[], kind: ChangeKind | null): Promise<void> {
  for (const batch of batchesOf(members)) await journal.apply({ kind: 'join', members: batch }, kind);
}

export async function leave({ journal }: Editor, members: readonly Member[], kind: ChangeKind | null): Promise<void> {
  for (const batch of batchesOf(members)) await journal.apply({ kind: 'leave', members: batch }, kind);
}

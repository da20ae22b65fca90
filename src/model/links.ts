import type { Class } from '../dictionary/dictionary.js';
import { describe } from '../query/failures.js';
import { groupBy } from '../store/batches.js';
import { APPLICATION, type Key } from '../store/keys.js';
import type { Layout } from '../store/layout.js';
import { findMembers, type Member } from '../store/positions.js';
import { ownersOf } from '../query/properties.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { writePart } from './cells.js';
import type { Editor } from './editor.js';
import { atEndOf, checkHolds, type Location } from './location.js';
import { isLink, pairedWith, pairOf, type Pair } from './pairs.js';
import { joinEnds, leave, linksBothWays } from './placing.js';

export function byClass({ layout }: Editor, objects: Iterable<Key>): Map<Class, Key[]> {
  return groupBy(objects, (key) => layout.visibleClassOf(key));
}

/** Shows objects at the end of a container's elements, unless they are there already. Gives those that were not. */
export async function addLinks(editor: Editor, container: Key, objects: readonly Key[]): Promise<Key[]> {
  for (const member of byClass(editor, objects).keys()) checkHolds(editor, atEndOf(container), member);
  if (container === APPLICATION) return [];
  if (objects.includes(container))
    throw new TellwireError(ErrorCode.cannotContain, `Can't add ${describe(editor, container)} to itself.`);
  const links = await notShown(editor, pairedWith(container, objects));
  await joinEnds(editor, links, 1, 'linked');
  await mirrorLinks(editor, links);
  const added = links.map(([, object]) => object);
  await pointInverses(editor, container, added, container);
  return added;
}

/** Shows the other side of each of these links that shows on both, unless it is there already. */
export async function mirrorLinks(editor: Editor, links: readonly Pair[]): Promise<void> {
  await joinEnds(editor, await notShown(editor, mirrorsOf(editor, links)), 1, null);
}

/** Whether it is the object's own property that would show it in the container. */
export function followsInverse(layout: Layout, container: Key, object: Key): boolean {
  const member = layout.classOf(object);
  return member !== undefined && layout.classOf(container)?.holds.get(member)?.inverse !== undefined;
}

/** Where objects have left an owner that they themselves link, shows the other side of that link in it. */
export async function mirrorInFormerOwners(editor: Editor, left: readonly Pair[]): Promise<void> {
  const links = await findMembers(editor.reader, mirrorsOf(editor, left));
  await joinEnds(editor, mirrorsOf(editor, links.map(pairOf)), 1, null);
}

/** The other side of each of these links that shows on both. */
export function mirrorsOf({ layout }: Editor, links: readonly Pair[]): Pair[] {
  return links.flatMap(([container, object]): Pair[] => {
    const [one, other] = [layout.classOf(container), layout.classOf(object)];
    return container !== APPLICATION && one && other && linksBothWays(one, other) ? [[object, container]] : [];
  });
}

export async function notShown({ reader }: Editor, pairs: readonly Pair[]): Promise<Pair[]> {
  const shown = new Set((await findMembers(reader, pairs)).map((member) => pairOf(member).join()));
  return pairs.filter((pair) => !shown.has(pair.join()));
}

export async function removeLinks(editor: Editor, location: Location, objects: readonly Key[]): Promise<void> {
  const { container } = location;
  for (const member of byClass(editor, objects).keys()) checkHolds(editor, location, member);
  const owners = await ownersOf(editor, objects);
  const stuck = objects.find((key) => container === APPLICATION || owners.get(key) === container);
  if (stuck !== undefined) {
    const message = `Can't remove ${describe(editor, stuck)} from ${describe(editor, container)}, where it belongs. Move it or delete it.`;
    throw new TellwireError(ErrorCode.cannotContain, message);
  }
  const links = await findMembers(editor.reader, pairedWith(container, objects));
  await unlink(editor, links);
  const removed = links.map(([, , , object]) => object);
  await pointInverses(editor, container, removed, null);
}

/** Takes links away, from both sides where they show on both. */
export async function unlink(editor: Editor, links: readonly Member[]): Promise<void> {
  await leave(editor, links, 'unlinked');
  const mirrors = await findMembers(editor.reader, mirrorsOf(editor, links.map(pairOf)));
  await leave(editor, mirrors.filter(isLink), null);
}

/** Where the container's elements have an inverse, sets that property of the objects. */
async function pointInverses(editor: Editor, container: Key, objects: readonly Key[], cell: Key | null): Promise<void> {
  const { holds } = editor.layout.visibleClassOf(container);
  for (const [member, keys] of byClass(editor, objects)) {
    const blueprint = editor.blueprintOf(member);
    const part = blueprint.parts.find(({ property }) => property.name === holds.get(member)?.inverse);
    if (part) await writePart(editor, blueprint, part, keys, () => cell);
  }
}

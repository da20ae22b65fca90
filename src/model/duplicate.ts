import type { Class } from '../dictionary/dictionary.js';
import { ownersOf } from '../query/properties.js';
import { batchesOfEach, groupBy } from '../store/batches.js';
import { builtInColumn } from '../store/catalog.js';
import { KeySet } from '../store/key-set.js';
import { APPLICATION, serialOf, type Key } from '../store/keys.js';
import { findMembers, positionsIn, type Member } from '../store/positions.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { writeColumn } from './cells.js';
import { copyLinks, copyTrees, type Copies, type Tops } from './copy.js';
import type { Editor } from './editor.js';
import { addLinks, byClass, mirrorsOf, unlink } from './links.js';
import { gapAt, type Location } from './location.js';
import { arrange } from './move.js';
import { pairedWith } from './pairs.js';
import { join, placementAt, type Placement } from './placing.js';
import { openGap, openGaps, type Gap } from './spacing.js';

type PlacementOf = (object: Key) => Placement | undefined;

/** Copies distinct objects to a location, or each right after its original. Gives the copy of each. */
export async function duplicateObjects(
  editor: Editor,
  objects: readonly Key[],
  location: Location | undefined,
): Promise<Copies> {
  if (objects.includes(APPLICATION))
    throw new TellwireError(ErrorCode.cannotContain, "Can't duplicate the application.");
  const placementOf = location && (await placementsAt(editor, objects, location));
  const present = await ownersOf(editor, objects);
  const ownerOf = (key: Key): Key => (placementOf ? placementOf(key)?.home.container : present.get(key)) ?? APPLICATION;
  const firstSerial = editor.step.writer.takeSerials(0);

  const rounds: [Copies, Tops][] = [];
  for (const round of await byNesting(editor, objects, present)) {
    const originals = { keys: new KeySet(round), ownerOf };
    rounds.push([await copyTrees(editor, originals), originals]);
  }
  for (const [copies, originals] of rounds)
    await copyLinks(editor, copies, originals, (key) => serialOf(key) >= firstSerial);
  const tops = topCopies(rounds);
  if (placementOf) await place(editor, objects, tops, placementOf);
  else {
    const families = groupBy(objects, (key) => editor.layout.familyOf(key)).values();
    for (const batch of batchesOfEach(families)) await placeAfter(editor, batch, tops, ownerOf);
  }
  return tops;
}

/** A single round's copies serve as they are, which spares a large plural a second table. */
function topCopies(rounds: readonly (readonly [Copies, Tops])[]): Copies {
  if (rounds.length === 1 && rounds[0]) return rounds[0][0];
  return new Map(
    rounds.flatMap(([copies, { keys }]) => keys.keys.map((key) => [key, copies.get(key) ?? key] as const)),
  );
}

async function placementsAt(editor: Editor, objects: readonly Key[], location: Location): Promise<PlacementOf> {
  const placements = new Map<Class | undefined, Placement>();
  for (const member of byClass(editor, objects).keys())
    placements.set(member, await placementAt(editor, location, member));
  return (key) => placements.get(editor.layout.classOf(key));
}

/** An object inside another that is being copied is copied with it, and again for itself, so it needs a round of its own. */
async function byNesting(
  editor: Editor,
  objects: readonly Key[],
  present: ReadonlyMap<Key, Key | null>,
): Promise<Key[][]> {
  if (new Set(present.values()).size <= 1) return [[...objects]];
  const owners = new Map(present);
  for (let level = present; level.size > 0;) {
    const above = [...new Set(level.values())].filter((key) => key !== null && key !== APPLICATION && !owners.has(key));
    level = await ownersOf(editor, above as Key[]);
    for (const [key, owner] of level) owners.set(key, owner);
  }
  const depthOf = (object: Key): number => {
    let depth = 0;
    for (let key = owners.get(object); key; key = owners.get(key)) depth += Number(present.has(key));
    return depth;
  };
  return [...groupBy(objects, depthOf).values()];
}

async function place(editor: Editor, objects: readonly Key[], tops: Copies, placementOf: PlacementOf): Promise<void> {
  const copiesOf = (keys: readonly Key[]): Key[] => keys.map((key) => tops.get(key) ?? key);
  for (const keys of groupBy(objects, (key) => placementOf(key)?.home.container).values()) {
    const home = placementOf(keys[0] ?? APPLICATION)?.home;
    if (!home) continue;
    // The copy of a link to the new owner has been left out, so its other side must go too.
    const halfLinks = mirrorsOf(editor, pairedWith(home.container, copiesOf(keys)));
    await unlink(editor, await findMembers(editor.reader, halfLinks));
    await arrange(editor, copiesOf(keys), home);
  }
  const linked = objects.filter((key) => placementOf(key)?.link);
  const link = placementOf(linked[0] ?? APPLICATION)?.link;
  if (!link) return;
  // A copy may be linked there already, as its original is, but it takes the place that was asked for.
  await addLinks(editor, link.container, copiesOf(linked));
  await arrange(editor, copiesOf(linked), link);
}

/** The originals are of one family. */
async function placeAfter(
  editor: Editor,
  originals: readonly Key[],
  tops: Copies,
  ownerOf: Tops['ownerOf'],
): Promise<void> {
  const family = editor.layout.familyOf(originals[0] ?? APPLICATION);
  const copiesAt = (original: Key, positions: readonly number[] = []): Member[] =>
    positions.map((position) => [ownerOf(original), family, position, tops.get(original) ?? original, 0]);
  const gaps = (await gapsAfter(editor, family, originals, ownerOf)).map((gap) => [gap, 1] as const);
  const opened = await openGaps(editor, gaps);
  const roomy = originals.flatMap((key, n) => copiesAt(key, opened[n]));
  await settle(editor, family, roomy);
  for (const neighbour of originals.filter((_, n) => !opened[n])) {
    const gap = await gapAt(editor, { container: ownerOf(neighbour), side: 'after', neighbour }, family);
    await settle(editor, family, copiesAt(neighbour, await openGap(editor, gap, 1)));
  }
}

/** Gives copies their places in their owners. In the application, a place is a rank. */
async function settle(editor: Editor, family: number, places: readonly Member[]): Promise<void> {
  const byOwner = groupBy(places, ([container]) => container === APPLICATION);
  const ranked = byOwner.get(true) ?? [];
  const copies = ranked.map(([, , , copy]) => copy);
  await writeColumn(editor, builtInColumn('rank', family), copies, (n) => ranked[n]?.[2] ?? 0, null);
  await join(editor, byOwner.get(false) ?? [], null);
}

async function gapsAfter(
  editor: Editor,
  family: number,
  keys: readonly Key[],
  ownerOf: (key: Key) => Key,
): Promise<Gap[]> {
  const ranked = keys.filter((key) => ownerOf(key) === APPLICATION);
  const positions = await positionsIn(editor.reader, { container: APPLICATION, family }, ranked);
  const held = keys.filter((key) => ownerOf(key) !== APPLICATION).map((key) => [ownerOf(key), key] as const);
  for (const [, , position, key] of await findMembers(editor.reader, held)) positions.set(key, position);
  return keys.map((key) => ({
    order: { container: ownerOf(key), family },
    beside: positions.get(key) ?? 0,
    below: false,
  }));
}

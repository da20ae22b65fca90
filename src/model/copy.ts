import { batchesOf, groupBy } from '../store/batches.js';
import { replaceObjects } from '../store/cells.js';
import { KeySet } from '../store/key-set.js';
import { APPLICATION, classNumberOf, keyOf, type Key } from '../store/keys.js';
import { readRows, type Row } from '../store/objects.js';
import { contentsOf, membershipsOf, type Member } from '../store/positions.js';
import { isStamp } from './blueprint.js';
import { gatherOwned } from './descendants.js';
import type { Editor } from './editor.js';
import { followsInverse } from './links.js';
import { join, joinEnds } from './placing.js';
import { takeNumbers } from './sequences.js';
import { endOf, openGap } from './spacing.js';

/** From each original to its copy. */
export type Copies = ReadonlyMap<Key, Key>;

/** The objects whose copying was asked for, none of which owns another, and the owner that each one's copy gets. */
export interface Tops {
  readonly keys: KeySet;
  readonly ownerOf: (original: Key) => Key;
}

function newOwner({ keys, ownerOf }: Tops, original: Key): Key | undefined {
  return keys.has(original) ? ownerOf(original) : undefined;
}

/** Copies objects with all that they own. A top copy is not among its owner's elements until the caller puts it there. */
export async function copyTrees(editor: Editor, tops: Tops): Promise<Copies> {
  const originals = (await gatherOwned(editor, tops.keys.keys, new KeySet())).flat();
  const first = editor.step.writer.takeSerials(originals.length);
  const copies = new Map<Key, Key>();
  for (const key of originals) copies.set(key, keyOf(first + copies.size, classNumberOf(key)));
  for (const [family, keys] of groupBy(originals, (key) => editor.layout.familyOf(key))) {
    for (const batch of batchesOf(keys)) {
      const positions = await openGap(editor, endOf({ container: APPLICATION, family }), batch.length);
      const ranks = new Map(batch.map((key, n) => [key, positions[n] ?? 0]));
      for (const ofClass of groupBy(batch, classNumberOf).values())
        await copyRows(editor, ofClass, copies, tops, ranks);
    }
  }
  await copyContents(editor, originals, copies);
  return copies;
}

async function copyRows(
  editor: Editor,
  keys: readonly Key[],
  copies: Copies,
  tops: Tops,
  ranks: ReadonlyMap<Key, number>,
): Promise<void> {
  const { layout, reader, step } = editor;
  const [sample = APPLICATION] = keys;
  const { family, slots } = layout.storedClass(sample);
  const columns = ['owner', ...slots.map(({ column }) => column)].map((name) => layout.column(name, family));
  const read = new Map((await readRows(reader, family, columns, keys)).map((row) => [row[0], row]));
  const copyOf = (key: Key): Key => copies.get(key) ?? key;
  const rows = keys.map((key): [...Row] => {
    const [, owner = null, ...cells] = read.get(key) ?? [];
    const copied = cells.map((cell, n) => replaceObjects(cell, columns[n + 1]?.form ?? 'text', copyOf));
    return [copyOf(key), newOwner(tops, key) ?? copyOf(owner as Key), ranks.get(key) ?? 0, ...copied];
  });
  for (const [n, slot] of slots.entries()) {
    const property = layout.propertyIn(slot.column, sample);
    const next = slot.rules.sequence
      ? await takeNumbers(editor, layout.column(slot.column, family), rows.length)
      : undefined;
    if (next !== undefined) for (const [place, row] of rows.entries()) row[n + 3] = next + place;
    else if (property && isStamp(property)) for (const row of rows) row[n + 3] = step.now;
  }
  await editor.journal.apply(
    { kind: 'insert', family, columns: ['owner', 'rank', ...slots.map(({ column }) => column)], rows },
    'made',
  );
}

/** A copy shows what its original shows, in the same order; but not outsiders that belong there by an inverse. */
async function copyContents(editor: Editor, originals: readonly Key[], copies: Copies): Promise<void> {
  const { layout } = editor;
  for await (const members of contentsOf(editor.reader, originals)) {
    const copied = members
      .filter(([container, , , object]) => copies.has(object) || !followsInverse(layout, container, object))
      .map(([container, family, position, object, linked]): Member => [
        copies.get(container) ?? container,
        family,
        position,
        copies.get(object) ?? object,
        linked,
      ]);
    await join(editor, copied, null);
  }
}

/** Shows each copy, at the end, in the outside containers that link its original, other than its own owner. */
export async function copyLinks(
  editor: Editor,
  copies: Copies,
  tops: Tops,
  isCopy: (key: Key) => boolean,
): Promise<void> {
  for (const batch of batchesOf([...copies.keys()])) {
    const links = groupBy(await membershipsOf(editor.reader, batch), (member) => member[3]);
    const pairs = batch.flatMap((original) =>
      (links.get(original) ?? [])
        .filter(
          ([container, , , , linked]) =>
            linked && !copies.has(container) && !isCopy(container) && container !== newOwner(tops, original),
        )
        .map(([container]) => [container, copies.get(original) ?? original] as const),
    );
    await joinEnds(editor, pairs, 1, 'linked');
  }
}

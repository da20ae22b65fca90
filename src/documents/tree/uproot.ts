import { removeObjects } from '../../model/delete.js';
import { gatherOwned } from '../../model/descendants.js';
import type { Editor } from '../../model/editor.js';
import { followsInverse, mirrorsOf, unlink } from '../../model/links.js';
import { pairOf } from '../../model/pairs.js';
import { batchesOf, groupBy } from '../../store/batches.js';
import { replaceObjects } from '../../store/cells.js';
import { KeySet } from '../../store/key-set.js';
import type { Key } from '../../store/keys.js';
import { readRows, referralsTo, type Referral } from '../../store/objects.js';
import { contentsOf, membershipsOf, type Member } from '../../store/positions.js';
import { referenceTo, valueInCell } from './references.js';
import { recall, type Remnants } from './remnants.js';

/**
 * Takes objects out of the store, with all that they own, because a file holds them. Unlike deleting, nothing cascades,
 * and the references and links to them from outside go to the remnants, to come back when they do.
 */
export async function uproot(editor: Editor, objects: readonly Key[], remnants: Remnants): Promise<void> {
  const leaving = new KeySet();
  await gatherOwned(editor, objects, leaving);
  const referrals: Referral[] = [];
  const links: Member[] = [];
  for (const batch of batchesOf(leaving.keys)) {
    for (const referral of await referralsTo(editor.reader, batch))
      if (!leaving.has(referral[1])) referrals.push(referral);
    for (const member of await membershipsOf(editor.reader, batch))
      if (member[4] && !leaving.has(member[0])) links.push(member);
  }
  await holdReferences(editor, leaving, referrals, remnants);
  holdLinks(editor, links, remnants);
  for (const holder of remnants.byHolder.keys()) if (leaving.has(holder)) remnants.byHolder.delete(holder);
  await removeObjects(editor, leaving, referrals);
}

/** Uproots all that an object owns, and takes away its own links. */
export async function empty(editor: Editor, container: Key, remnants: Remnants): Promise<void> {
  const elementsOf = async (linked: 0 | 1): Promise<Member[]> => {
    const members: Member[][] = [];
    for await (const page of contentsOf(editor.reader, [container])) members.push(page);
    return members.flat().filter((member) => member[4] === linked);
  };
  await uproot(
    editor,
    (await elementsOf(0)).map((member) => member[3]),
    remnants,
  );
  const links = (await elementsOf(1)).filter((member) => !followsInverse(editor.layout, container, member[3]));
  await unlink(editor, links);
}

async function holdReferences(
  { reader, layout }: Editor,
  leaving: KeySet,
  referrals: readonly Referral[],
  remnants: Remnants,
): Promise<void> {
  const staying = (key: Key): Key | null => (leaving.has(key) ? null : key);
  for (const [name, group] of groupBy(referrals, ([, , column]) => column)) {
    for (const holders of batchesOf([...new Set(group.map(([, holder]) => holder))])) {
      const column = layout.column(name, layout.familyOf(holders[0] ?? 0));
      for (const [holder, cell = null] of await readRows(reader, column.family, [column], holders)) {
        const property = layout.storedClass(holder).slots.find((slot) => slot.column === name)?.name ?? name;
        const remnant = remnants.of(holder);
        const earlier = remnant.values.find((held) => held.property === property);
        const value = recall(valueInCell(cell, column.form, layout), earlier);
        const shown = valueInCell(replaceObjects(cell, column.form, staying), column.form, layout);
        remnant.values = [...remnant.values.filter((held) => held !== earlier), { property, value, shown }];
      }
    }
  }
}

/** A link that shows on both sides, or follows an inverse, is in the file already. */
function holdLinks(editor: Editor, links: readonly Member[], remnants: Remnants): void {
  for (const link of links.toSorted((a, b) => a[2] - b[2])) {
    const [container, object] = pairOf(link);
    if (!followsInverse(editor.layout, container, object) && mirrorsOf(editor, [pairOf(link)]).length === 0)
      remnants.of(container).elements.push(referenceTo(editor.layout, object));
  }
}

import { batchesOf, batchesOfEach, groupBy } from '../store/batches.js';
import { replaceObjects } from '../store/cells.js';
import { KeySet } from '../store/key-set.js';
import { APPLICATION, classNumberOf, serialOf, type Key } from '../store/keys.js';
import { findKeys, readRows, referralsTo, type Referral } from '../store/objects.js';
import { contentsOf, membershipsOf } from '../store/positions.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { writeColumn } from './cells.js';
import { gatherOwned } from './descendants.js';
import type { Editor } from './editor.js';
import { leave } from './placing.js';

/** All that a deletion takes, and the references to it that remain. */
interface Fallout {
  readonly doomed: KeySet;
  /** The same objects, owners first. */
  readonly levels: readonly (readonly Key[])[];
  readonly referrals: readonly Referral[];
}

/** Deletes objects, what they own, and what cascades from them. */
export async function deleteObjects(editor: Editor, objects: readonly Key[]): Promise<void> {
  if (objects.includes(APPLICATION)) throw new TellwireError(ErrorCode.cannotContain, "Can't delete the application.");
  const { doomed, referrals } = await warnAndGather(editor, objects);
  await removeObjects(editor, doomed, referrals);
}

/** Takes exactly these objects out of the store. `referrals` are the references to them from those that stay. */
export async function removeObjects(editor: Editor, doomed: KeySet, referrals: readonly Referral[]): Promise<void> {
  await dropReferences(editor, doomed, referrals);
  const { keys } = doomed;
  for await (const members of contentsOf(editor.reader, keys)) await leave(editor, members, null);
  for (const batch of batchesOf(keys)) {
    await leave(editor, await membershipsOf(editor.reader, batch), null);
    for (const [number, ofClass] of groupBy(batch, classNumberOf)) {
      await editor.journal.apply({ kind: 'delete', family: editor.layout.familyOf(number), keys: ofClass }, 'deleted');
    }
  }
}

/** Code that hears of a deletion may rescue or delete what is below, so the fallout is gathered again if it changes anything. */
async function warnAndGather(editor: Editor, objects: readonly Key[]): Promise<Fallout> {
  const warned = new KeySet();
  let fallout = await gatherFallout(editor, objects);
  while (await warnUntilChange(editor, fallout, warned))
    fallout = await gatherFallout(editor, await stillThere(editor, objects));
  return fallout;
}

async function warnUntilChange(editor: Editor, { levels }: Fallout, warned: KeySet): Promise<boolean> {
  const { touches } = editor.journal;
  const before = touches.length;
  for (const level of levels) {
    const fresh = warned.size > 0 ? level.filter((key) => !warned.has(key)) : level;
    if (await editor.setting.reactions.beforeDelete(editor, fresh)) for (const key of fresh) warned.add(key);
    if (touches.length > before) return true;
  }
  return false;
}

async function gatherFallout(editor: Editor, objects: readonly Key[]): Promise<Fallout> {
  const doomed = new KeySet();
  const levels: Key[][][] = [];
  const referrals: Referral[] = [];
  for (let next = objects; next.length > 0;) {
    const cascading: Key[] = [];
    const gathered = await gatherOwned(editor, next, doomed);
    levels.push(gathered);
    for (const batch of batchesOfEach(gathered)) {
      for (const referral of await referralsTo(editor.reader, batch)) {
        const [, holder, column] = referral;
        if (doomed.has(holder)) continue;
        if (holder !== APPLICATION && editor.layout.propertyIn(column, holder)?.rules.onDelete === 'cascade')
          cascading.push(holder);
        else referrals.push(referral);
      }
    }
    next = cascading;
  }
  return { doomed, levels: levels.flat(), referrals: referrals.filter(([, holder]) => !doomed.has(holder)) };
}

async function dropReferences(editor: Editor, doomed: KeySet, referrals: readonly Referral[]): Promise<void> {
  const { layout, reader, journal } = editor;
  for (const [deleted, holder, column] of referrals) {
    if (layout.propertyIn(column, holder)?.rules.onDelete === 'deny') journal.denials.push({ holder, column, deleted });
  }
  for (const [name, group] of groupBy(referrals, ([, , column]) => column)) {
    for (const holders of batchesOf([...new Set(group.map(([, holder]) => holder))])) {
      const column = layout.column(name, layout.familyOf(holders[0] ?? APPLICATION));
      const rows = await readRows(reader, column.family, [column], holders);
      const without = (n: number): ReturnType<typeof replaceObjects> =>
        replaceObjects(rows[n]?.[1] ?? null, column.form, (key) => (doomed.has(key) ? null : key));
      await writeColumn(
        editor,
        column,
        rows.map(([key]) => key),
        without,
        'set',
      );
    }
  }
}

/** Those of the objects that have not been deleted. */
export async function stillThere({ reader, layout }: Editor, objects: Iterable<Key>): Promise<Key[]> {
  const present: Key[] = [];
  for (const [family, keys] of groupBy(objects, (key) => layout.familyOf(key))) {
    for (const batch of batchesOf(keys)) present.push(...(await findKeys(reader, family, batch.map(serialOf))));
  }
  return present;
}

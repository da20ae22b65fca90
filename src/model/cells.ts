import { BATCH_SIZE } from '../store/batches.js';
import type { Column } from '../store/catalog.js';
import type { Key } from '../store/keys.js';
import { findMembers } from '../store/positions.js';
import type { Cell } from '../store/sql.js';
import type { Blueprint, Part } from './blueprint.js';
import type { Editor } from './editor.js';
import type { ChangeKind } from './journal.js';
import { joinEnds, leave } from './placing.js';

type CellOf = (n: number) => Cell;

/** Writes a stored property of objects of one class, with all that follows from it. */
export function writePart(
  editor: Editor,
  blueprint: Blueprint,
  part: Part,
  objects: readonly Key[],
  cellOf: CellOf,
): Promise<void> {
  const { column, property, mirrored } = part;
  const stamp = blueprint.modificationDate === column ? undefined : blueprint.modificationDate;
  if (property.rules.onDelete === 'deny')
    for (const holder of objects) editor.journal.denials.push({ holder, column: column.name });
  if (!mirrored && !stamp) return writeColumn(editor, column, objects, cellOf, 'set');
  const wanted = mirrored ? new Map(objects.map((key, n) => [key, cellOf(n)])) : undefined;
  return writeColumn(editor, column, objects, cellOf, 'set', async (changed, before) => {
    if (wanted) {
      const after = changed.map((key) => wanted.get(key) ?? null);
      await unlinkInverses(editor, part, changed, before);
      await linkInverses(editor, part, changed, after);
    }
    if (stamp) await writeColumn(editor, stamp, changed, () => editor.step.now, 'set');
  });
}

/** Gives a property a value that it has had before, which is no modification. */
export function restorePart(
  editor: Editor,
  blueprint: Blueprint,
  part: Part,
  objects: readonly Key[],
  cellOf: CellOf,
): Promise<void> {
  return writePart(editor, { ...blueprint, modificationDate: undefined }, part, objects, cellOf);
}

/** `then` hears, a batch at a time, which objects really changed and what they held. */
export async function writeColumn(
  { journal }: Editor,
  { family, name }: Column,
  objects: readonly Key[],
  cellOf: CellOf,
  kind: ChangeKind | null,
  then?: (changed: readonly Key[], before: readonly Cell[]) => Promise<void>,
): Promise<void> {
  for (let first = 0; first < objects.length; first += BATCH_SIZE) {
    const keys = objects.slice(first, first + BATCH_SIZE);
    const cells = keys.map((_, n) => cellOf(first + n));
    const inverse = await journal.apply({ kind: 'update', family, column: name, keys, cells }, kind);
    if (then && inverse?.kind === 'update') await then(inverse.keys, inverse.cells);
  }
}

/** Shows objects among the elements of the containers that their property now refers to. */
export async function linkInverses(
  editor: Editor,
  part: Part,
  objects: readonly Key[],
  containers: readonly Cell[],
): Promise<void> {
  const pairs = inversePairs(editor, part, objects, containers);
  const shown = new Set((await findMembers(editor.reader, pairs)).map((member) => member[3]));
  await joinEnds(
    editor,
    pairs.filter(([, object]) => !shown.has(object)),
    1,
    'linked',
  );
}

async function unlinkInverses(
  editor: Editor,
  part: Part,
  objects: readonly Key[],
  containers: readonly Cell[],
): Promise<void> {
  const members = await findMembers(editor.reader, inversePairs(editor, part, objects, containers));
  await leave(
    editor,
    members.filter((member) => member[4] === 1),
    'unlinked',
  );
}

function inversePairs(
  { layout }: Editor,
  { property }: Part,
  objects: readonly Key[],
  containers: readonly Cell[],
): [Key, Key][] {
  return objects.flatMap((object, n): [Key, Key][] => {
    const container = containers[n] as Key | null;
    const element = container ? layout.classOf(container)?.holds.get(layout.visibleClassOf(object)) : undefined;
    return container && element?.inverse === property.name ? [[container, object]] : [];
  });
}

import type { Column } from '../../store/catalog.js';
import { comparisonKey } from '../../store/cells.js';
import type { Key } from '../../store/keys.js';
import type { Layout } from '../../store/layout.js';
import { lookUpOf, readCell } from '../../store/objects.js';
import { writeColumn } from '../cells.js';
import type { Editor } from '../editor.js';
import { documentClassOf } from './records.js';

export function nameColumnOf(layout: Layout, document: Key): Column | undefined {
  const own = layout.visibleClassOf(document);
  const column = own.nameProperty && layout.columnOf(own, own.nameProperty);
  return column?.form === 'text' ? column : undefined;
}

/** Calls a document that has no name "Untitled" or, if another is called that, "Untitled 2" and so on. */
export async function nameIfUnnamed(editor: Editor, document: Key): Promise<void> {
  const { reader, layout } = editor;
  const column = nameColumnOf(layout, document);
  if (!column || (await readCell(reader, column, document)) !== null) return;
  const kinds = layout.kindsOf(documentClassOf(layout)?.kinds ?? []);
  const lookUp = lookUpOf(reader.dialect, kinds, column, column);
  const isTaken = async (number: number): Promise<boolean> =>
    (await lookUp(reader, comparisonKey(untitled(number), 'text'))) !== undefined;
  const name = untitled(await freeNumber(isTaken));
  await writeColumn(editor, column, [document], () => name, null);
}

function untitled(number: number): string {
  return number === 1 ? 'Untitled' : `Untitled ${number}`;
}

/** By doubling and halving, so that making many documents does not take quadratic time. */
async function freeNumber(isTaken: (number: number) => Promise<boolean>): Promise<number> {
  let [taken, free] = [0, 1];
  while (await isTaken(free)) [taken, free] = [free, free * 2];
  while (free - taken > 1) {
    const middle = (taken + free) / 2;
    if (await isTaken(middle)) taken = middle;
    else free = middle;
  }
  return free;
}

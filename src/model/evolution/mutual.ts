import type { Catalog } from '../../store/catalog.js';
import { keysOfClasses } from '../../store/objects.js';
import { contentsOf } from '../../store/positions.js';
import type { Editor } from '../editor.js';
import { mirrorsOf, notShown } from '../links.js';
import { isLink, pairOf } from '../pairs.js';
import { joinEnds } from '../placing.js';

/** Shows the other side of links that were made before two classes listed each other. Says where it has. */
export async function mirrorOldLinks(editor: Editor, old: Catalog): Promise<string[]> {
  const notes: string[] = [];
  for (const { name, number, mutual = [] } of editor.layout.catalog.classes) {
    const before = old.classes[number];
    if (!before || mutual.every((partner) => before.mutual?.includes(partner))) continue;
    if (await mirrorLinksOf(editor, number)) notes.push(`the links in ${name} now show on both sides`);
  }
  return notes;
}

async function mirrorLinksOf(editor: Editor, classNumber: number): Promise<boolean> {
  const { reader } = editor;
  let mirrored = false;
  for await (const members of contentsOf(reader, await keysOfClasses(reader, [classNumber]))) {
    const missing = await notShown(editor, mirrorsOf(editor, members.filter(isLink).map(pairOf)));
    await joinEnds(editor, missing, 1, null);
    mirrored ||= missing.length > 0;
  }
  return mirrored;
}

import type { Editor } from '../../model/editor.js';
import { serialOf, type Key } from '../../store/keys.js';
import { plant } from './plant.js';
import { reconnect } from './reconnect.js';
import { Remnants } from './remnants.js';
import { seedlingsOf } from './seedlings.js';
import { serialsFrom, serialsIn, unused } from './serials.js';
import { documentIn } from './top.js';
import { Unreadable, type Tree } from './tree.js';
import { empty } from './uproot.js';

/**
 * Gives a document the content of a tree in place of its own. Its objects get the tree's ids, or those from `firstSerial`
 * on, except for any that an object outside the document has now.
 */
export async function replant(editor: Editor, document: Key, tree: Tree, firstSerial?: number): Promise<void> {
  const top = documentIn(editor.layout, tree);
  if (top.class !== editor.layout.classOf(document))
    throw new Unreadable(`It now holds a document of another class, ${top.class.name}. Close this one, and open it.`);
  const remnants = await Remnants.read(editor);
  await empty(editor, document, remnants);
  const wanted = firstSerial === undefined ? await serialsIn(editor, tree) : serialsFrom(firstSerial, tree);
  const serials = (await unused(editor, wanted)).set(top.id, serialOf(document));
  for (const { id } of tree.objects) if (!serials.has(id)) serials.set(id, editor.step.writer.takeSerials(1));
  await plant(editor, await seedlingsOf(editor, tree, serials, remnants), remnants, document);
  await reconnect(editor, remnants);
  await remnants.write(editor);
}

import type { Editor } from '../../model/editor.js';
import { readStoreId } from '../../model/store-id.js';
import { serialFromId, serialOf, type Key } from '../../store/keys.js';
import { plant } from './plant.js';
import { reconnect } from './reconnect.js';
import { findByIds } from './references.js';
import { Remnants } from './remnants.js';
import { seedlingsOf, serialsFrom, type Serials } from './seedlings.js';
import { documentIn } from './top.js';
import { Unreadable, type Tree } from './tree.js';
import { empty } from './uproot.js';

/** The ids that the tree's objects have in it, of those that this store has given. */
export async function serialsIn(editor: Editor, tree: Tree): Promise<Map<string, number>> {
  if (tree.store !== (await readStoreId(editor.reader))) return new Map();
  // A store that has been restored from a backup has not yet reached the newest ids in its own files.
  const next = editor.step.writer.takeSerials(0);
  const serials = tree.objects.map(({ id }) => [id, serialFromId(id) ?? next] as const);
  return new Map(serials.filter(([, serial]) => serial < next));
}

/** Those of the serial numbers that no object has. */
export async function unused(editor: Editor, serials: Serials): Promise<Map<string, number>> {
  const taken = await findByIds(editor, [...serials.values()].map(String));
  return new Map([...serials].filter(([, serial]) => !taken.has(String(serial))));
}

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

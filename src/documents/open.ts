import type { Class } from '../dictionary/dictionary.js';
import { noteChanges, settle } from '../model/documents/modified.js';
import { documentClassOf } from '../model/documents/records.js';
import type { Editor } from '../model/editor.js';
import { checkHolds, type Location } from '../model/location.js';
import { arrange } from '../model/move.js';
import { notHandled, type Changing } from '../scripting/implementation.js';
import { APPLICATION, keyOf, type Key } from '../store/keys.js';
import { asList, isList, isSpecifier } from '../values/value.js';
import type { Folder, Place } from './folder.js';
import { load } from './formats/load.js';
import { documentsByFile, keepOrigin, noteRecent, showFile } from './origin.js';
import { refusing } from './refusing.js';
import { plant } from './tree/plant.js';
import { reconnect } from './tree/reconnect.js';
import { Remnants } from './tree/remnants.js';
import { seedlingsOf } from './tree/seedlings.js';
import { serialsFrom, serialsIn, takeSerialsFor, unused } from './tree/serials.js';
import { documentIn } from './tree/top.js';

const FRONT: Location = { container: APPLICATION, side: 'beginning' };

export function runIn(folder: Folder): Changing['run'] {
  return async (editor, { target = null }) => {
    const own = documentClassOf(editor.layout);
    if (!own) throw notHandled('the command "open", and no documents');
    const documents = [];
    for (const file of asList(target)) {
      if (isSpecifier(file)) throw notHandled('"open" sent to an object');
      documents.push(editor.layout.reference(await open(editor, await folder.locate(file), own)));
    }
    return isList(target) ? documents : (documents[0] ?? null);
  };
}

async function open(editor: Editor, place: Place, own: Class): Promise<Key> {
  await noteChanges(editor);
  return editor.journal.quietly(async () => {
    const known = (await documentsByFile(editor)).get(place.name);
    const document = known ?? (await refusing('open', place.name, () => read(editor, place, own)));
    await arrange(editor, [document], FRONT);
    await noteRecent(editor, place.name);
    return document;
  });
}

async function read(editor: Editor, place: Place, own: Class): Promise<Key> {
  const { tree, origin } = await load(place, own);
  const top = documentIn(editor.layout, tree);
  checkHolds(editor, FRONT, top.class);
  const kept = await unused(editor, await serialsIn(editor, tree));
  const firstSerial = kept.size === tree.objects.length ? undefined : takeSerialsFor(editor, tree);
  const serials = firstSerial === undefined ? kept : serialsFrom(firstSerial, tree);
  const document = keyOf(serials.get(top.id) ?? 0, editor.layout.numberOf(top.class));

  const remnants = await Remnants.read(editor);
  await plant(editor, await seedlingsOf(editor, tree, serials, remnants), remnants);
  await reconnect(editor, remnants);
  await remnants.write(editor);
  await showFile(editor, document, place.name);
  await keepOrigin(editor, document, { ...origin, firstSerial });
  await settle(editor, [document]);
  return document;
}

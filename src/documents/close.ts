import { deleteObjects, stillThere } from '../model/delete.js';
import { modifiedAmong, noteChanges } from '../model/documents/modified.js';
import type { Editor } from '../model/editor.js';
import { describe } from '../query/failures.js';
import type { Changing } from '../scripting/implementation.js';
import { batchesOf } from '../store/batches.js';
import type { Key } from '../store/keys.js';
import { referralsTo } from '../store/objects.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Folder } from './folder.js';
import { entryAt } from './formats/entry.js';
import { originsOf, type Origin } from './origin.js';
import { finishWith, prepareSave } from './save.js';
import { savingIn } from './saving.js';
import { checkOneForFile, documentShownBy, findTargets, isWindow, type Targets } from './targets.js';
import { Remnants } from './tree/remnants.js';
import { uproot } from './tree/uproot.js';

export function runIn(folder: Folder): Changing['run'] {
  return async (editor, args) => {
    const { documents, windows } = await allThatCloses(editor, await findTargets(editor, 'close', args.target));
    const saving = savingIn(args);
    const file = saving === false ? null : (args['saving in'] ?? null);
    if (file !== null) checkOneForFile(documents, 'saving in');
    const place = file === null ? undefined : await folder.locate(file);
    await noteChanges(editor);
    const modified = await modifiedAmong(editor, documents);
    if (saving === undefined) for (const document of modified) throw unsaved(editor, document);

    const origins = await originsOf(editor, documents);
    const writes = [];
    for (const document of documents) {
      if (place || (saving && (modified.has(document) || !(await isOnDisk(folder, origins.get(document))))))
        writes.push(await prepareSave(editor, folder, document, { place }));
    }
    await deleteObjects(editor, windows);
    await putAway(editor, await stillThere(editor, documents));
    await finishWith(editor, writes);
    return null;
  };
}

async function isOnDisk(folder: Folder, origin: Origin | undefined): Promise<boolean> {
  return origin !== undefined && (await entryAt(await folder.locate(origin.file))) !== undefined;
}

/** As in Cocoa, a document's windows close with it, and it closes with the last of them. */
async function allThatCloses(editor: Editor, { documents, windows }: Targets): Promise<Targets> {
  const shows = new Map<Key, Key | undefined>();
  for (const batch of batchesOf(documents))
    for (const [, holder] of await referralsTo(editor.reader, batch))
      if (isWindow(editor.layout, holder)) shows.set(holder, await documentShownBy(editor, holder));
  const named = new Set(windows);
  const inNamed = new Set(windows.map((window) => shows.get(window)));
  const closing = new Set<Key | undefined>(documents);
  for (const [window, document] of shows) if (!named.has(window) && inNamed.has(document)) closing.delete(document);
  for (const [window, document] of shows) if (closing.has(document)) named.add(window);
  return { documents: documents.filter((document) => closing.has(document)), windows: [...named] };
}

/** A document that has no file can never come back, so closing it is deleting it. */
async function putAway(editor: Editor, documents: readonly Key[]): Promise<void> {
  const origins = await originsOf(editor, documents);
  await noteChanges(editor);
  await editor.journal.quietly(async () => {
    const remnants = await Remnants.read(editor);
    await uproot(editor, [...origins.keys()], remnants);
    await remnants.write(editor);
  });
  await deleteObjects(editor, await stillThere(editor, documents));
}

function unsaved(editor: Editor, document: Key): TellwireError {
  const message = `Can't close ${describe(editor, document)}. It is modified, so "saving" must be "yes" or "no".`;
  return new TellwireError(ErrorCode.missingParameter, message);
}

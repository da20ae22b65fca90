import { Kept } from '../dictionary/document-terms.js';
import { modifiedAmong, newRevision, noteChanges, settle } from '../model/documents/modified.js';
import { readKept, writeKept } from '../model/documents/records.js';
import type { Editor } from '../model/editor.js';
import { describe } from '../query/failures.js';
import type { Changing } from '../scripting/implementation.js';
import type { Key } from '../store/keys.js';
import { TellwireError } from '../values/errors.js';
import { FileErrorCode } from './file-errors.js';
import type { Folder } from './folder.js';
import { load } from './formats/load.js';
import { keepOrigin, originsOf, showFile, type Origin } from './origin.js';
import { refusing } from './refusing.js';
import { findTargets } from './targets.js';
import { replant } from './tree/replant.js';

export function runIn(folder: Folder): Changing['run'] {
  return async (editor, { target }) => {
    const { documents } = await findTargets(editor, 'revert', target);
    await noteChanges(editor);
    const origins = await originsOf(editor, documents);
    for (const document of documents) {
      const origin = origins.get(document);
      if (!origin)
        throw new TellwireError(FileErrorCode.unusable, `Can't revert ${describe(editor, document)}. It has no file.`);
      await editor.journal.quietly(() =>
        refusing('revert to', origin.file, () => revert(editor, folder, document, origin)),
      );
    }
    return null;
  };
}

async function revert(editor: Editor, folder: Folder, document: Key, before: Origin): Promise<void> {
  const own = editor.layout.visibleClassOf(document);
  const { tree, origin } = await load(await folder.locate(before.file), own, before.format);
  const isSameFile = origin.digest === before.digest;
  if (isSameFile && (await modifiedAmong(editor, [document])).size === 0) return;
  await replant(editor, document, tree, isSameFile ? before.firstSerial : undefined);
  await showFile(editor, document, origin.file);
  // Back at its basis, the document is unmodified again wherever undo reaches that revision.
  const basis = (await readKept(editor, Kept.basis, [document])).get(document) ?? null;
  await writeKept(editor, Kept.revision, [document], isSameFile ? basis : newRevision());
  if (!isSameFile) await keepOrigin(editor, document, origin);
  await settle(editor, [document]);
}

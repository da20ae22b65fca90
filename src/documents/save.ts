import { noteChanges, settle } from '../model/documents/modified.js';
import type { Editor } from '../model/editor.js';
import { describe } from '../query/failures.js';
import type { Changing } from '../scripting/implementation.js';
import type { Key } from '../store/keys.js';
import { coerce } from '../values/coerce.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { simpleType } from '../values/types.js';
import { digestOf } from './digest.js';
import { alreadyThere } from './file-errors.js';
import type { Folder, Place } from './folder.js';
import { encode } from './formats/encode.js';
import { digestAt, entryAt } from './formats/entry.js';
import { extensionOf, formatByExtension, formatNamed, type Format } from './formats/format.js';
import { putAll, type Write } from './formats/put.js';
import type { TextStyle } from './formats/text.js';
import { checkOnlyText, textPropertyOf } from './formats/text-tree.js';
import { documentsByFile, keepOrigin, loseFile, noteRecent, originsOf, showFile, type Origin } from './origin.js';
import { refusing } from './refusing.js';
import { checkOneForFile, findTargets } from './targets.js';
import { readTree } from './tree/read.js';

interface Wishes {
  /** The default is the document's own file. */
  readonly place?: Place | undefined;
  readonly format?: Format | undefined;
  readonly replacing?: boolean;
}

export function runIn(folder: Folder): Changing['run'] {
  return async (editor, { target = null, in: file = null, as = null, replacing = null }) => {
    const { documents = [] } = target === null ? {} : await findTargets(editor, 'save', target);
    if (file !== null) checkOneForFile(documents, 'in');
    if (file !== null && documents.length === 0)
      throw new TellwireError(ErrorCode.missingParameter, '"save" needs a document to write to that file.');
    const wishes = {
      place: file === null ? undefined : await folder.locate(file),
      format: as === null ? undefined : formatNamed(as),
      replacing: coerce(replacing, simpleType('boolean'), editor.manner.conventions) === true,
    };
    const writes = [];
    for (const document of documents) writes.push(await prepareSave(editor, folder, document, wishes));
    await finishWith(editor, writes);
    return null;
  };
}

/** Files are written last, when nothing else can fail. But code that sends a command expects its file at once. */
export async function finishWith(editor: Editor, writes: readonly Write[]): Promise<void> {
  if (editor.depth === 0) editor.journal.finishers.push(() => putAll(writes));
  else await putAll(writes);
}

/** Records a save in the store, and gives what is to be written. */
export async function prepareSave(editor: Editor, folder: Folder, document: Key, wishes: Wishes): Promise<Write> {
  const { journal, layout } = editor;
  const own = layout.visibleClassOf(document);
  const before = (await originsOf(editor, [document])).get(document);
  const place = wishes.place ?? (before && (await folder.locate(before.file)));
  if (!place) throw noFileYet(editor, document);
  const isOwn = !wishes.place || place.name === before?.file;
  if (!isOwn && !wishes.replacing && (await entryAt(place))) throw alreadyThere(place.name);
  const usual = isOwn && before ? before.format : formatFor(place.name, before, textPropertyOf(own) !== undefined);
  const format = wishes.format ?? usual;

  await noteChanges(editor);
  return journal.quietly(async () => {
    const rival = isOwn ? undefined : (await documentsByFile(editor)).get(place.name);
    if (rival !== undefined) await loseFile(editor, rival);
    await journal.permanently(() => showFile(editor, document, place.name));
    const tree = await readTree(editor, [document]);
    const style = format === 'text' && before?.style ? styleFor(before.style, isOwn) : undefined;
    const manner = { file: place.name, format, style };
    const content = await refusing('save', place.name, () => encode(tree, own, manner));
    if (format === 'text' && !wishes.format) await refusing('save', place.name, () => checkOnlyText(editor, tree, own));
    const digest = digestOf(Buffer.isBuffer(content) ? content : content.index);
    if (isOwn && !wishes.replacing) await checkUnchanged(place, [before?.digest, digest]);
    await keepOrigin(editor, document, { ...manner, digest });
    await settle(editor, [document], 'set');
    await noteRecent(editor, place.name);
    return { place, content };
  });
}

/** Text goes on as text under another name of the same kind, such as from one `.md` file to another. */
function formatFor(file: string, before: Origin | undefined, hasText: boolean): Format {
  const format = formatByExtension(file);
  if (format) return format === 'text' && !hasText ? 'sqlite' : format;
  return before?.format === 'text' && extensionOf(before.file) === extensionOf(file) ? 'text' : 'sqlite';
}

/** A new file is never given a code page, so that there is a way to save text that the old one cannot hold. */
function styleFor(style: TextStyle, isOwn: boolean): TextStyle {
  return isOwn || style.encoding.startsWith('utf') ? style : { ...style, encoding: 'utf-8' };
}

/** A file that already holds what is to be written is left from a save that a crash kept from being recorded. */
async function checkUnchanged(place: Place, expected: readonly (string | undefined)[]): Promise<void> {
  const found = await digestAt(place);
  if (found !== undefined && !expected.includes(found))
    throw alreadyThere(place.name, 'It has changed on disk since it was opened or saved.');
}

function noFileYet(editor: Editor, document: Key): TellwireError {
  const message = `Can't save ${describe(editor, document)}. It has no file yet, so "in" (for close, "saving in") must name one.`;
  return new TellwireError(ErrorCode.missingParameter, message);
}

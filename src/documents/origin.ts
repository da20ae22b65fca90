import path from 'node:path';
import { Kept } from '../dictionary/document-terms.js';
import { writeColumn } from '../model/cells.js';
import { nameColumnOf } from '../model/documents/names.js';
import { documentClassOf, readKept, writeKept } from '../model/documents/records.js';
import type { Editor } from '../model/editor.js';
import type { Query } from '../query/query.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { keysOfClasses } from '../store/objects.js';
import { asList, isFile } from '../values/value.js';
import type { Format } from './formats/format.js';
import type { TextStyle } from './formats/text.js';

const MOST_RECENT = 10;
/** The code of `path`, which older dictionaries have in place of `file`. */
export const PATH_CODE = 'ppth';

/** A document's file, as it was when the document was last read from it or written to it. */
export interface Origin {
  readonly file: string;
  readonly format: Format;
  readonly digest: string;
  /** For plain text. */
  readonly style?: TextStyle | undefined;
  /** The first of the new ids that its objects got, if they could not keep the file's. Reverting gives them again. */
  readonly firstSerial?: number | undefined;
}

export async function originsOf(query: Query, documents: readonly Key[]): Promise<Map<Key, Origin>> {
  const origins = new Map<Key, Origin>();
  for (const [document, json] of await readKept(query, Kept.origin, documents))
    if (typeof json === 'string') origins.set(document, JSON.parse(json) as Origin);
  return origins;
}

/** For each file that is open, its document. Undo can bring back a second one, and then it is the one in front. */
export async function documentsByFile(query: Query): Promise<Map<string, Key>> {
  const { reader, layout } = query;
  const numbers = documentClassOf(layout)?.kinds.map((kind) => layout.numberOf(kind)) ?? [];
  const documents = await keysOfClasses(reader, numbers);
  const origins = await originsOf(query, documents);
  const byFile = new Map<string, Key>();
  for (const document of documents.reverse()) {
    const origin = origins.get(document);
    if (origin) byFile.set(origin.file, document);
  }
  return byFile;
}

export function keepOrigin(editor: Editor, document: Key, origin: Origin): Promise<void> {
  return editor.journal.permanently(() => writeKept(editor, Kept.origin, [document], JSON.stringify(origin)));
}

/** Sets the properties that tell clients which file a document has. One that has lost its file keeps its name. */
export async function showFile(editor: Editor, document: Key, file: string | null): Promise<void> {
  const { layout } = editor;
  const { parts } = editor.blueprintOf(layout.visibleClassOf(document));
  const pathPart = parts.find(({ property, column }) => property.code === PATH_CODE && column.form === 'text');
  const nameColumn = nameColumnOf(layout, document);
  await writeKept(editor, Kept.file, [document], file && { $file: file }, 'set');
  if (nameColumn && file) await writeColumn(editor, nameColumn, [document], () => path.posix.basename(file), 'set');
  if (pathPart) await writeColumn(editor, pathPart.column, [document], () => file, 'set');
}

/** For a document whose file another has overwritten: its work is now nowhere else. */
export function loseFile(editor: Editor, document: Key): Promise<void> {
  return editor.journal.permanently(async () => {
    await writeKept(editor, Kept.origin, [document], null);
    await writeKept(editor, Kept.basis, [document], null);
    await showFile(editor, document, null);
    await writeKept(editor, Kept.modified, [document], true, 'set');
  });
}

export async function noteRecent(editor: Editor, file: string): Promise<void> {
  const recent = asList((await readKept(editor, Kept.recent, [APPLICATION])).get(APPLICATION) ?? []);
  const files = [{ $file: file }, ...recent.filter((each) => isFile(each) && each.$file !== file)];
  await editor.journal.permanently(() => writeKept(editor, Kept.recent, [APPLICATION], files.slice(0, MOST_RECENT)));
}

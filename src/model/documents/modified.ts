import { randomInt } from 'node:crypto';
import { Kept } from '../../dictionary/document-terms.js';
import { groupBy } from '../../store/batches.js';
import { APPLICATION, type Key } from '../../store/keys.js';
import { EXISTENCE_TOPIC, type Touch } from '../../store/topics.js';
import type { Editor } from '../editor.js';
import type { ChangeKind } from '../journal.js';
import { documentsHolding, mayBeInDocument } from './holders.js';
import { nameIfUnnamed } from './names.js';
import { documentClassOf, isDocument, readKept, writeKept } from './records.js';

/**
 * A document is modified while its revision differs from its basis. The revision changes by journalled edits, so undo
 * brings it back; the basis changes by saving, which is never undone. `modified` is stored, for tests and watches.
 */
export function newRevision(): number {
  return randomInt(1, 2 ** 48);
}

/** Runs `hooks` after a command. What they put into a document that it has just made counts as part of the making. */
export function withDocumentsKept(editor: Editor, hooks?: () => Promise<void>): Promise<void> | undefined {
  return documentClassOf(editor.layout) ? keepAround(editor, hooks) : hooks?.();
}

async function keepAround(editor: Editor, hooks: (() => Promise<void>) | undefined): Promise<void> {
  const made = await noteChanges(editor);
  const { length } = editor.journal.touches;
  await hooks?.();
  if (editor.journal.touches.length === length) return;
  await noteChanges(editor);
  await settle(editor, made);
  editor.journal.takeNews();
}

/** Brings documents up to date with the journal. Gives those that are new. */
export async function noteChanges(editor: Editor): Promise<Key[]> {
  const { journal, layout } = editor;
  const { changes, touches } = journal.takeNews();
  // The objects of one change that makes them are of one class.
  const made = changes.flatMap(({ kind, objects }) =>
    kind === 'made' && isDocument(layout, objects[0] ?? APPLICATION) ? objects : [],
  );
  const changed = await documentsHolding(editor, subjectsOf(editor, touches));
  if (changed.length > 0) {
    await writeKept(editor, Kept.revision, changed, newRevision());
    await journal.permanently(() => writeKept(editor, Kept.modified, changed, true));
  }
  if (made.length > 0) await begin(editor, made);
  journal.takeNews();
  return made;
}

/** After undo or redo, which have brought back revisions. */
export async function noteTurn(editor: Editor): Promise<void> {
  const documents = new Set(subjectsOf(editor, editor.journal.touches).filter((key) => isDocument(editor.layout, key)));
  await editor.journal.permanently(() => showModified(editor, [...documents]));
}

/** Takes what documents hold now for what their files hold. */
export function settle(editor: Editor, documents: readonly Key[], kind: ChangeKind | null = null): Promise<void> {
  return editor.journal.permanently(async () => {
    for (const [document, revision] of await readKept(editor, Kept.revision, documents))
      await writeKept(editor, Kept.basis, [document], revision);
    await writeKept(editor, Kept.modified, documents, false, kind);
  });
}

export async function modifiedAmong(editor: Editor, documents: readonly Key[]): Promise<Set<Key>> {
  const revisions = await readKept(editor, Kept.revision, documents);
  const bases = await readKept(editor, Kept.basis, documents);
  return new Set(documents.filter((key) => revisions.get(key) !== bases.get(key)));
}

async function showModified(editor: Editor, documents: readonly Key[]): Promise<void> {
  const modified = await modifiedAmong(editor, documents);
  for (const [value, keys] of groupBy(documents, (key) => modified.has(key)))
    await writeKept(editor, Kept.modified, keys, value);
}

/** A copy begins with its original's records, but has no file. */
async function begin(editor: Editor, documents: readonly Key[]): Promise<void> {
  await writeKept(editor, Kept.file, documents, null);
  await writeKept(editor, Kept.origin, documents, null);
  for (const document of documents) await nameIfUnnamed(editor, document);
  await settle(editor, documents);
}

/** An object that comes or goes also touches its container, which is what counts. */
function subjectsOf({ layout }: Editor, touches: readonly Touch[]): Key[] {
  return touches.flatMap(({ topic, subjects }) =>
    topic === EXISTENCE_TOPIC ? [] : subjects.filter((key) => mayBeInDocument(layout, key)),
  );
}

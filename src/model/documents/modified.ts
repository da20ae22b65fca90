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

type Hooks = () => Promise<void> | undefined;

/** Runs `hooks` after a command. What they put into a document that it has just made counts as part of the making. */
export function withDocumentsKept(editor: Editor, hooks?: Hooks): Promise<void> | undefined {
  if (!documentClassOf(editor.layout)) return hooks?.();
  const noting = noteChanges(editor);
  return noting ? noting.then((made) => runHooks(editor, hooks, made)) : runHooks(editor, hooks, []);
}

function runHooks(editor: Editor, hooks: Hooks | undefined, made: readonly Key[]): Promise<void> | undefined {
  const { touches } = editor.journal;
  const { length } = touches;
  return hooks?.()?.then(() => (touches.length > length ? noteReactions(editor, made) : undefined));
}

async function noteReactions(editor: Editor, made: readonly Key[]): Promise<void> {
  await noteChanges(editor);
  await settle(editor, made);
  editor.journal.takeNews();
}

/** Brings documents up to date with the journal, and gives those that are new. Undefined if it concerns none. */
export function noteChanges(editor: Editor): Promise<readonly Key[]> | undefined {
  const { changes, touches } = editor.journal.takeNews();
  const made: Key[] = [];
  for (const { kind, objects } of changes) {
    // The objects of one change that makes them are of one class.
    if (kind === 'made' && isDocument(editor.layout, objects[0] ?? APPLICATION))
      for (const key of objects) made.push(key);
  }
  const subjects = subjectsOf(editor, touches);
  return made.length > 0 || subjects.length > 0 ? revise(editor, subjects, made) : undefined;
}

async function revise(editor: Editor, subjects: readonly Key[], made: readonly Key[]): Promise<readonly Key[]> {
  const { journal } = editor;
  const changed = await documentsHolding(editor, subjects);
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
  const found: Key[] = [];
  for (const { topic, subjects } of touches) {
    if (topic !== EXISTENCE_TOPIC) for (const key of subjects) if (mayBeInDocument(layout, key)) found.push(key);
  }
  return found;
}

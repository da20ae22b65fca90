import { documentsHolding } from '../model/documents/holders.js';
import type { Editor } from '../model/editor.js';
import type { Query } from '../query/query.js';
import type { Application } from '../scripting/application.js';
import type { Key } from '../store/keys.js';
import type { Layout } from '../store/layout.js';
import { clearUndo } from '../store/steps.js';
import { settled } from '../store/store.js';
import { messageOf } from '../values/errors.js';
import { readTree } from './tree/read.js';
import { Remnants, type Remnant } from './tree/remnants.js';
import { replant } from './tree/replant.js';

/** A document whose hidden values do not fit the terms that are back stays as it is, and loses nothing. */
export async function showReturnedTerms(application: Application): Promise<void> {
  for (const document of await settled(application.read(documentsAffected))) {
    const run = async (editor: Editor): Promise<null> => {
      await editor.journal.quietly(async () => replant(editor, document, await readTree(editor, [document])));
      // Earlier steps count on places that the document's objects no longer have.
      await clearUndo(editor.step.writer);
      return null;
    };
    await settled(application.write({ options: {}, permanent: true, run })).catch((error: unknown) => {
      const details = { document: application.parts.store.layout.reference(document), cause: messageOf(error) };
      application.parts.log.warn(details, 'What a document keeps out of sight does not fit the dictionary');
    });
  }
}

async function documentsAffected(query: Query): Promise<Key[]> {
  const { byHolder } = await Remnants.read(query);
  const holders = [...byHolder].filter(([holder, remnant]) => hasReturned(query.layout, holder, remnant));
  return documentsHolding(
    query,
    holders.map(([holder]) => holder),
  );
}

function hasReturned(layout: Layout, holder: Key, { values, elements, objects }: Remnant): boolean {
  const own = layout.classOf(holder);
  if (!own) return false;
  const stored = new Set([...layout.storedProperties(own).keys()].flatMap(({ name, kept }) => (kept ? [] : name)));
  const owned = new Set(elements);
  return (
    values.some(({ property, shown }) => shown === undefined && stored.has(property)) ||
    objects.some((object) => owned.has(object.id) && layout.dictionary.classes.named(object.class))
  );
}

import { Kept } from '../dictionary/document-terms.js';
import { documentClassOf, readKept } from '../model/documents/records.js';
import type { Application } from '../scripting/application.js';
import { APPLICATION } from '../store/keys.js';
import { settled } from '../store/store.js';

/** At the start, shows what open documents have kept out of sight, if its terms are back in the dictionary. */
export async function resumeDocuments(application: Application): Promise<void> {
  if (!documentClassOf(application.parts.store.layout)) return;
  const remnants = await settled(application.read((query) => readKept(query, Kept.remnants, [APPLICATION])));
  if (remnants.get(APPLICATION)) await (await import('./returned-terms.js')).showReturnedTerms(application);
}

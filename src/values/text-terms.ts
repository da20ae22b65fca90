import type { TextUnit } from './segments.js';
import { TermTable, type Term } from './terms.js';

/** Every text has these elements, whether or not the dictionary declares them. */
export const TEXT_ELEMENTS = new TermTable<Term & { readonly name: TextUnit; readonly plural: string }>([
  { name: 'paragraph', plural: 'paragraphs', code: 'cpar' },
  { name: 'word', plural: 'words', code: 'cwor' },
  { name: 'character', plural: 'characters', code: 'cha ' },
]);

/** What can be asked of each of those elements. */
export const TEXT_PROPERTIES = new TermTable<Term & { readonly name: 'contents' | 'length' | 'class' }>([
  { name: 'contents', code: 'pcnt', synonyms: [{ name: 'text', code: 'ctxt' }] },
  { name: 'length', code: 'leng' },
  { name: 'class', code: 'pcls' },
]);

/** Whether a declared class is one of the elements of text, rather than the application's own with the same name. */
export function describesText({ name, code }: Pick<Term, 'name' | 'code'>): boolean {
  return TEXT_ELEMENTS.find(name)?.code === code;
}

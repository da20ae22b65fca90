import type { Class } from '../../dictionary/dictionary.js';
import { documentClassOf } from '../../model/documents/records.js';
import type { Layout } from '../../store/layout.js';
import { fitClasses, type ClassFit } from './fit.js';
import { Unreadable, type Tree, type TreeObject } from './tree.js';

/** The id and the class of the document that a tree holds. Throws `Unreadable` unless it is one of this application's. */
export function documentIn(layout: Layout, tree: Tree): { readonly id: string; readonly class: Class } {
  const fits = fitClasses(layout, tree);
  const top = tree.objects.find(({ id }) => id === tree.tops[0]);
  const fit = top && fits.get(top.class);
  if (!top || !fit || tree.tops.length > 1 || !documentClassOf(layout)?.kinds.includes(fit.class))
    throw new Unreadable(`It holds objects of ${tree.application}, but not one document of ${layout.dictionary.name}.`);
  if (tree.application !== layout.dictionary.name && isAlien(tree, top, fit, fits))
    throw new Unreadable(`It belongs to another application, ${tree.application}.`);
  return { id: top.id, class: fit.class };
}

/** Whether nothing that the document owns is known here or, if it owns nothing, nothing that it holds but its name. */
function isAlien({ objects }: Tree, top: TreeObject, fit: ClassFit, fits: ReadonlyMap<string, ClassFit>): boolean {
  if (objects.length > 1) return objects.every((object) => object === top || !fits.has(object.class));
  const names = Object.keys(top.properties).filter((name) => name !== 'name');
  return names.length > 0 && names.every((name) => !fit.properties.has(name));
}

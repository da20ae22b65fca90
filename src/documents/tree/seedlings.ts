import type { Editor } from '../../model/editor.js';
import { readStoreId } from '../../model/store-id.js';
import { APPLICATION, keyOf, type Key } from '../../store/keys.js';
import { mapRecord } from '../../values/value.js';
import { fitClasses, type ClassFit } from './fit.js';
import { mapReferences, referencesIn } from './references.js';
import type { Remnants } from './remnants.js';
import type { Serials } from './serials.js';
import { mergeClasses, ownedBy, type Tree, type TreeObject, type TreeReference } from './tree.js';

/** An object that is about to enter the store, with this store's ids throughout. */
export interface Seedling extends TreeObject {
  readonly key: Key;
  readonly fit: ClassFit;
  /** The id that it has in the tree, for messages. */
  readonly label: string;
  /** Undefined for a top. */
  readonly owner: Key | undefined;
}

/** The objects that the dictionary can show, in the tree's order. The others go to their owners' remnants. */
export async function seedlingsOf(
  editor: Editor,
  tree: Tree,
  serials: Serials,
  remnants: Remnants,
): Promise<Seedling[]> {
  const fits = fitClasses(editor.layout, tree);
  const localise = localiser(tree, serials, await readStoreId(editor.reader));
  const byId = new Map(tree.objects.map((object) => [object.id, object]));
  const seedlings = new Map<string, Seedling>();
  const queue = tree.tops.map((id): [id: string, owner: Key | undefined, hidden: boolean] => [id, undefined, false]);
  for (const [id, owner, hidden] of queue) {
    const object = byId.get(id);
    if (!object) continue;
    const fit = hidden ? undefined : fits.get(object.class);
    const key = fit && keyOf(serials.get(id) ?? 0, editor.layout.numberOf(fit.class));
    if (fit && key !== undefined) {
      remnants.byHolder.delete(key);
      seedlings.set(id, Object.assign(localise(object), { key, fit, label: id, owner }));
    } else remnants.of(owner ?? APPLICATION).objects.push(localise(object));
    for (const member of ownedBy(object)) queue.push([member, key ?? owner, !fit]);
  }
  const renamed = tree.classes.map((term) => ({ ...term, name: fits.get(term.name)?.class.name ?? term.name }));
  remnants.classes = mergeClasses(renamed, remnants.classes);
  return tree.objects.flatMap(({ id }) => seedlings.get(id) ?? []);
}

/** Gives an object its new id, and marks the references that lead into another store than `ours`. */
function localiser(tree: Tree, serials: Serials, ours: string): (object: TreeObject) => TreeObject {
  const newId = (id: string): string => String(serials.get(id));
  const local = ({ $element, id, store = tree.store }: TreeReference): TreeReference => {
    if (store === tree.store && serials.has(String(id))) return { $element, id: newId(String(id)) };
    return { $element, id: String(id), ...(store !== ours && { store }) };
  };
  return (object) => ({
    class: object.class,
    id: newId(object.id),
    properties: holdsReference(object)
      ? mapRecord(object.properties, (value) => mapReferences(value, local))
      : object.properties,
    elements: object.elements.map((element) => (typeof element === 'string' ? newId(element) : local(element))),
  });
}

function holdsReference({ properties }: TreeObject): boolean {
  return referencesIn(Object.values(properties)).length > 0;
}

import type { Class } from '../../dictionary/dictionary.js';
import type { Editor } from '../../model/editor.js';
import { atEndOf, checkHolds, type Location } from '../../model/location.js';
import { arrange, linkAt } from '../../model/move.js';
import { placementAt, type Placement } from '../../model/placing.js';
import { groupBy } from '../../store/batches.js';
import { APPLICATION, type Key } from '../../store/keys.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import { plant } from './plant.js';
import { referencesIn } from './references.js';
import { Remnants } from './remnants.js';
import { seedlingsOf, serialsFrom, type Seedling } from './seedlings.js';
import type { Tree } from './tree.js';

/**
 * Makes a tree's objects anew at a location, and gives the tops. Nothing is kept out of sight: a term that the dictionary
 * lacks is -1731, a reference to an object that is not there is -1728, and a value that does not fit is `Unreadable`.
 */
export async function makeCopies(editor: Editor, tree: Tree, location: Location): Promise<Key[]> {
  const remnants = Remnants.none();
  const serials = serialsFrom(editor.step.writer.takeSerials(tree.objects.length), tree);
  const seedlings = await seedlingsOf(editor, tree, serials, remnants);
  refuseRemnants(editor, remnants);
  const byLabel = new Map(seedlings.filter(({ owner }) => owner === undefined).map((top) => [top.label, top]));
  const tops = tree.tops.flatMap((id) => byLabel.get(id) ?? []);
  const placements = new Map<Class, Placement>();
  for (const member of new Set(tops.map(({ fit }) => fit.class)))
    placements.set(member, await placementAt(editor, location, member));
  const ownerOf = ({ fit }: Seedling): Key => placements.get(fit.class)?.home.container ?? APPLICATION;
  for (const { owner, fit } of seedlings) if (owner !== undefined) checkHolds(editor, atEndOf(owner), fit.class);

  await plant(editor, seedlings, { remnants, copying: true, ownerOf });
  refuseRemnants(editor, remnants);
  for (const [owner, owned] of groupBy(tops, ownerOf))
    await arrange(editor, keysOf(owned), owner === location.container ? location : atEndOf(owner));
  const linked = tops.filter(({ fit }) => placements.get(fit.class)?.link);
  if (linked.length > 0) await linkAt(editor, keysOf(linked), location);
  return keysOf(tops);
}

function keysOf(seedlings: readonly Seedling[]): Key[] {
  return seedlings.map(({ key }) => key);
}

function refuseRemnants({ layout }: Editor, { byHolder }: Remnants): void {
  const unknown = (message: string): Error => new TellwireError(ErrorCode.unknownTerm, message);
  for (const [holder, { objects, values, elements }] of byHolder) {
    if (objects[0]) throw unknown(`${layout.dictionary.name} has no class "${objects[0].class}".`);
    const { name } = layout.visibleClassOf(holder);
    const stray = values.find(({ shown }) => shown === undefined);
    if (stray) throw unknown(`The class ${name} stores no property "${stray.property}".`);
    const [absent] = referencesIn([values.map(({ value }) => value), elements]);
    const where = values[0] ? `The property "${values[0].property}"` : 'A link';
    const message = `${where} of one ${name} leads to ${absent?.$element} id "${absent?.id}", outside what is imported`;
    throw new TellwireError(ErrorCode.noSuchObject, `${message}, and not all such objects are in this store.`);
  }
}

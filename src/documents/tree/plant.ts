import type { Part } from '../../model/blueprint.js';
import { linkInverses, restorePart } from '../../model/cells.js';
import type { Editor } from '../../model/editor.js';
import { followsInverse, mirrorLinks } from '../../model/links.js';
import { joinEnds, type Arrival } from '../../model/placing.js';
import { endOf, openGap } from '../../model/spacing.js';
import { batchesOf, groupBy } from '../../store/batches.js';
import { APPLICATION, classNumberOf, type Key } from '../../store/keys.js';
import type { Row } from '../../store/objects.js';
import type { Cell } from '../../store/sql.js';
import { cellsOf, type Bed } from './cells.js';
import { findReferents, keyIn, referencesIn } from './references.js';
import type { Remnants } from './remnants.js';
import type { Seedling } from './seedlings.js';
import type { TreeReference } from './tree.js';

/** Objects whose property shows them among the elements of the container that it refers to. */
type Pointers = readonly [part: Part, objects: readonly Key[], containers: readonly Cell[]];

/**
 * Puts objects into the store, with their order, links and references. What cannot be shown goes to the remnants.
 * `standing` is a top that is there already, and owns nothing: it gets the tree's values, but keeps its name.
 */
export async function plant(
  editor: Editor,
  seedlings: readonly Seedling[],
  remnants: Remnants,
  standing?: Key,
): Promise<void> {
  const known = new Map(seedlings.map(({ id, key }) => [id, key]));
  const references: TreeReference[] = [];
  for (const { properties, elements } of seedlings) referencesIn([Object.values(properties), elements], references);
  const outside = references.filter((reference) => keyIn(known, reference) === undefined);
  for (const [id, key] of await findReferents(editor, outside)) known.set(id, key);
  const bed = { editor, known, remnants };

  const pointers: Pointers[] = [];
  const fresh = seedlings.filter(({ key }) => key !== standing);
  for (const [family, inFamily] of groupBy(fresh, ({ key }) => editor.layout.familyOf(key)))
    for (const batch of batchesOf(inFamily)) pointers.push(...(await insert(bed, family, batch)));
  await joinElements(bed, seedlings, pointers);
  for (const [part, objects, containers] of pointers) await linkInverses(editor, part, objects, containers);
  const top = seedlings.find(({ key }) => key === standing);
  if (top) await overwrite(bed, top);
}

async function insert(bed: Bed, family: number, batch: readonly Seedling[]): Promise<Pointers[]> {
  const { editor } = bed;
  const positions = await openGap(editor, endOf({ container: APPLICATION, family }), batch.length);
  const ranks = new Map(batch.map((seedling, n) => [seedling, positions[n] ?? 0]));
  const pointers: Pointers[] = [];
  for (const [number, ofClass] of groupBy(batch, ({ key }) => classNumberOf(key))) {
    const { parts, columns } = editor.blueprintOf(editor.layout.visibleClassOf(number));
    const cells = await cellsOf(bed, parts, ofClass);
    const rows = ofClass.map((each, n): Row => [
      each.key,
      each.owner ?? APPLICATION,
      ranks.get(each) ?? 0,
      ...(cells[n] ?? []),
    ]);
    await editor.journal.apply({ kind: 'insert', family, columns, rows }, 'made');
    for (const [n, part] of parts.entries())
      if (part.mirrored) pointers.push([part, rows.map(([key]) => key), cells.map((row) => row[n] ?? null)]);
  }
  return pointers;
}

async function overwrite(bed: Bed, seedling: Seedling): Promise<void> {
  const blueprint = bed.editor.blueprintOf(seedling.fit.class);
  const parts = blueprint.parts.filter(
    ({ property }) => !property.kept && property !== seedling.fit.class.nameProperty,
  );
  const [cells = []] = await cellsOf(bed, parts, [seedling]);
  for (const [n, part] of parts.entries())
    await restorePart(bed.editor, blueprint, part, [seedling.key], () => cells[n] ?? null);
}

async function joinElements(bed: Bed, seedlings: readonly Seedling[], pointers: readonly Pointers[]): Promise<void> {
  const { editor, known, remnants } = bed;
  const pointing = new Set(
    pointers.flatMap(([{ property }, objects, containers]) =>
      objects.map((object, n) => [containers[n], object, property.name].join()),
    ),
  );
  const arrivals: Arrival[] = [];
  for (const { key: container, elements, fit } of seedlings) {
    for (const element of elements) {
      const isOwned = typeof element === 'string';
      const object = isOwned ? known.get(element) : keyIn(known, element);
      if (object === undefined) remnants.of(container).elements.push(element);
      else if (isOwned || !followsInverse(editor.layout, container, object))
        arrivals.push([container, object, isOwned ? 0 : 1]);
      else {
        // Where the elements have an inverse, a link stands only if the member's property agrees.
        const inverse = fit.class.holds.get(editor.layout.visibleClassOf(object))?.inverse;
        if (pointing.has([container, object, inverse].join())) arrivals.push([container, object, 1]);
        else remnants.of(container).elements.push(element);
      }
    }
  }
  await joinEnds(editor, arrivals, 0, null);
  await mirrorLinks(
    editor,
    arrivals.filter(([, , linked]) => linked).map(([container, object]) => [container, object]),
  );
}

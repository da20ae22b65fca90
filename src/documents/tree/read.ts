import { gatherOwned } from '../../model/descendants.js';
import { followsInverse } from '../../model/links.js';
import { readStoreId } from '../../model/store-id.js';
import type { Query } from '../../query/query.js';
import { addTo, batchesOf, groupBy } from '../../store/batches.js';
import type { Slot } from '../../store/catalog.js';
import { KeySet } from '../../store/key-set.js';
import { classNumberOf, serialOf, type Key } from '../../store/keys.js';
import type { Layout } from '../../store/layout.js';
import { readRows } from '../../store/objects.js';
import { contentsOf } from '../../store/positions.js';
import { startingValue } from '../../values/coerce.js';
import type { Value } from '../../values/value.js';
import { fingerprint, recall, Remnants, type Remnant } from './remnants.js';
import { idOf, referenceTo, valueInCell } from './references.js';
import { mergeClasses, type ClassTerm, type Element, type Tree, type TreeObject } from './tree.js';

interface Row {
  readonly key: Key;
  readonly rank: number;
  readonly values: Map<string, Value>;
}

/** Reads distinct objects with all that they own, in sight or not. One that another of them owns is not a top. */
export async function readTree(query: Query, objects: readonly Key[]): Promise<Tree> {
  const { layout } = query;
  const inside = new KeySet();
  await gatherOwned(query, objects, inside);
  const { elements, owned } = await readElements(query, inside);
  const remnants = await Remnants.read(query);
  const byClass = groupBy(inside, classNumberOf);
  const rows: Row[] = [];
  for (const keys of byClass.values())
    for (const batch of batchesOf(keys)) rows.push(...(await readValues(query, batch)));
  rows.sort((a, b) => layout.familyOf(a.key) - layout.familyOf(b.key) || a.rank - b.rank);
  const all = rows.flatMap((row) =>
    objectsOf(layout, row, elements.get(row.key) ?? [], remnants.byHolder.get(row.key)),
  );
  const names = new Set(all.map((object) => object.class));
  const terms = [...byClass.keys()].map((number) => classTermOf(layout, number));
  return {
    application: layout.dictionary.name,
    store: await readStoreId(query.reader),
    classes: mergeClasses(terms, remnants.classes).filter(({ name }) => names.has(name)),
    tops: objects.filter((key) => !owned.has(key)).map(idOf),
    objects: all,
  };
}

/** An outsider that is shown by an inverse is left out: its own property puts it there. */
async function readElements(
  { reader, layout }: Query,
  inside: KeySet,
): Promise<{ elements: Map<Key, Element[]>; owned: KeySet }> {
  const elements = new Map<Key, Element[]>();
  const owned = new KeySet();
  for await (const members of contentsOf(reader, inside.keys)) {
    for (const [container, , , object, linked] of members) {
      if (!linked) owned.add(object);
      if (inside.has(object) || !followsInverse(layout, container, object))
        addTo(elements, container, linked ? referenceTo(layout, object) : idOf(object));
    }
  }
  return { elements, owned };
}

/** The objects are of one class. */
async function readValues({ reader, layout }: Query, keys: readonly Key[]): Promise<Row[]> {
  const [sample = 0] = keys;
  const family = layout.familyOf(sample);
  const slots = slotsOf(layout, sample).map((slot) => ({ ...slot, column: layout.column(slot.column, family) }));
  const rows = await readRows(
    reader,
    family,
    [layout.column('rank', family), ...slots.map(({ column }) => column)],
    keys,
  );
  await reader.meter.breathe();
  return rows.map(([key, rank, ...cells]) => {
    const values = new Map<string, Value>();
    for (const [n, { name, column, retiredAt }] of slots.entries()) {
      const cell = cells[n] ?? null;
      if (retiredAt === undefined || (serialOf(key) < retiredAt && cell !== null))
        values.set(name, valueInCell(cell, column.form, layout));
    }
    return { key, rank: rank as number, values };
  });
}

function slotsOf(layout: Layout, key: Key): Slot[] {
  return layout.storedClass(key).slots.filter(({ column }) => !layout.propertyIn(column, key)?.kept);
}

function classTermOf(layout: Layout, number: number): ClassTerm {
  const { name, code } = layout.storedClass(number);
  const properties = slotsOf(layout, number).map((slot) => ({
    name: slot.name,
    code: slot.code,
    ...(slot.enumerators.length > 0 && { enumerators: slot.enumerators }),
  }));
  return { name, code, properties };
}

/** The object, then those of its remnant. */
function objectsOf(layout: Layout, { key, values }: Row, elements: Element[], remnant?: Remnant): TreeObject[] {
  for (const held of remnant?.values ?? []) {
    const current = values.get(held.property);
    if (current === undefined || (held.shown === undefined && isUntouched(layout, key, held.property, current)))
      values.set(held.property, held.value);
    else values.set(held.property, recall(current, held));
  }
  const shown = new Set(remnant && elements.map(elementPrint));
  const unseen = remnant?.elements.filter((element) => !shown.has(elementPrint(element))) ?? [];
  const object = {
    class: layout.storedClass(key).name,
    id: idOf(key),
    properties: Object.fromEntries(values),
    elements: unseen.length > 0 ? [...elements, ...unseen] : elements,
  };
  return [object, ...(remnant?.objects ?? [])];
}

function elementPrint(element: Element): string {
  return fingerprint(typeof element === 'string' ? { $element: '', id: element } : element);
}

/** Whether a property that has come back to the dictionary still has its starting value. */
function isUntouched(layout: Layout, key: Key, name: string, current: Value): boolean {
  const property = layout.classOf(key)?.properties.named(name);
  return !property || current === null || fingerprint(current) === fingerprint(startingValue(property.type));
}

import type { Part } from '../../model/blueprint.js';
import { restorePart } from '../../model/cells.js';
import { stillThere } from '../../model/delete.js';
import type { Editor } from '../../model/editor.js';
import { losslessly } from '../../model/evolution/lossless.js';
import { followsInverse, mirrorLinks, notShown } from '../../model/links.js';
import type { Pair } from '../../model/pairs.js';
import { joinEnds } from '../../model/placing.js';
import { addTo, batchesOf } from '../../store/batches.js';
import { toCell } from '../../store/cells.js';
import type { Key } from '../../store/keys.js';
import { readRows } from '../../store/objects.js';
import type { Cell } from '../../store/sql.js';
import { findReferents, keyIn, referencesIn, valueInCell, visiblePart } from './references.js';
import { recall, type HeldValue, type Remnants } from './remnants.js';

type Holding = readonly [holder: Key, held: HeldValue];

/** Restores the references and links to objects that are back in the store, and forgets holders that have gone. */
export async function reconnect(editor: Editor, remnants: Remnants): Promise<void> {
  const { byHolder } = remnants;
  const present = new Set(await stillThere(editor, byHolder.keys()));
  for (const holder of byHolder.keys()) if (!present.has(holder)) byHolder.delete(holder);
  const holdings = holdingsOf(editor, remnants);
  for (const [part, ofPart] of holdings)
    for (const batch of batchesOf(ofPart)) await restoreValues(editor, part, batch, remnants);
  await restoreLinks(editor, remnants);
}

/** The values that are shown in part, by the property that holds them. */
function holdingsOf(editor: Editor, { byHolder }: Remnants): Map<Part, Holding[]> {
  const holdings = new Map<Part, Holding[]>();
  for (const [holder, { values }] of byHolder) {
    const own = editor.layout.classOf(holder);
    for (const held of values) {
      const part = own && editor.blueprintOf(own).parts.find(({ property }) => property.name === held.property);
      if (part && held.shown !== undefined) addTo(holdings, part, [holder, held]);
    }
  }
  return holdings;
}

async function restoreValues(
  editor: Editor,
  part: Part,
  holdings: readonly Holding[],
  remnants: Remnants,
): Promise<void> {
  const { layout, reader, manner } = editor;
  const { column, property } = part;
  const holders = holdings.map(([holder]) => holder);
  const rows = await readRows(reader, column.family, [column], holders);
  const cells = new Map(rows.map(([key, cell = null]): [Key, Cell] => [key, cell]));
  const wholes = holdings.map(([holder, held]) =>
    recall(valueInCell(cells.get(holder) ?? null, column.form, layout), held),
  );
  const known = await findReferents(editor, referencesIn(wholes));
  const restored = new Map<Key, Cell>();
  for (const [n, [holder, held]] of holdings.entries()) {
    const value = wholes[n] ?? null;
    const shown = losslessly(visiblePart(value, known, layout), property.type, manner.conventions);
    if (shown === undefined) continue;
    const remnant = remnants.of(holder);
    remnant.values = remnant.values.filter((each) => each !== held);
    const cell = toCell(shown, column.form, layout);
    if (cell !== cells.get(holder)) restored.set(holder, cell);
    if (referencesIn(shown).length < referencesIn(value).length) remnant.values.push({ ...held, value, shown });
  }
  const blueprint = editor.blueprintOf(layout.visibleClassOf(holders[0] ?? 0));
  const changed = [...restored.values()];
  await restorePart(editor, blueprint, part, [...restored.keys()], (n) => changed[n] ?? null);
}

async function restoreLinks(editor: Editor, { byHolder }: Remnants): Promise<void> {
  const known = await findReferents(editor, referencesIn([...byHolder.values()].map(({ elements }) => elements)));
  const links = new Map<string, Pair>();
  for (const [container, remnant] of byHolder) {
    remnant.elements = remnant.elements.filter((element) => {
      const object = typeof element === 'string' ? undefined : keyIn(known, element);
      if (object === undefined || followsInverse(editor.layout, container, object)) return true;
      links.set(`${container} ${object}`, [container, object]);
      return false;
    });
  }
  const missing = await notShown(editor, [...links.values()]);
  await joinEnds(editor, missing, 1, 'linked');
  await mirrorLinks(editor, missing);
}

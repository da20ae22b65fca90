import type { Property } from '../../dictionary/dictionary.js';
import { isStamp, type Part } from '../../model/blueprint.js';
import type { Editor } from '../../model/editor.js';
import { losslessly } from '../../model/evolution/lossless.js';
import { reachNumber, takeNumbers } from '../../model/sequences.js';
import { toCell } from '../../store/cells.js';
import type { Cell } from '../../store/sql.js';
import { briefValue } from '../../values/print.js';
import type { Value } from '../../values/value.js';
import { keyIn, referencesIn, visiblePart, type Known } from './references.js';
import type { Remnants } from './remnants.js';
import type { Seedling } from './seedlings.js';
import { Unreadable } from './tree.js';

/** What planting one tree works with. */
export interface Bed {
  readonly editor: Editor;
  /** The tree's objects that are in sight, and the outsiders that it refers to. */
  readonly known: Known;
  readonly remnants: Remnants;
}

/** For seedlings of one class, a cell for each of its parts. */
export async function cellsOf(bed: Bed, parts: readonly Part[], seedlings: readonly Seedling[]): Promise<Cell[][]> {
  const { layout, step } = bed.editor;
  const rows = seedlings.map((seedling) => {
    const values = valuesOf(bed, seedling);
    return parts.map(({ property, column, start }) => {
      const value = values.get(property);
      if (value !== undefined) return toCell(value, column.form, layout);
      return isStamp(property) ? step.now : property.rules.sequence ? null : start;
    });
  });
  for (const [n, part] of parts.entries()) if (part.property.rules.sequence) await number(bed, part, rows, n);
  return rows;
}

function valuesOf({ editor, known, remnants }: Bed, seedling: Seedling): Map<Property, Value> {
  const { key, fit, properties } = seedling;
  const values = new Map<Property, Value>();
  for (const [name, written] of Object.entries(properties)) {
    const match = fit.properties.get(name);
    if (!match) {
      remnants.of(key).values.push({ property: name, value: written });
      continue;
    }
    const { property, rename } = match;
    const value = rename(written);
    const references = referencesIn(value);
    const visible = references.length > 0 ? visiblePart(value, known, editor.layout) : value;
    const shown = losslessly(visible, property.type, editor.manner.conventions);
    if (shown === undefined) throw misfit(seedling, property, written);
    if (references.some((reference) => keyIn(known, reference) === undefined))
      remnants.of(key).values.push({ property: property.name, value, shown });
    values.set(property, shown);
  }
  return values;
}

function misfit({ fit, label }: Seedling, { name, type }: Property, value: Value): Unreadable {
  const whose = `The property "${name}" of ${fit.class.name} id ${JSON.stringify(label)}`;
  return new Unreadable(`${whose} has the value ${briefValue(value)}, which cannot become ${type.name} without loss.`);
}

/** The sequence goes on after the numbers that come with the objects. */
async function number({ editor }: Bed, { column }: Part, rows: Cell[][], n: number): Promise<void> {
  const lacking = rows.filter((row) => row[n] === null);
  await reachNumber(
    editor,
    column,
    rows.reduce((most, row) => Math.max(most, Number(row[n])), 0),
  );
  if (lacking.length === 0) return;
  const first = await takeNumbers(editor, column, lacking.length);
  for (const [place, row] of lacking.entries()) row[n] = first + place;
}

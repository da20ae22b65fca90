import type { Class } from '../dictionary/dictionary.js';
import { toCell } from '../store/cells.js';
import { APPLICATION, keyOf, type Key } from '../store/keys.js';
import type { Row } from '../store/objects.js';
import type { Cell } from '../store/sql.js';
import type { Assignments } from './assignments.js';
import { isStamp, type Part } from './blueprint.js';
import { linkInverses } from './cells.js';
import type { Editor } from './editor.js';
import { gapAt, type Location } from './location.js';
import { linkAt } from './move.js';
import { joinAt, placementAt } from './placing.js';
import { claimNumber, takeNumbers } from './sequences.js';
import { setProperties } from './set.js';
import { endOf, openGap } from './spacing.js';

export async function makeObject(
  editor: Editor,
  definition: Class,
  location: Location,
  assignments: Assignments,
): Promise<Key> {
  const { number, family, parts, columns } = editor.blueprintOf(definition);
  const { home, link } = await placementAt(editor, location, definition);
  const gap =
    home.container === APPLICATION ? await gapAt(editor, home, family) : endOf({ container: APPLICATION, family });
  const [rank = 0] = await openGap(editor, gap, 1);
  const cells: Cell[] = [];
  for (const part of parts)
    cells.push(
      part.property.rules.sequence
        ? await sequenceCell(editor, part, assignments)
        : firstCell(editor, part, assignments),
    );

  const key = keyOf(editor.step.writer.takeSerials(1), number);
  const row: Row = [key, home.container, rank, ...cells];
  await editor.journal.apply({ kind: 'insert', family, columns, rows: [row] }, 'made');
  if (home.container !== APPLICATION) await joinAt(editor, home, [key]);
  for (const [n, part] of parts.entries())
    if (part.mirrored) await linkInverses(editor, part, [key], [cells[n] ?? null]);
  if (link) await linkAt(editor, [key], link);

  const unstored = unstoredAmong(editor, definition, assignments);
  if (unstored) await setProperties(editor, definition, [key], unstored);
  return key;
}

function unstoredAmong({ layout }: Editor, definition: Class, assignments: Assignments): Assignments | undefined {
  let unstored: Assignments | undefined;
  assignments.forEach((value, property) => {
    if (!layout.columnOf(definition, property)) (unstored ??= new Map()).set(property, value);
  });
  return unstored;
}

function firstCell({ layout, step }: Editor, { property, column, start }: Part, assignments: Assignments): Cell {
  const given = assignments.get(property);
  if (given !== undefined) return toCell(given, column.form, layout);
  return isStamp(property) ? step.now : start;
}

async function sequenceCell(editor: Editor, part: Part, assignments: Assignments): Promise<Cell> {
  const given = (assignments.get(part.property) ?? null) as number | null;
  if (given === null) return takeNumbers(editor, part.column, 1);
  await claimNumber(editor, part, given, 1);
  return given;
}

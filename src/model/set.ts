import type { Class, Property } from '../dictionary/dictionary.js';
import { inverseMembers, inverseSides } from '../query/derived.js';
import { describe } from '../query/failures.js';
import { offsetOfIndex } from '../query/found.js';
import { ownersOf } from '../query/properties.js';
import { toCell } from '../store/cells.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { countBefore, countMembers, selectKeys } from '../store/members.js';
import { readRows } from '../store/objects.js';
import { positionsIn } from '../store/positions.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { asList, isObject, type Value } from '../values/value.js';
import type { Assignments } from './assignments.js';
import type { Blueprint, Part } from './blueprint.js';
import { writePart } from './cells.js';
import type { Editor } from './editor.js';
import { byClass } from './links.js';
import { arrange } from './move.js';
import { claimNumber } from './sequences.js';

/** Gives the same values to distinct objects of one class. */
export async function setProperties(
  editor: Editor,
  owner: Class,
  objects: readonly Key[],
  assignments: Assignments,
): Promise<void> {
  const blueprint = editor.blueprintOf(owner);
  // A modification date that is given must not be stamped over by the other changes.
  const isLast = ([{ role }]: readonly [Property, Value]): number => Number(role === 'modification date');
  for (const [property, value] of assignments.size > 1
    ? [...assignments].sort((a, b) => isLast(a) - isLast(b))
    : assignments) {
    const part = blueprint.parts.find((each) => each.property === property);
    if (part) await setStored(editor, blueprint, part, objects, value);
    else if (editor.layout.computed.computesProperty(owner, property))
      await editor.setting.reactions.setComputed(editor, property, objects, value);
    else if (property.role === 'index') for (const key of objects) await setIndex(editor, owner, key, value);
    else await setInverseList(editor, property, objects, value);
  }
}

async function setStored(
  editor: Editor,
  blueprint: Blueprint,
  part: Part,
  objects: readonly Key[],
  value: Value,
): Promise<void> {
  const { column, property } = part;
  const cell = toCell(value, column.form, editor.layout);
  if (property.rules.sequence) {
    const [row] = await readRows(editor.reader, column.family, [column], objects.slice(0, 1));
    if (objects.length > 1 || row?.[1] !== cell) await claimNumber(editor, part, cell, objects.length);
  }
  await writePart(editor, blueprint, part, objects, () => cell);
}

async function setIndex(editor: Editor, { kinds: classes }: Class, object: Key, index: Value): Promise<void> {
  const { reader, layout } = editor;
  const container = (await ownersOf(editor, [object])).get(object) ?? APPLICATION;
  const count = await countMembers(reader, { container, classes });
  const offset = typeof index === 'number' ? offsetOfIndex(index, count) : undefined;
  if (offset === undefined) {
    throw new TellwireError(
      ErrorCode.noSuchIndex,
      `Can't set index of ${describe(editor, object)}. It must be from 1 to ${count}.`,
    );
  }
  const [neighbour = object] = await selectKeys(reader, { container, classes, offset, limit: 1 });
  const position =
    (await positionsIn(reader, { container, family: layout.familyOf(object) }, [object])).get(object) ?? 0;
  const side = offset < (await countBefore(reader, { container, classes }, position)) ? 'before' : 'after';
  await arrange(editor, [object], { container, side, neighbour });
}

/** A member refers back to one object, so in a plural the last one gets them all. */
async function setInverseList(
  editor: Editor,
  property: Property,
  objects: readonly Key[],
  value: Value,
): Promise<void> {
  const wanted = new Set(asList(value).flatMap((member) => (isObject(member) ? editor.layout.keyOf(member) : [])));
  const dropped = (await inverseMembers(editor, property, objects)).flat().filter((key) => !wanted.has(key));
  const sides = inverseSides(editor, property);
  for (const [members, cell] of [
    [dropped, null],
    [wanted, objects.at(-1) ?? null],
  ] as const) {
    for (const [member, keys] of byClass(editor, members)) {
      const blueprint = editor.blueprintOf(member);
      const part = blueprint.parts.find((each) => each.property === sides.get(member));
      if (part) await writePart(editor, blueprint, part, keys, () => cell);
    }
  }
}

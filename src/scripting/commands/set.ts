import type { Class, Property } from '../../dictionary/dictionary.js';
import { assign, recordIn } from '../../model/assignments.js';
import type { Editor } from '../../model/editor.js';
import { byClass } from '../../model/links.js';
import { setProperties } from '../../model/set.js';
import { bindSpecifier, holdsSpecifier, resolveValue } from '../../query/binding.js';
import { findObjectProperties } from '../../query/by-id.js';
import { capitalised, describe } from '../../query/failures.js';
import { distinctKeysIn } from '../../query/found.js';
import { readProperty } from '../../query/properties.js';
import { findOwners } from '../../query/resolve.js';
import type { BoundProperty, BoundText } from '../../specifiers/bound.js';
import { unknownProperty } from '../../specifiers/vocabulary.js';
import type { Key } from '../../store/keys.js';
import { coerce } from '../../values/coerce.js';
import { identical } from '../../values/compare.js';
import { ErrorCode, hasCode, TellwireError } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import { isList, type Value } from '../../values/value.js';
import type { Changing } from '../implementation.js';

/** One property of some objects of one class. */
interface Slot {
  readonly owner: Class;
  readonly property: Property;
  readonly objects: readonly Key[];
}

export const set: Changing = {
  changes: true,
  async run(editor, { target, to = null, expecting }) {
    const texts: BoundText[] = [];
    const slots = await findSlots(editor, target ?? null, texts);
    const value = holdsSpecifier(to) ? await resolveValue(editor, to) : to;
    const changes = slots.map((slot) => [slot, assign(editor, slot.owner, slot.property, value, 'change')] as const);
    const expected = expecting === undefined ? undefined : await resolveExpected(editor, expecting);
    if (expected !== undefined) for (const slot of slots) await checkExpected(editor, slot, expected);
    if (texts.length > 0) await (await import('../text/change.js')).setText(editor, texts, value, expected);
    for (const [{ owner, objects }, assignments] of changes) {
      if (objects.length > 0) await setProperties(editor, owner, objects, assignments);
    }
    return null;
  },
};

/** An array's properties are gathered, so that each is written to all its objects at once. */
async function findSlotsOfEach(editor: Editor, targets: readonly Value[], texts: BoundText[]): Promise<Slot[]> {
  const known = await findObjectProperties(editor, targets);
  const gathered = new Map<string, { owner: Class; property: Property; objects: Set<Key> }>();
  const gather = ({ owner, property, objects }: Slot): void => {
    const name = `${owner.name}\n${property.name}`;
    const slot = gathered.get(name) ?? { owner, property, objects: new Set() };
    for (const object of objects) slot.objects.add(object);
    gathered.set(name, slot);
  };
  for (const [n, target] of targets.entries()) {
    const one = known[n];
    if (one) gather({ owner: one.owner, property: one.property, objects: [one.object] });
    else (await findSlots(editor, target, texts)).forEach(gather);
    await editor.reader.meter.breathe();
  }
  return [...gathered.values()].map((slot) => ({ ...slot, objects: [...slot.objects] }));
}

/** Elements of text are no slots, and are added to `texts`. */
async function findSlots(editor: Editor, target: Value, texts: BoundText[]): Promise<Slot[]> {
  if (isList(target)) return findSlotsOfEach(editor, target, texts);
  const bound = await bindSpecifier(editor, target);
  if (bound.kind === 'text') {
    texts.push(bound);
    return [];
  }
  const refusal = (reason: string): Error =>
    new TellwireError(ErrorCode.notWritable, `Can't set ${editor.vocabulary.print(bound.written)}. ${reason}`);
  if (bound.kind !== 'property') throw refusal('Only a property, or a part of a text, can be set.');
  const groups = byClass(editor, distinctKeysIn(await findOwners(editor, bound)));
  if (groups.size === 0) return slotsOfNothing(bound);
  return [...groups].map(([owner, objects]) => {
    const property = bound.variants.get(owner);
    if (!property) throw refusal(`${capitalised(describe(editor, objects[0] ?? 0))} has no such property.`);
    return { owner, property, objects };
  });
}

/**
 * An empty plural still has its value checked, so that a slip does not wait for the first match to show;
 * but not where subclasses differ, since the value may suit those that are meant.
 */
function slotsOfNothing({ variants }: BoundProperty): Slot[] {
  if (new Set(variants.values()).size > 1) return [];
  return [...variants].slice(0, 1).map(([owner, property]) => ({ owner, property, objects: [] }));
}

async function resolveExpected(editor: Editor, expecting: Value): Promise<Value> {
  try {
    return await resolveValue(editor, expecting);
  } catch (error) {
    if (!hasCode(error, ErrorCode.noSuchObject, ErrorCode.noSuchIndex)) throw error;
    throw new TellwireError(ErrorCode.conditionFailed, `"expecting" does not hold. ${error.message}`);
  }
}

async function checkExpected(editor: Editor, { owner, property, objects }: Slot, expected: Value): Promise<void> {
  if (property.role === 'properties') {
    for (const [label, value] of Object.entries(recordIn(expected))) {
      const each = owner.properties.find(label);
      if (!each) throw unknownProperty([owner], label);
      await checkExpected(editor, { owner, property: each, objects }, value);
    }
    return;
  }
  const wanted = coerce(expected, property.type, editor.manner.conventions);
  const values = await readProperty(editor, new Map([[owner, property]]), objects);
  const place = values.findIndex((value) => !identical(value, wanted));
  if (place < 0) return;
  const actual = values[place] ?? null;
  const subject = `${property.name} of ${describe(editor, objects[place] ?? 0)}`;
  const message = `Expected ${subject} to be ${briefValue(wanted)}, but it is ${briefValue(actual)}.`;
  throw new TellwireError(ErrorCode.conditionFailed, message, { actual });
}

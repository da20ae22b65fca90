import type { ElementSpecifier, WrittenTest } from '../../../src/specifiers/syntax.js';
import { asList, type Reference, type Value } from '../../../src/values/value.js';
import { keyOf } from '../../model/targets.js';
import { counted } from '../../model/wording.js';
import { navigate } from '../../shell/address.js';
import { knownClass } from '../classes.js';
import { countOf } from '../live/use-live.js';
import { nameOf, type Source } from '../objects.js';
import { hrefOfPlace, type Place } from '../place.js';
import { membersAt, narrowed } from './members.js';

/** What an action applies to: one object, or several of a table's. */
export type Selection = Reference | ElementSpecifier;

/** Their ids all go in the address. */
export const MOST_SELECTED = 1000;

/** A range begins at the first, and the keyboard goes on from the last. */
export function selectedAt({ selected, others = [] }: Place): Reference[] {
  return selected ? [...others, selected] : [];
}

export function select(place: Place, objects: readonly Reference[]): void {
  const kept = objects.slice(0, MOST_SELECTED);
  navigate(hrefOfPlace({ ...place, selected: kept.at(-1), others: kept.slice(0, -1) }), { replace: true });
}

export function toggled(objects: readonly Reference[], object: Reference): Reference[] {
  const rest = objects.filter((each) => keyOf(each) !== keyOf(object));
  return rest.length < objects.length ? rest : [...objects, object];
}

/** Of several objects, it leaves out any that the table no longer has, so nothing unseen is deleted. */
export function selectionAt(place: Place): Selection | undefined {
  const objects = selectedAt(place);
  if (objects.length < 2) return objects[0];
  const test: WrittenTest = { key: 'id', op: 'in', value: objects.map(({ id }) => id) };
  return narrowed(membersAt(place).target, test);
}

export function isSingle(selection: Selection): selection is Reference {
  return selection.id !== undefined;
}

export async function objectsIn(source: Source, target: Selection): Promise<Reference[]> {
  return asList(await source.send<Value>('get', { target })) as Reference[];
}

/** Such as `“Tea”` or `3 tasks`. */
export async function titleOf(source: Source, selection: Selection): Promise<string> {
  if (isSingle(selection)) return `“${await nameOf(source, selection)}”`;
  const { name, plural } = knownClass(source.lexicon, selection.$element);
  return counted(await countOf(source, selection), name, plural);
}

import type { Class, Property } from '../dictionary/dictionary.js';
import { addTo, batchesOf, groupBy } from '../store/batches.js';
import { builtInColumn } from '../store/catalog.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { countBefore } from '../store/members.js';
import { membersOfEach } from '../store/members-of-each.js';
import { readRows, referralsTo } from '../store/objects.js';
import { admitsApplication } from '../store/paths.js';
import { positionsIn } from '../store/positions.js';
import { memberTopic } from '../store/topics.js';
import { essenceOf } from '../values/types.js';
import type { Value } from '../values/value.js';
import type { Query } from './query.js';

/** Up to this many objects, looking up each one's index beats reading their owners' elements. */
const FEW_OBJECTS = 8;

/** The values of a property that has no column, other than `properties`, for objects of one class. */
export async function derivedValues(
  query: Query,
  owner: Class,
  property: Property,
  objects: readonly Key[],
): Promise<readonly Value[]> {
  const { layout } = query;
  if (layout.computed.computesProperty(owner, property)) return query.setting.computer.values(query, property, objects);
  switch (property.role) {
    case 'id':
      return objects.map((key) => layout.id(key));
    case 'class':
      return objects.map(() => owner.name);
    case 'application name':
      return objects.map(() => layout.dictionary.name);
    case 'container':
      return containersOf(query, property, objects);
    case 'index':
      return indexesOf(query, owner, objects);
    default:
      return (await inverseMembers(query, property, objects)).map((members) =>
        members.map((key) => layout.reference(key)),
      );
  }
}

export async function ownersOf(query: Query, objects: readonly Key[]): Promise<Map<Key, Key | null>> {
  const owners = new Map<Key, Key | null>();
  for (const [family, keys] of groupBy(objects, (key) => query.layout.familyOf(key))) {
    for (const batch of batchesOf(keys)) {
      const rows = await readRows(query.reader, family, [builtInColumn('owner', family)], batch);
      for (const [key, owner] of rows) owners.set(key, owner as Key | null);
    }
  }
  return owners;
}

async function containersOf(query: Query, property: Property, objects: readonly Key[]): Promise<Value[]> {
  const owners = await ownersOf(query, objects);
  return objects.map((key) => {
    const owner = owners.get(key) ?? null;
    return owner === null || (owner === APPLICATION && !admitsApplication(property.type))
      ? null
      : query.layout.reference(owner);
  });
}

async function indexesOf(query: Query, { kinds: classes }: Class, objects: readonly Key[]): Promise<Value[]> {
  const { reader, layout } = query;
  const owners = await ownersOf(query, objects);
  const byOwner = groupBy(objects, (key) => owners.get(key) ?? APPLICATION);
  const indexes = new Map<Key, number>();
  if (objects.length <= FEW_OBJECTS) {
    for (const [container, keys] of byOwner) {
      const positions = await positionsIn(reader, { container, family: layout.kindsOf(classes).family }, keys);
      for (const [key, position] of positions)
        indexes.set(key, (await countBefore(reader, { container, classes }, position)) + 1);
    }
  } else {
    const wanted = new Set(objects);
    for (const [container, members] of await membersOfEach(reader, { classes }, [...byOwner.keys()])) {
      for (const [n, key] of members.entries())
        if (wanted.has(key) && owners.get(key) === container) indexes.set(key, n + 1);
    }
  }
  return objects.map((key) => indexes.get(key) ?? null);
}

/** The classes that a list property with an inverse holds, each with the property that refers back. */
export function inverseSides({ layout }: Query, { type, rules }: Property): Map<Class, Property> {
  const list = essenceOf(type);
  const item = list.kind === 'list' ? essenceOf(list.item) : undefined;
  const sides = new Map<Class, Property>();
  for (const member of layout.dictionary.classes.all) {
    const back = member.properties.named(rules.inverse ?? '');
    if (back && item?.kind === 'object' && (item.classes?.has(member.name) ?? true)) sides.set(member, back);
  }
  return sides;
}

/** For each object, those that refer to it by the property's inverse, in the application's order. */
export async function inverseMembers(query: Query, property: Property, objects: readonly Key[]): Promise<Key[][]> {
  const { layout, reader } = query;
  const sides = inverseSides(query, property);
  const members = new Map<Key, Key[]>();
  for (const column of new Set([...sides].flatMap(([member, back]) => layout.columnOf(member, back) ?? []))) {
    reader.dependencies?.add(column.name);
    reader.dependencies?.add(memberTopic(column.family));
    const referrals = (await referralsTo(reader, objects, column)).filter(([, holder]) => {
      const member = layout.classOf(holder);
      return member && sides.has(member);
    });
    const holders = referrals.map(([, holder]) => holder);
    const ranks = await positionsIn(reader, { container: APPLICATION, family: column.family }, holders);
    referrals.sort((a, b) => (ranks.get(a[1]) ?? 0) - (ranks.get(b[1]) ?? 0));
    for (const [target, holder] of referrals) addTo(members, target, holder);
  }
  return objects.map((key) => members.get(key) ?? []);
}

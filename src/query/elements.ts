import { both, type BoundElement, type Selector } from '../specifiers/bound.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { selectKeys } from '../store/members.js';
import type { Slice } from '../store/members-of-each.js';
import { findMembers, positionsIn } from '../store/positions.js';
import { ErrorCode } from '../values/errors.js';
import { findById } from './by-id.js';
import { collectionOf, isComputed, selectionOf, type Collection } from './collection.js';
import { cannotGet, describe, noSuchIndex, noSuchObject } from './failures.js';
import { offsetOfIndex, type Found } from './found.js';
import { keepMatching } from './matching.js';
import type { Query } from './query.js';
import { findOne } from './resolve.js';

type Picked = (Found | undefined)[];
type Range = Extract<Selector, { form: 'range' }>;
type Relative = Extract<Selector, { form: 'before' | 'after' }>;

/** What a key form picks in each of some distinct containers; undefined where it picks nothing. */
export async function pickElements(query: Query, bound: BoundElement, containers: readonly Key[]): Promise<Picked> {
  const { selector, test } = bound;
  switch (selector.form) {
    case 'every':
      return (await collectionOf(query, bound, containers, test)).all();
    case 'index': {
      const { index } = selector;
      return (await collectionOf(query, bound, containers, test, index > 0 ? index : Infinity)).at(index);
    }
    case 'name':
      return (await collectionOf(query, bound, containers, both(test, selector.test), 1)).at(1);
    case 'id':
      return pickById(query, bound, containers, selector.id);
    case 'range':
      return pickRange(query, bound, containers, selector);
    case 'before':
    case 'after':
      return pickNeighbours(query, bound, containers, selector);
    default:
      return pickByCount(await collectionOf(query, bound, containers, test), containers, selector.form);
  }
}

/** Says why a key form picked nothing in a container. */
export async function explainAbsence(query: Query, bound: BoundElement, container: Key): Promise<Error> {
  const { selector, of, test } = bound;
  const named = of?.plural ? container : undefined;
  if (selector.form === 'id' || selector.form === 'name') return noSuchObject(query, bound, named);
  if (selector.form === 'before' || selector.form === 'after') {
    return cannotGet(query, ErrorCode.noSuchIndex, bound, `No ${bound.class.name} comes ${selector.form} it.`);
  }
  const [count = 0] = await (await collectionOf(query, bound, [container], test)).counts();
  return noSuchIndex(query, bound, count, named);
}

/** The object with an id, wherever it is, if it passes the specifier's test. */
export async function findTested(query: Query, bound: BoundElement, id: string | number): Promise<Key | undefined> {
  const key = await findById(query, bound.classes, id);
  return key !== undefined && bound.test ? (await keepMatching(query, [[key]], bound.test))[0]?.[0] : key;
}

async function pickById(
  query: Query,
  bound: BoundElement,
  containers: readonly Key[],
  id: string | number,
): Promise<Picked> {
  const key = await findTested(query, bound, id);
  if (key === undefined) return containers.map(() => undefined);
  if (containers.some((container) => isComputed(query, bound, container))) {
    const offsets = await (await collectionOf(query, bound, containers, undefined)).offsetsOf(key);
    return offsets.map((offset) => (offset === undefined ? undefined : key));
  }
  const members = await findMembers(
    query.reader,
    containers.map((container) => [container, key]),
  );
  const holders = new Set([APPLICATION, ...members.map(([container]) => container)]);
  return containers.map((container) => (holders.has(container) ? key : undefined));
}

async function pickByCount(
  collection: Collection,
  containers: readonly Key[],
  form: 'middle' | 'some',
): Promise<Picked> {
  const counts = await collection.counts();
  const slices = containers.map((container, n): Slice => {
    const last = Math.max(0, (counts[n] ?? 0) - 1);
    return [container, Math.floor(form === 'middle' ? last / 2 : Math.random() * (last + 1)), 1];
  });
  return (await collection.slices(slices)).map(([key]) => key);
}

async function pickRange(query: Query, bound: BoundElement, containers: readonly Key[], range: Range): Promise<Picked> {
  const collection = await collectionOf(query, bound, containers, bound.test);
  const counts = await collection.counts();
  const offsetsOf = async (end: Range['from']): Promise<(number | undefined)[]> => {
    if (typeof end === 'number') return counts.map((count) => offsetOfIndex(end, count));
    const member = await findOne(query, end);
    const offsets = await collection.offsetsOf(member);
    if (bound.of?.plural || offsets[0] !== undefined) return offsets;
    throw cannotGet(query, ErrorCode.noSuchIndex, bound, `${describe(query, member)} is not among them.`);
  };
  const [froms, tos] = [await offsetsOf(range.from), await offsetsOf(range.to)];
  const slices = containers.map((container, n): Slice => {
    const [from, to] = [froms[n], tos[n]];
    return from === undefined || to === undefined
      ? [container, 0, 0]
      : [container, Math.min(from, to), Math.abs(to - from) + 1];
  });
  return (await collection.slices(slices)).map((keys) => (keys.length > 0 ? keys : undefined));
}

async function pickNeighbours(
  query: Query,
  bound: BoundElement,
  containers: readonly Key[],
  relative: Relative,
): Promise<Picked> {
  const neighbour = await findOne(query, relative.neighbour);
  const backwards = relative.form === 'before';
  const [container] = containers;
  const selection = container !== undefined && containers.length === 1 && selectionOf(query, bound, container);
  if (selection) {
    const order = { container, family: query.layout.kindsOf(bound.classes).family };
    const beyond = (await positionsIn(query.reader, order, [neighbour])).get(neighbour);
    if (beyond !== undefined)
      return [(await selectKeys(query.reader, { ...selection, beyond, backwards, limit: 1 }))[0]];
    throw cannotGet(query, ErrorCode.noSuchObject, bound, `${describe(query, neighbour)} is not among those elements.`);
  }
  // The neighbour may be of a sibling class, or fail the test, so it is looked for among all that share the order.
  const everyKind = { ...bound, classes: bound.class.root.kinds };
  const orders = await (await collectionOf(query, everyKind, containers, undefined)).all();
  const matches = await (await collectionOf(query, bound, containers, bound.test)).all();
  return orders.map((order, n) => {
    const [place, matching] = [order.indexOf(neighbour), new Set(matches[n])];
    const side = backwards ? order.slice(0, place).reverse() : order.slice(place + 1);
    return place < 0 ? undefined : side.find((key) => matching.has(key));
  });
}

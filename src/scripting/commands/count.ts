import type { Class } from '../../dictionary/dictionary.js';
import { bindSpecifier } from '../../query/binding.js';
import { findReferences } from '../../query/by-id.js';
import { collectionOf } from '../../query/collection.js';
import { isEvery } from '../../query/direct.js';
import { keysIn } from '../../query/found.js';
import type { Query } from '../../query/query.js';
import { find, findElementContainers, valueOf } from '../../query/resolve.js';
import type { Bound, BoundElement } from '../../specifiers/bound.js';
import { groupBy } from '../../store/batches.js';
import { APPLICATION, classNumberOf, type Key } from '../../store/keys.js';
import { countCharacters } from '../../values/segments.js';
import { isList, type Value } from '../../values/value.js';
import type { Reading } from '../implementation.js';
import { classIn } from './make.js';

export const count: Reading = {
  changes: false,
  run: (query, { target, each }) => countTarget(query, target ?? null, each ?? null),
};

async function countTarget(query: Query, target: Value, each: Value): Promise<number> {
  if (isList(target)) return countEach(query, target, each);
  const bound = await bindSpecifier(query, target);
  if (each === null) return countBound(query, bound);
  // An application may have objects called words, and `count every word each word` is then about those.
  if (isUnit(query, each) && !isOfClass(query, bound, each)) {
    return countBound(query, await bindSpecifier(query, { $element: each, of: target }));
  }
  const member = classIn(query, each);
  const isContainer = query.vocabulary.membersOf(bound.classes, member).length > 0;
  if (isContainer || !bound.plural || !bound.classes.includes(member)) {
    return countBound(query, await bindSpecifier(query, { $element: member.name, of: target }));
  }
  // `count every task each milestone`: the target is not their container but the objects themselves.
  return keysIn(await find(query, bound)).filter((key) => member.kinds.includes(query.layout.visibleClassOf(key)))
    .length;
}

function isUnit({ vocabulary }: Query, each: Value): boolean {
  return typeof each === 'string' && vocabulary.unitOf(each) !== undefined;
}

function isOfClass({ vocabulary }: Query, { classes }: Bound, each: Value): boolean {
  return classes.some((kind) => typeof each === 'string' && kind === vocabulary.dictionary.classes.find(each));
}

/** Plain references are counted together: themselves or, with `each`, their elements. */
async function countEach(query: Query, targets: readonly Value[], each: Value): Promise<number> {
  const known = isUnit(query, each) ? [] : await findReferences(query, targets);
  const objects = known.filter((key) => key !== undefined);
  let total =
    each === null || isUnit(query, each) ? objects.length : await countWithin(query, objects, classIn(query, each));
  for (const [n, target] of targets.entries()) {
    if (known[n] === undefined && target !== null) total += await countTarget(query, target, each);
    await query.reader.meter.breathe();
  }
  return total;
}

async function countWithin(query: Query, objects: readonly Key[], member: Class): Promise<number> {
  let total = 0;
  for (const containers of groupBy(objects, classNumberOf).values()) {
    const of = query.layout.reference(containers[0] ?? APPLICATION);
    const bound = await bindSpecifier(query, { $element: member.name, of });
    if (isEvery(bound)) total += await countEvery(query, bound, containers);
  }
  return total;
}

async function countBound(query: Query, bound: Bound): Promise<number> {
  if (isEvery(bound)) return countEvery(query, bound, keysIn(await findElementContainers(query, bound)));
  if (bound.kind === 'text' && bound.plural) return (await import('../../query/text/read.js')).countText(query, bound);
  if (bound.kind !== 'property' && bound.kind !== 'text') return keysIn(await find(query, bound)).length;
  const value = await valueOf(query, bound);
  if (isList(value)) return bound.plural ? leavesIn(value) : value.length;
  if (typeof value === 'string') return countCharacters(value);
  return value === null ? 0 : 1;
}

async function countEvery(query: Query, bound: BoundElement, containers: readonly Key[]): Promise<number> {
  const distinct = [...new Set(containers)];
  const counts = await (await collectionOf(query, bound, distinct, bound.test)).counts();
  const byContainer = new Map(distinct.map((container, n) => [container, counts[n] ?? 0]));
  return containers.reduce((total, container) => total + (byContainer.get(container) ?? 0), 0);
}

export function leavesIn(value: Value): number {
  return isList(value) ? value.reduce((total: number, item) => total + leavesIn(item), 0) : 1;
}

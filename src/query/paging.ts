import type { Class } from '../dictionary/dictionary.js';
import { typesOf, type Bound, type SortKey } from '../specifiers/bound.js';
import { checkKeys } from '../specifiers/shape.js';
import type { Key } from '../store/keys.js';
import { selectKeys } from '../store/members.js';
import { pastLimit, wrongShape } from '../values/errors.js';
import type { Result } from '../values/json-text.js';
import { essenceOf } from '../values/types.js';
import { isList, isObject, type Value } from '../values/value.js';
import { bindKey } from './binding.js';
import { pagedSelection, propertyOfEvery, type Paging } from './direct.js';
import { isMany, keysIn, reshape, type Found } from './found.js';
import { sortObjects } from './matching.js';
import { readProperty, readRecords } from './properties.js';
import type { Query } from './query.js';
import { find, objectsIn, referencesTo } from './resolve.js';

const MOST_SORT_KEYS = 32;
const SORT_SHAPE = '"sort" must be a list such as [{"key":"name","descending":true}].';

export async function readPaging(
  query: Query,
  sort: Value,
  offset: number | undefined,
  limit: number | undefined,
  classes: readonly Class[] | 'text',
): Promise<Paging> {
  if (!isList(sort)) throw wrongShape(SORT_SHAPE);
  if (sort.length > MOST_SORT_KEYS) throw pastLimit(`"sort" is past the limit of ${MOST_SORT_KEYS} keys.`);
  const keys: SortKey[] = [];
  for (const each of sort) {
    if (!isObject(each) || each.key === undefined) throw wrongShape(SORT_SHAPE);
    checkKeys(each, ['key', 'descending'], 'A sort');
    const { descending = false } = each;
    if (typeof descending !== 'boolean') throw wrongShape(SORT_SHAPE);
    keys.push({ key: await bindKey(query, each.key, classes), descending, folding: query.manner.folding });
  }
  return { sort: keys, offset, limit };
}

/** A page of a flat plural of objects, or of a property of one. `pagingFor` is given the classes of the objects. */
export async function pageOf(
  query: Query,
  bound: Bound,
  pagingFor: (classes: readonly Class[] | 'text') => Promise<Paging>,
): Promise<Result> {
  if (bound.kind === 'text') return (await import('./text/paging.js')).pageOfText(query, bound, pagingFor);
  if (bound.kind !== 'property' || !isPlural(bound.of)) {
    if (bound.classes.length === 0) throw notFlat();
    return referencesTo(query, await pageObjects(query, bound, await pagingFor(bound.classes)));
  }
  const paging = await pagingFor(bound.of.classes);
  const direct = await propertyOfEvery(query, bound, paging);
  if (direct !== undefined) return direct;
  const owners = await pageObjects(query, bound.of, paging);
  return reshape(owners, await readProperty(query, bound.variants, keysIn(owners), true));
}

/** A property that holds a list of objects is a plural too. */
function isPlural(bound: Bound): boolean {
  if (bound.plural || typesOf(bound).some((type) => essenceOf(type).kind === 'list')) return true;
  return 'of' in bound && bound.of !== undefined && isPlural(bound.of);
}

async function pageObjects(query: Query, bound: Bound, paging: Paging): Promise<Found> {
  const selection = await pagedSelection(query, bound, paging);
  return selection ? selectKeys(query.reader, selection) : pageFound(query, await find(query, bound), paging);
}

export async function pageFound(
  query: Query,
  found: Found,
  { sort, offset = 0, limit = Infinity }: Paging,
): Promise<Found> {
  if (!isMany(found) || found.some(isMany)) throw notFlat();
  const objects = found as readonly (Key | null)[];
  return (sort.length > 0 ? await sortObjects(query, objects, sort) : objects).slice(offset, offset + limit);
}

/** Replaces each reference by a record of the named properties. */
export async function recordsOf(
  query: Query,
  references: Value,
  names: Value,
  classes: readonly Class[],
): Promise<Value> {
  if (!isList(names) || !names.every((name) => typeof name === 'string'))
    throw wrongShape('"properties" must be a list of names.');
  const refusal = (): Error => wrongShape('"properties" is for objects, and the target gives other values.');
  if (classes.length === 0) throw refusal();
  const wanted = [...new Set(names)].map((name) => query.vocabulary.findProperty(classes, name).variants);
  const objects = objectsIn(query, references, refusal);
  return reshape(objects, await readRecords(query, wanted, keysIn(objects), true));
}

export function notFlat(): Error {
  return wrongShape('"sort", "offset" and "limit" are for one flat plural of objects, or a property of one.');
}

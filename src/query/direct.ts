import {
  type Bound,
  type BoundElement,
  type BoundProperty,
  type Comparison,
  type SortKey,
  type Variants,
} from '../specifiers/bound.js';
import type { Column } from '../store/catalog.js';
import { fromCell } from '../store/cells.js';
import { APPLICATION, keyOf, serialFromId } from '../store/keys.js';
import { selectCells, selectJson, type Selection } from '../store/members.js';
import { lookUpOf, readCell, type LookUp } from '../store/objects.js';
import type { Cell } from '../store/sql.js';
import { JsonText } from '../values/json-text.js';
import { DEFAULT_FOLDING, fold } from '../values/text.js';
import type { Value } from '../values/value.js';
import { isComputed, selectionOf } from './collection.js';
import { isMany } from './found.js';
import type { Query } from './query.js';
import { findElementContainers } from './resolve.js';
import { reachesText } from './split.js';

// The commonest questions, answered by one statement. Each gives undefined where it does not apply or finds
// nothing, and the general way then answers or explains.

export interface Paging {
  readonly sort: readonly SortKey[];
  readonly offset: number | undefined;
  readonly limit: number | undefined;
}

const sharedColumns = new WeakMap<Variants, Column | null>();
const lookUpsByName = new WeakMap<Variants, LookUp>();

/** The one column in which every class that could be meant keeps a readable property. */
function sharedColumn({ layout }: Query, { variants, of }: BoundProperty): Column | null {
  let shared = sharedColumns.get(variants);
  if (shared === undefined) {
    const columns = new Set(
      [...variants].map(([owner, property]) =>
        property.access === 'w' ? undefined : layout.columnOf(owner, property),
      ),
    );
    shared = (columns.size === 1 && variants.size === of.classes.length && [...columns][0]) || null;
    sharedColumns.set(variants, shared);
  }
  return shared;
}

/** `name of task id "3"`, `name of task "Milk"`. */
export function propertyOfOne(query: Query, bound: BoundProperty): Promise<Value | undefined> | undefined {
  const { of } = bound;
  const column = of.kind === 'element' && !of.test && sharedColumn(query, bound);
  if (!column) return undefined;
  const decode = (cell: Cell | undefined): Value | undefined =>
    cell === undefined ? cell : fromCell(cell, column.form, query.layout);
  const { selector } = of;
  if (selector.form === 'name' && of.of?.kind === 'application')
    return cellOfNamed(query, bound.variants, of, selector.test, column)?.then(decode);
  const serial = selector.form === 'id' && !of.of && serialFromId(selector.id);
  // A reference names its object's real class, and so its whole key.
  return serial
    ? readCell(query.reader, column, keyOf(serial, query.layout.numberOf(of.class))).then(decode)
    : undefined;
}

/** A watch goes the general way, which notes what the answer depends on. */
function cellOfNamed(
  query: Query,
  variants: Variants,
  bound: BoundElement,
  { key, operands, folding }: Comparison,
  column: Column,
): Promise<Cell | undefined> | undefined {
  const names = key.kind === 'property' && sharedColumn(query, key);
  if (!names || names.form !== 'text' || folding !== DEFAULT_FOLDING) return undefined;
  if (query.reader.dependencies || isComputed(query, bound, APPLICATION)) return undefined;
  const [name] = operands.values();
  const { reader, layout } = query;
  let lookUp = lookUpsByName.get(variants);
  if (!lookUp)
    lookUpsByName.set(variants, (lookUp = lookUpOf(reader.dialect, layout.kindsOf(bound.classes), names, column)));
  return lookUp(reader, fold(name as string));
}

/** `name of every task of list 1 whose …`, sorted and paged. */
export async function propertyOfEvery(
  query: Query,
  bound: BoundProperty,
  paging: Paging,
): Promise<Value | JsonText | undefined> {
  const column = sharedColumn(query, bound);
  const selection = column && (await pagedSelection(query, bound.of, paging));
  if (!selection) return undefined;
  const { form } = column;
  if (form === 'text' || form === 'enumerator' || form === 'integer')
    return new JsonText(await selectJson(query.reader, selection, column));
  return (await selectCells(query.reader, selection, column)).map((cell) => fromCell(cell, form, query.layout));
}

/** `every task of list 1 whose …`, where the store can select, sort and page it by itself. */
export async function pagedSelection(
  query: Query,
  bound: Bound,
  { sort, offset, limit }: Paging,
): Promise<Selection | undefined> {
  if (!isEvery(bound) || bound.of?.plural || sort.some(({ key }) => reachesText(key))) return undefined;
  const sorting = sort.length > 0 ? query.reader.compiler(bound.classes).sorting(sort) : undefined;
  if (sort.length > 0 && !sorting) return undefined;
  const container = await findElementContainers(query, bound);
  const selection = container === null || isMany(container) ? undefined : selectionOf(query, bound, container);
  return selection && { ...selection, sorting, offset, limit };
}

export function isEvery(bound: Bound): bound is BoundElement {
  return bound.kind === 'element' && bound.selector.form === 'every';
}

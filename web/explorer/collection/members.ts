import type { ElementSpecifier, WrittenTest } from '../../../src/specifiers/syntax.js';
import { asList, isReference, type Reference, type Value, type ValueRecord } from '../../../src/values/value.js';
import { IDENTITY, referenceIn, type Target } from '../../model/targets.js';
import { countOf } from '../live/use-live.js';
import { namesOf, type Names, type Source } from '../objects.js';
import type { Order, Place } from '../place.js';
import { MOST_ITEMS_TOLD } from '../summary.js';
import { testFor } from './conditions.js';

/** The objects of a table, in its order. */
export interface Members {
  readonly target: ElementSpecifier;
  readonly order?: Order | undefined;
}

export interface Stretch extends Members {
  readonly offset: number;
  readonly limit: number;
  readonly properties: readonly string[];
}

export interface Rows {
  readonly members: Members;
  readonly offset: number;
  readonly records: readonly ValueRecord[];
  /** Of the objects that the records refer to. */
  readonly names: Names;
  /** Why the records have only their first column, as when an application's code fails to compute another. */
  readonly fault?: string;
}

export function membersAt({ trail, kind, search, conditions, order }: Place): Members {
  const [of, whose] = [trail.at(-1), testFor(kind, search, conditions)];
  return { target: { $element: kind.name, ...(of && { of }), ...(whose && { whose }) }, order };
}

export function narrowed(target: ElementSpecifier, test: WrittenTest): ElementSpecifier {
  return { ...target, whose: target.whose ? { and: [target.whose, test] } : test };
}

export async function rowsOf(source: Source, stretch: Stretch): Promise<Rows> {
  const { target, order, offset, properties } = stretch;
  const members = { target, order };
  try {
    const records = await recordsOf(source, stretch);
    const shown = records.flatMap(Object.values).flatMap((value: Value) => asList(value).slice(0, MOST_ITEMS_TOLD));
    return { members, offset, records, names: await namesOf(source, shown.filter(isReference) as Target[]) };
  } catch (error) {
    const records = await recordsOf(source, { ...stretch, properties: properties.slice(0, 1) });
    return { members, offset, records, names: {}, fault: (error as Error).message };
  }
}

export async function membersIn(source: Source, members: Members, offset: number, limit: number): Promise<Reference[]> {
  return (await recordsOf(source, { ...members, offset, limit, properties: [] })).map(referenceIn);
}

/** An object's row, from 0, found by counting. It rejects if the object is not a member. */
export async function rowOf(source: Source, { target, order }: Members, object: Reference): Promise<number> {
  const upTo = async (range: ElementSpecifier): Promise<number> =>
    (await countOf(source, { ...range, from: 1, to: object })) - 1;
  if (!order) return upTo(target);

  const { key, descending } = order;
  const value = await source.send('get', { target: { $property: key, of: object } });
  // A sort puts missing values lowest, and keeps equals in their own order.
  const higher: WrittenTest = { key, op: value === null ? '!=' : '>', value };
  const equal: WrittenTest = { key, op: '=', value };
  const earlier = await countOf(source, narrowed(target, descending ? higher : { not: { or: [higher, equal] } }));
  return earlier + (await upTo(narrowed(target, equal)));
}

function recordsOf(source: Source, { target, order, offset, limit, properties }: Stretch): Promise<ValueRecord[]> {
  const ask = (order ?? target.whose) ? source.scan : source.send;
  return ask('get', {
    target,
    sort: order && [order],
    offset,
    limit,
    properties: [...IDENTITY, ...properties],
  });
}

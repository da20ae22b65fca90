import type { Reference } from '../../../src/values/value.js';
import { keyOf, referenceIn } from '../../model/targets.js';
import { numeral } from '../../model/wording.js';
import { membersIn, type Members, type Rows } from '../collection/members.js';
import { MOST_SELECTED } from '../collection/selection.js';
import type { Source } from '../objects.js';

export function fetchedRowOf(rows: Rows | undefined, object: Reference): number | undefined {
  const place = rows?.records.findIndex((record) => keyOf(referenceIn(record)) === keyOf(object)) ?? -1;
  return rows && place >= 0 ? rows.offset + place : undefined;
}

/** The objects from one row to another, upwards or downwards. Undefined unless all have been fetched. */
export function fetchedBetween(rows: Rows | undefined, from: number, to: number): Reference[] | undefined {
  if (!rows?.records[from - rows.offset] || !rows.records[to - rows.offset]) return undefined;
  const records = rows.records.slice(Math.min(from, to) - rows.offset, Math.max(from, to) - rows.offset + 1);
  return (from <= to ? records : records.toReversed()).map(referenceIn);
}

export async function fetchBetween(source: Source, members: Members, from: number, to: number): Promise<Reference[]> {
  const length = Math.abs(to - from) + 1;
  if (length > MOST_SELECTED)
    throw new Error(`At most ${numeral(MOST_SELECTED)} rows can be selected. A script can act on more.`);
  const objects = await membersIn(source, members, Math.min(from, to), length);
  return from <= to ? objects : objects.toReversed();
}

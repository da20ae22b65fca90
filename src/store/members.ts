import type { Class } from '../dictionary/dictionary.js';
import { FULL_BLOCK } from './blocks.js';
import { tableName, type Column } from './catalog.js';
import type { Filter, Sorting } from './filter.js';
import { Halves } from './halves.js';
import { APPLICATION, type Key } from './keys.js';
import type { Kinds } from './layout.js';
import { weighedCell } from './objects.js';
import type { Reader } from './reader.js';
import { sourceOf, type Lead } from './source.js';
import { NOTHING, raw, sql, type Cell, type Sql } from './sql.js';
import { memberTopic, MOST_SUBJECTS } from './topics.js';

/** Some of one container's elements. */
export interface Selection {
  readonly container: Key;
  /** They share a root. */
  readonly classes: readonly Class[];
  readonly filter?: Filter | undefined;
  readonly sorting?: Sorting | undefined;
  /** Only those past this position, in the direction of travel. */
  readonly beyond?: number | undefined;
  readonly backwards?: boolean;
  readonly offset?: number | undefined;
  readonly limit?: number | undefined;
}

/** An offset below this is quicker to step over than to look up. */
const SHORT_OFFSET = FULL_BLOCK / 4;
const FEW_MATCHES = 64;
const MANY_MATCHES = 4096;

export async function selectKeys(reader: Reader, selection: Selection): Promise<Key[]> {
  return (await reader.cells(await statementFor(reader, selection))) as Key[];
}

/** The cells of a column that every selected class has. */
export async function selectCells(reader: Reader, selection: Selection, column: Column): Promise<Cell[]> {
  const members = await statementFor(reader, selection, column);
  return reader.cells(sql`SELECT ${pageCell(reader, selection, column)} FROM (${members}) page`);
}

/** The same as a JSON array, for a column whose cells are their own wire form. */
export async function selectJson(reader: Reader, selection: Selection, column: Column): Promise<string> {
  const { jsonArray } = reader.dialect;
  if (!jsonArray) return JSON.stringify(await selectCells(reader, selection, column));
  const arrayOf = async (part: Selection): Promise<Sql> =>
    sql`SELECT ${jsonArray(pageCell(reader, part, column))} FROM (${await statementFor(reader, part, column)}) page`;
  const halves =
    isWhole(selection) && (await Halves.of(reader, selection.container, reader.layout.kindsOf(selection.classes)));
  if (!halves) return (await reader.cell(await arrayOf(selection))) as string;
  const { middle } = halves;
  return halves.list(await arrayOf({ ...selection, limit: middle }), await arrayOf({ ...selection, offset: middle }));
}

function isWhole(selection: Selection): boolean {
  return !selection.filter && !selection.sorting && selection.beyond === undefined && !isPaged(selection);
}

// Text is weighed most cheaply as it is read. But a page may read rows that it leaves out, and those must not count.

function isPaged({ offset, limit }: Selection): boolean {
  return offset !== undefined || limit !== undefined;
}

function rowCell(reader: Reader, selection: Selection, column: Column): Sql {
  const cell = raw(`t.${column.name}`);
  return isPaged(selection) ? cell : weighedCell(reader, cell, column);
}

function pageCell(reader: Reader, selection: Selection, column: Column): Sql {
  return isPaged(selection) ? weighedCell(reader, raw('cell'), column) : raw('cell');
}

export async function countMembers(reader: Reader, selection: Selection): Promise<number> {
  const { container, classes, filter } = selection;
  const kinds = reader.layout.kindsOf(classes);
  if (reader.dependencies) await noteDependencies(reader, selection, kinds);
  if (!filter) return (await reader.tally(container, kinds)).size();
  const { from } = sourceOf(container, kinds, await chooseLead(reader, selection, kinds));
  const count = sql`SELECT count(*) FROM ${from} AND ${filter.condition}`;
  const scansTable = container === APPLICATION && !kinds.only && !filter.indexed;
  const halves = scansTable && (await Halves.of(reader, container, kinds));
  return halves ? halves.count(count) : ((await reader.cell(count)) as number);
}

/** How many of the selected members come before a position. */
export async function countBefore(reader: Reader, selection: Selection, end: number): Promise<number> {
  const { container, classes, filter } = selection;
  const kinds = reader.layout.kindsOf(classes);
  if (reader.dependencies) await noteDependencies(reader, selection, kinds);
  if (!filter) return (await reader.tally(container, kinds)).countBefore(end);
  const { from, position } = sourceOf(container, kinds, await chooseLead(reader, selection, kinds));
  const [count] = await reader.cells(
    sql`SELECT count(*) FROM ${from} AND ${filter.condition} AND ${position} < ${end}`,
  );
  return count as number;
}

async function statementFor(reader: Reader, selection: Selection, column?: Column): Promise<Sql> {
  const { container, filter, sorting, beyond, backwards, limit } = selection;
  const kinds = reader.layout.kindsOf(selection.classes);
  if (reader.dependencies) await noteDependencies(reader, selection, kinds, column);
  let lead: Lead = column ? 'members' : 'members only';
  if (isOneLookUp(selection)) lead = 'objects';
  else if (filter || sorting) lead = await chooseLead(reader, selection, kinds);
  else if (reader.isRationed) reader.spend(await sizeOf(reader, selection, kinds));
  const { from, key, position } = sourceOf(container, kinds, lead);

  let offset = selection.offset ?? 0;
  let conditions = filter ? sql` AND ${filter.condition}` : NOTHING;
  if (beyond !== undefined) conditions = sql`${conditions} AND ${position} ${raw(backwards ? '<' : '>')} ${beyond}`;
  else if (offset >= SHORT_OFFSET && !filter && !sorting && !backwards) {
    const [start, skip] = (await (await reader.tally(container, kinds)).seek(offset)) ?? [null, 0];
    [conditions, offset] = [sql` AND ${position} >= ${start}`, skip];
  }

  // Finding the matches and then sorting them beats walking the order, unless the walk can stop early.
  const sortsMatches = filter && !filter.indexed?.exact && (lead === 'objects' || limit === undefined);
  const last = sortsMatches && container === APPLICATION ? reader.dialect.unindexed(position) : position;
  const order = sorting ? sql`${sorting.terms}, ${last}` : last;
  const result = column ? sql`${rowCell(reader, selection, column)} AS cell` : key;
  return sql`SELECT ${result} FROM ${from}${conditions} ORDER BY ${order}${pageOf(reader, backwards, offset, limit)}`;
}

function pageOf(reader: Reader, backwards: boolean | undefined, offset: number, limit: number | undefined): Sql {
  const direction = raw(backwards ? ' DESC' : '');
  if (offset === 0 && limit === 1) return raw(`${direction.text} LIMIT 1`);
  const bounded = (count: number): number => Math.min(count, Number.MAX_SAFE_INTEGER);
  return sql`${direction} LIMIT ${bounded(limit ?? reader.dialect.noLimit)} + 0 OFFSET ${bounded(offset)} + 0`;
}

/** The first of the application's elements with one indexed value, as `task "Milk"` is. */
function isOneLookUp({ container, filter, sorting, limit, offset }: Selection): boolean {
  return (
    container === APPLICATION &&
    filter?.indexed?.exact === true &&
    filter.weight === 1 &&
    limit === 1 &&
    !offset &&
    !sorting
  );
}

async function sizeOf(reader: Reader, { container, limit = Infinity }: Selection, kinds: Kinds): Promise<number> {
  return limit <= FULL_BLOCK ? limit : Math.min(limit, await (await reader.tally(container, kinds)).size());
}

/** The database keeps no statistics, so a bounded count says whether an index or the container is the shorter way. */
async function chooseLead(reader: Reader, { container, filter }: Selection, kinds: Kinds): Promise<Lead> {
  const weight = filter?.weight ?? 1;
  let matches = Infinity;
  if (filter?.indexed) {
    const found = sql`SELECT 1 FROM ${raw(tableName(kinds.family))} t WHERE ${filter.indexed.condition}`;
    const [count] = await reader.cells(sql`SELECT count(*) FROM (${found} LIMIT ${raw(MANY_MATCHES)}) found`);
    if (count !== MANY_MATCHES) matches = count as number;
  }
  const needsSize = matches > FEW_MATCHES && (reader.isRationed || matches < Infinity);
  const size = needsSize ? await (await reader.tally(container, { ...kinds, only: undefined })).size() : Infinity;
  if (reader.isRationed) reader.spend(Math.min(matches, size) * weight);
  return matches < size ? 'objects' : 'members';
}

async function noteDependencies(reader: Reader, selection: Selection, kinds: Kinds, column?: Column): Promise<void> {
  const { container, filter, sorting } = selection;
  reader.dependencies?.add(memberTopic(kinds.family), [container]);
  for (const topic of [...(filter?.otherTopics ?? []), ...(sorting?.otherTopics ?? [])])
    reader.dependencies?.add(topic);
  const own = [...(filter?.ownTopics ?? []), ...(sorting?.ownTopics ?? []), ...(column ? [column.name] : [])];
  if (own.length === 0) return;
  // In a small container, only changes to its own members matter.
  const { from, key } = sourceOf(container, kinds, 'members only');
  const members = (await reader.cells(sql`SELECT ${key} FROM ${from} LIMIT ${raw(MOST_SUBJECTS + 1)}`)) as Key[];
  for (const topic of own) reader.dependencies?.add(topic, members);
}

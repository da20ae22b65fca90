import type { Class } from '../dictionary/dictionary.js';
import { addTo, batchesOf } from './batches.js';
import type { Filter } from './filter.js';
import { APPLICATION, type Key } from './keys.js';
import { countMembers, selectKeys } from './members.js';
import type { Reader } from './reader.js';
import { memberSource } from './source.js';
import { NOTHING, raw, sql, type Sql } from './sql.js';
import { memberTopic } from './topics.js';

/** The same elements of many containers, which one query reads together. */
export interface Nested {
  readonly classes: readonly Class[];
  readonly filter?: Filter | undefined;
}

export type Slice = readonly [container: Key, offset: number, limit: number];

export async function countInEach(
  reader: Reader,
  nested: Nested,
  containers: readonly Key[],
): Promise<Map<Key, number>> {
  const counts = new Map<Key, number>();
  if (containers.includes(APPLICATION))
    counts.set(APPLICATION, await countMembers(reader, { ...nested, container: APPLICATION }));
  for (const batch of batchesOf(containers)) {
    const rows = await reader.rows(
      sql`SELECT tm.container, count(*) FROM ${await membersIn(reader, nested, batch)} GROUP BY 1`,
    );
    for (const [container, count] of rows as [Key, number][]) counts.set(container, count);
  }
  return counts;
}

export async function membersOfEach(
  reader: Reader,
  nested: Nested,
  containers: readonly Key[],
): Promise<Map<Key, Key[]>> {
  const members = new Map<Key, Key[]>();
  if (containers.includes(APPLICATION))
    members.set(APPLICATION, await selectKeys(reader, { ...nested, container: APPLICATION }));
  for (const batch of batchesOf(containers)) {
    const from = await membersIn(reader, nested, batch);
    collect(
      members,
      await reader.rows(sql`SELECT tm.container, tm.object FROM ${from} ORDER BY tm.container, tm.position`),
    );
  }
  return members;
}

export async function slicesOfEach(reader: Reader, nested: Nested, slices: readonly Slice[]): Promise<Map<Key, Key[]>> {
  const members = new Map<Key, Key[]>();
  for (const [container, offset, limit] of slices) {
    if (container === APPLICATION)
      members.set(container, await selectKeys(reader, { ...nested, container, offset, limit }));
  }
  for (const batch of batchesOf(slices)) {
    const containers = batch.map(([container]) => container);
    const numbered = sql`SELECT tm.container, tm.object, row_number() OVER (PARTITION BY tm.container ORDER BY tm.position) n
      FROM ${await membersIn(reader, nested, containers)}`;
    const rows = await reader.rows(
      sql`SELECT container, object FROM (${numbered}) m JOIN ${reader.dialect.tuples(batch, 3)} s ON s.v0 = m.container
          WHERE n > s.v1 AND n <= s.v1 + s.v2 ORDER BY container, n`,
    );
    collect(members, rows);
  }
  return members;
}

function collect(members: Map<Key, Key[]>, rows: readonly unknown[]): void {
  for (const [container, member] of rows as [Key, Key][]) addTo(members, container, member);
}

async function membersIn(reader: Reader, { classes, filter }: Nested, containers: readonly Key[]): Promise<Sql> {
  const kinds = reader.layout.kindsOf(classes);
  const among = sql`IN (SELECT value FROM ${reader.dialect.list(containers)} list)`;
  reader.dependencies?.add(memberTopic(kinds.family), containers);
  for (const topic of [...(filter?.ownTopics ?? []), ...(filter?.otherTopics ?? [])]) reader.dependencies?.add(topic);
  if (reader.isRationed) {
    const { from } = memberSource(among, { ...kinds, only: undefined }, 'members only', 't');
    const [count] = await reader.cells(
      sql`SELECT count(*) FROM (SELECT 1 FROM ${from} LIMIT ${raw(reader.allowance + 1)}) m`,
    );
    reader.spend(containers.length + (count as number) * (filter?.weight ?? 1));
  }
  const { from } = memberSource(among, kinds, filter ? 'members' : 'members only', 't');
  return sql`${from}${filter ? sql` AND ${filter.condition}` : NOTHING}`;
}

import { batchesOf } from './batches.js';
import { builtInColumn, tableName } from './catalog.js';
import { APPLICATION, type Key } from './keys.js';
import { among, readRows } from './objects.js';
import type { Reader } from './reader.js';
import { LAST_POSITION, wholeOrder, type Order } from './source.js';
import { raw, sql, type Sql } from './sql.js';
import { memberTopic } from './topics.js';

/** An object's place in a container other than the application, which owns it unless it is `linked`. */
export type Member = readonly [container: Key, family: number, position: number, object: Key, linked: 0 | 1];

export type Placed = readonly [position: number, object: Key];

const MEMBER_COLUMNS = raw('container, family, position, object, linked');

/** Where these objects are in one order. Those that are not in it are left out. */
export async function positionsIn(reader: Reader, order: Order, objects: readonly Key[]): Promise<Map<Key, number>> {
  const { container, family } = order;
  const positions = new Map<Key, number>();
  reader.dependencies?.add(memberTopic(family), [container]);
  for (const batch of batchesOf(objects)) {
    if (container === APPLICATION) {
      const rows = await readRows(reader, family, [builtInColumn('rank', family)], batch);
      for (const [key, rank] of rows) positions.set(key, rank as number);
    } else {
      const pairs = batch.map((object) => [container, object] as const);
      for (const member of await findMembers(reader, pairs))
        if (member[1] === family) positions.set(member[3], member[2]);
    }
  }
  return positions;
}

/** The nearest members on one side of a position, nearest first. */
export function neighbours(
  reader: Reader,
  order: Order,
  start: number,
  backwards: boolean,
  limit: number,
): Promise<Placed[]> {
  if (reader.recall && start === LAST_POSITION && backwards && limit === 1)
    return reader.recall.ends.of(order, () => readNeighbours(reader, order, start, backwards, limit));
  return readNeighbours(reader, order, start, backwards, limit);
}

async function readNeighbours(
  reader: Reader,
  order: Order,
  start: number,
  backwards: boolean,
  limit: number,
): Promise<Placed[]> {
  const { from, key, position } = wholeOrder(order);
  const [side, direction] = backwards ? ['<', 'DESC'] : ['>', 'ASC'];
  const text = `SELECT ${position.text}, ${key.text} FROM ${from.text} AND ${position.text} ${side} ?
    ORDER BY ${position.text} ${direction} LIMIT ${limit}`;
  return (await reader.rows({ text, params: [...from.params, start] })) as unknown as Placed[];
}

/** For each container and position in one family, the next position in that direction, or null. */
export async function adjacentPositions(
  reader: Reader,
  family: number,
  places: readonly (readonly [Key, number])[],
  backwards: boolean,
): Promise<(number | null)[]> {
  const [pick, side] = backwards ? ['max', '<'] : ['min', '>'];
  const ranked = raw(`SELECT ${pick}(rank) FROM ${tableName(family)} WHERE rank ${side} p.v2`);
  const held = raw(
    `SELECT ${pick}(position) FROM member WHERE container = p.v1 AND family = ${family} AND position ${side} p.v2`,
  );
  const found: (number | null)[] = [];
  for (const batch of batchesOf(places)) {
    const numbered = reader.dialect.tuples(
      batch.map((place, n) => [n, ...place]),
      3,
    );
    const cells = await reader.cells(
      sql`SELECT CASE p.v1 WHEN ${raw(APPLICATION)} THEN (${ranked}) ELSE (${held}) END FROM ${numbered} p ORDER BY p.v0`,
    );
    found.push(...(cells as (number | null)[]));
  }
  return found;
}

/** The memberships, if any, of each object in the container that it is paired with. */
export async function findMembers(reader: Reader, pairs: readonly (readonly [Key, Key])[]): Promise<Member[]> {
  if (reader.dependencies) {
    for (const [container, object] of pairs)
      reader.dependencies.add(memberTopic(reader.layout.familyOf(object)), [container]);
  }
  const [only] = pairs;
  if (only && pairs.length === 1)
    return readMembers(reader, sql`member WHERE object = ${only[1]} AND container = ${only[0]}`);
  const found: Member[] = [];
  for (const batch of batchesOf(pairs)) {
    const wanted = reader.dialect.tuples(batch, 2);
    found.push(
      ...(await readMembers(reader, sql`${wanted} p CROSS JOIN member WHERE object = p.v1 AND container = p.v0`)),
    );
  }
  return found;
}

/** Where these objects are shown. */
export function membershipsOf(reader: Reader, objects: readonly Key[]): Promise<Member[]> {
  return readMembers(reader, sql`member WHERE object ${among(reader, objects)} ORDER BY object, container`);
}

/** What these containers show, in order and a bounded number at a time. */
export async function* contentsOf(reader: Reader, containers: readonly Key[], size = 5000): AsyncGenerator<Member[]> {
  const order = sql`ORDER BY container, family, position LIMIT ${raw(size)}`;
  for (const batch of batchesOf(containers)) {
    let page = await readMembers(reader, sql`member WHERE container ${among(reader, batch)} ${order}`);
    for (let last = page.at(-1); last; last = page.at(-1)) {
      yield page;
      const [container, family, position] = last;
      const rest = sql`member WHERE container = ${container} AND (family, position) > (${family}, ${position}) ${order}`;
      const later = batch.filter((each) => each > container);
      if (page.length === size) page = await readMembers(reader, rest);
      else page = [];
      if (page.length === 0)
        page = await readMembers(reader, sql`member WHERE container ${among(reader, later)} ${order}`);
    }
  }
}

async function readMembers(reader: Reader, from: Sql): Promise<Member[]> {
  return (await reader.rows(sql`SELECT ${MEMBER_COLUMNS} FROM ${from}`)) as unknown as Member[];
}

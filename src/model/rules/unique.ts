import type { Class, Property } from '../../dictionary/dictionary.js';
import type { Query } from '../../query/query.js';
import { batchesOf, groupBy } from '../../store/batches.js';
import { builtInColumn, type Column } from '../../store/catalog.js';
import { comparisonKey } from '../../store/cells.js';
import { APPLICATION, type Key } from '../../store/keys.js';
import { countHolders, readRows } from '../../store/objects.js';
import type { Cell } from '../../store/sql.js';
import { MOST_FAULTS, type Fault } from './fault.js';
import { scopeOf } from './scope.js';

/** An object's value as it is compared, and the owner within which no other may have it. */
interface Claim {
  readonly object: Key;
  readonly value: Cell;
  readonly owner: Key;
}

/** How many objects share a value, and which of them have changed. */
interface Clash {
  readonly holders: number;
  readonly changed: Key[];
}

/** A clash is the fault of the changed objects; if all that share the value changed, the first of them keeps it. */
export async function clashesAmong(
  query: Query,
  property: Property,
  column: Column,
  changed: readonly Key[],
): Promise<Fault[]> {
  const { reader, layout } = query;
  const byOwner = property.rules.unique === 'container';
  const sentence = byOwner ? 'unique/container' : 'unique';
  const rivals = layout.kindsOf(rivalsOf(query, layout.visibleClassOf(changed[0] ?? APPLICATION), property, column));
  // Only values that clash are kept, and only as many as can be told, so a million objects need little memory.
  const clashes = new Map<string, Clash>();
  for (const batch of batchesOf(changed)) {
    const claims = groupBy(await claimsOf(query, column, batch, byOwner), ({ value, owner }) => `${owner} ${value}`);
    const fresh = clashes.size < MOST_FAULTS ? [...claims].filter(([label]) => !clashes.has(label)) : [];
    const sought = fresh.flatMap(([, [first]]) => (first ? [[first.value, first.owner] as const] : []));
    const counts = sought.length > 0 ? await countHolders(reader, rivals, column, sought, byOwner) : [];
    for (const [n, [label]] of fresh.entries()) {
      const holders = counts[n] ?? 0;
      if (holders > 1) clashes.set(label, { holders, changed: [] });
    }
    for (const [label, group] of claims) clashes.get(label)?.changed.push(...group.map(({ object }) => object));
    await reader.meter.breathe();
  }
  return [...clashes.values()]
    .flatMap((clash) => clash.changed.slice(clash.holders > clash.changed.length ? 0 : 1, MOST_FAULTS + 1))
    .map((object) => ({ object, property, rule: 'unique', sentence }));
}

function rivalsOf({ layout }: Query, owner: Class, property: Property, column: Column): Class[] {
  return scopeOf(owner, property, 'unique').kinds.filter((kind) => {
    const namesake = kind.properties.named(property.name);
    return namesake?.rules.unique !== undefined && layout.columnOf(kind, namesake) === column;
  });
}

async function claimsOf(
  { reader }: Query,
  column: Column,
  objects: readonly Key[],
  byOwner: boolean,
): Promise<Claim[]> {
  const columns = [column, builtInColumn('owner', column.family)];
  const rows = await readRows(reader, column.family, columns, objects);
  return rows.flatMap(([object, cell = null, owner]) =>
    cell === null
      ? []
      : { object, value: comparisonKey(cell, column.form), owner: byOwner ? (owner as Key) : APPLICATION },
  );
}

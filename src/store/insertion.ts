import { tableName, type Column } from './catalog.js';
import type { Dialect } from './engine.js';
import { addKeptCells, hasKey, keptColumns } from './kept-keys.js';
import type { Layout } from './layout.js';
import type { Row } from './objects.js';
import type { Cell } from './sql.js';

/** How rows with some columns go into their family's table. */
export interface Insertion {
  readonly text: string;
  readonly columns: readonly Column[];
  /** A row, then the comparison keys that are kept beside its cells. */
  readonly paramsOf: (row: Row) => Cell[];
}

/** `make` passes the same list for every object of a class, so its statement is worked out once. */
const known = new WeakMap<readonly string[], Insertion>();

export function insertionOf(layout: Layout, dialect: Dialect, family: number, names: readonly string[]): Insertion {
  let insertion = known.get(names);
  if (!insertion) known.set(names, (insertion = workOut(layout, dialect, family, names)));
  return insertion;
}

function workOut(layout: Layout, dialect: Dialect, family: number, names: readonly string[]): Insertion {
  const columns = names.map((name) => layout.column(name, family));
  const keyed = columns.flatMap((column, n) => (hasKey(column, dialect) ? [[column, n + 1] as const] : []));
  const all = ['key', ...names, ...keyed.flatMap(([column]) => keptColumns(column, dialect))];
  return {
    text: `INSERT INTO ${tableName(family)} (${all.join(', ')}) VALUES (?${', ?'.repeat(all.length - 1)})`,
    columns,
    paramsOf(row): Cell[] {
      const params = row.slice();
      for (const [column, n] of keyed) addKeptCells(params, row[n] ?? null, column, dialect);
      return params;
    },
  };
}

import { joined, raw, sql, type Cell, type Sql } from '../sql.js';

export type CellType = 'bigint' | 'float8' | 'text';

export function typeOf(cell: string | number): CellType {
  if (typeof cell === 'string') return 'text';
  return Number.isSafeInteger(cell) ? 'bigint' : 'float8';
}

/** Many cells as one parameter. If all are NULL they count as integers. */
export function arrayOf(cells: readonly Cell[]): Sql {
  let type: CellType = 'bigint';
  const items = cells.map((cell) => {
    if (cell === null) return 'NULL';
    if (type === 'bigint') type = typeOf(cell);
    return typeof cell === 'string' ? `"${cell.replace(/["\\]/g, '\\$&')}"` : cell;
  });
  return sql`${`{${items.join()}}`}::${raw(type)}[]`;
}

export function columnsOf(rows: readonly (readonly Cell[])[], width: number): Cell[][] {
  return Array.from({ length: width }, (_, n) => rows.map((row) => row[n] ?? null));
}

/** A table with the columns `v0`, `v1` and so on. */
export function tableOf(columns: readonly (readonly Cell[])[]): Sql {
  const unnested = columns.map((cells, n) => sql`unnest(${arrayOf(cells)}) AS v${raw(n)}`);
  return sql`(SELECT ${joined(unnested, ', ')})`;
}

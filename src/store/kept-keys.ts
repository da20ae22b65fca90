import type { Column } from './catalog.js';
import { comparisonKey } from './cells.js';
import type { Dialect } from './engine.js';
import type { Cell, Sql } from './sql.js';

/** Whether a column has its comparison key beside it. All text has, where the database cannot fold it. */
export function hasKey(column: Column, { searchKey }: Dialect): boolean {
  return column.keyed || (searchKey !== undefined && column.form === 'text');
}

/** The columns that are worked out from this one, and are written with it. */
export function keptColumns(column: Column, dialect: Dialect): string[] {
  if (!hasKey(column, dialect)) return [];
  const key = `${column.name}_key`;
  return dialect.searchKey && column.form === 'text' ? [key, `${column.name}_search`] : [key];
}

/** Appends the cells of `keptColumns`. A search key is NULL where it is the comparison key, as it mostly is. */
export function addKeptCells(row: Cell[], cell: Cell, column: Column, dialect: Dialect): Cell[] {
  if (!hasKey(column, dialect)) return row;
  const key = comparisonKey(cell, column.form);
  row.push(key);
  if (dialect.searchKey && column.form === 'text') {
    const sought = typeof key === 'string' ? dialect.searchKey(key) : null;
    row.push(sought === key ? null : sought);
  }
  return row;
}

/** What to compare with some operands so that an index on `key` can answer, where that gives the same answer. */
export function seekingKey(key: Sql, column: Column, operands: readonly Cell[], { prefix }: Dialect): Sql {
  return prefix && column.keyed && operands.every(prefix.decides) ? prefix.of(key) : key;
}

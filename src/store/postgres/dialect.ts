import type { Dialect } from '../engine.js';
import { raw, sql, TRUE } from '../sql.js';
import { arrayOf, columnsOf, tableOf } from './arrays.js';
import { searchKey } from './text.js';

/** Marks a statement whose rows count towards the limit on a result's size as they arrive. */
export const WEIGHED = '/* weighed */';

/** A B-tree entry holds about 2,700 bytes, and a character takes up to four. */
const INDEXED_CHARACTERS = 600;
/** In a database with a one-byte encoding, each UTF-16 unit may be three of its characters. */
const SHORT_TEXT = INDEXED_CHARACTERS / 3;

/** It leaves nothing to the database's locale, encoding or version of Unicode: text is only ever compared as bytes. */
export const POSTGRES: Dialect = {
  list: (values) => sql`(SELECT unnest(${arrayOf(values)}) AS value)`,
  tuples: (rows, width) => tableOf(columnsOf(rows, width)),
  searchKey,
  search(op, key, sought) {
    if (op === 'contains') return sql`strpos(${key}, ${sought}) > 0`;
    return op === 'begins with'
      ? sql`starts_with(${key}, ${sought})`
      : sql`right(${key}, length(${sought})) = ${sought}`;
  },
  prefix: {
    of: (key) => sql`left(${key}, ${raw(INDEXED_CHARACTERS)})`,
    decides: (operand) => typeof operand !== 'string' || operand.length < SHORT_TEXT,
  },
  // The database keeps the time itself.
  inTime: () => TRUE,
  weighed: (text) => sql`${raw(WEIGHED)} ${text}`,
  jsonField: (column, label) => `(${column}::json ->> '${label}')::bigint`,
  unindexed: (column) => sql`${column} + 0`,
  noLimit: Number.MAX_SAFE_INTEGER,
  mostParameters: 30_000,
  clustered: '',
  typed: (definition) => definition.replace(/\bINTEGER\b/g, 'BIGINT').replace(/\bTEXT\b/g, 'TEXT COLLATE "C"'),
  indexColumn: (key) => `(${key}) NULLS FIRST`,
};

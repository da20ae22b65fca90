import type { Operator } from '../values/compare.js';
import type { Folding } from '../values/text.js';
import type { Meter } from './meter.js';
import type { Sharing } from './sharing.js';
import type { Cell, Sql } from './sql.js';

/** Runs statements. With a meter, one that overruns its request's limits is stopped. */
export interface Connection {
  rows(statement: Sql, meter?: Meter): Promise<Cell[][]>;
  /** The first cell of each row. */
  cells(statement: Sql, meter?: Meter): Promise<Cell[]>;
  /** The first cell of the first row, if there is one. */
  cell(statement: Sql, meter?: Meter): Promise<Cell | undefined>;
  /** The first cells of two long statements, run side by side if they can be. Absent where they never can. */
  readonly together?: ((first: Sql, second: Sql, meter: Meter) => Promise<(Cell | undefined)[]>) | undefined;
}

export interface WriteConnection extends Connection {
  run(statement: Sql): Promise<void>;
  /** Inserts one row, and gives the primary key that the database chose for it. */
  insert(statement: Sql): Promise<number>;
  /** Runs one statement for each row of parameters. */
  runEach(text: string, rows: readonly (readonly Cell[])[]): Promise<void>;
  /** False once an error has taken back the whole transaction, as a full disk can. */
  readonly inTransaction: boolean;
  begin(): Promise<void>;
  /** Marks the part of a transaction that `dropRequest` takes back, as a savepoint does. */
  beginRequest(): Promise<void> | undefined;
  keepRequest(): Promise<void> | undefined;
  dropRequest(): Promise<void> | undefined;
  /** Resolves once the transaction is on disk. */
  commit(): Promise<void>;
  rollBack(): Promise<void>;
}

export type Search = 'contains' | 'begins with' | 'ends with';

export interface Prefix {
  of(key: Sql): Sql;
  /** Whether every key compares with this operand as its prefix does. */
  readonly decides: (operand: Cell) => boolean;
}

/** The SQL that differs between databases. */
export interface Dialect {
  /** A table with the one column `value`. It needs an alias. */
  list(values: readonly Cell[]): Sql;
  /** A table with the columns `v0`, `v1` and so on. */
  tuples(rows: readonly (readonly Cell[])[], width: number): Sql;
  /** The key by which text is compared. Absent where the database cannot work that out. */
  fold?(text: Sql, folding: Folding): Sql;
  /** Present in place of `fold`: all text then has its key beside it, and this form of that key for `search`. */
  readonly searchKey?: (key: string) => string;
  /** Present where an index holds only the beginning of a key. */
  readonly prefix?: Prefix;
  /** Searches one key for another. */
  search(op: Search, key: Sql, sought: Sql, folding: Folding): Sql;
  /** Compares two values that are held as JSON, where the database can. */
  holds?(json: Sql, op: Operator, operand: string, folding: Folding): Sql;
  /** True, or stops a statement whose time is up. */
  inTime(row: Sql): Sql;
  /** The text itself, or stops a statement whose result has grown past the limit. */
  weighed(text: Sql): Sql;
  /** Absent where rows must be weighed one by one. */
  readonly jsonArray?: (cell: Sql) => Sql;
  /** The number under a numeric label in a column of JSON, or NULL. */
  jsonField(column: string, label: number): string;
  /** Keeps the planner from walking this column's index for the sake of its order. */
  unindexed(column: Sql): Sql;
  readonly noLimit: number;
  readonly mostParameters: number;
  /** Ends the definition of a table that is kept in the order of its primary key. */
  readonly clustered: string;
  /** A definition of tables or columns in the database's own types, where INTEGER or TEXT would not do. */
  typed?(definition: string): string;
  /** How an index is told to keep NULL lowest, where it would not. */
  indexColumn?(key: string): string;
}

/** One database, as the store needs it. */
export interface Engine {
  /** How messages name the store. */
  readonly name: string;
  readonly dialect: Dialect;
  readonly connection: WriteConnection;
  /** Reads one snapshot of what is committed, beside the main connection. Absent where there is only one. */
  readonly aside?: <T>(work: (connection: Connection) => Promise<T>) => Promise<T>;
  /** Present where other servers may be using the store too. */
  readonly sharing?: Sharing;
  hasTable(name: string): Promise<boolean>;
  close(): Promise<void>;
}

import type { Database, Statement } from 'better-sqlite3';
import type { Meter } from '../meter.js';
import type { Cell, Sql } from '../sql.js';
import { defineFunctions, type Running } from './functions.js';

export type Shape = 'rows' | 'cells' | 'cell';

const MOST_STATEMENTS = 400;
const LONGEST_KEPT = 8000;

/** Runs statements on one database, and keeps the ones that it has prepared. */
export class Statements {
  readonly #prepared = {
    rows: new Map<string, Statement>(),
    cells: new Map<string, Statement>(),
    cell: new Map<string, Statement>(),
    none: new Map<string, Statement>(),
  };
  readonly #running: Running = { meter: undefined, bytes: 0, operands: new Map() };

  constructor(private readonly database: Database) {
    defineFunctions(database, this.#running);
  }

  read(shape: Shape, { text, params }: Sql, meter: Meter | undefined): unknown {
    const running = this.#running;
    running.meter = meter;
    running.bytes = 0;
    try {
      const statement = this.#prepare(shape, text);
      const values = params.map(exact);
      return shape === 'cell' ? statement.get(...values) : statement.all(...values);
    } catch (error) {
      throw meter && (error as { code?: unknown }).code === 'SQLITE_TOOBIG' ? meter.tooLarge() : error;
    } finally {
      if (running.operands.size > 0) running.operands.clear();
    }
  }

  /** Gives the key of the last row inserted. */
  run(text: string, rows: readonly (readonly Cell[])[]): number {
    const statement = this.#prepare('none', text);
    let inserted = 0;
    for (const row of rows) inserted = statement.run(...row).lastInsertRowid as number;
    return inserted;
  }

  #prepare(shape: Shape | 'none', text: string): Statement {
    const known = this.#prepared[shape];
    let statement = known.get(text);
    if (statement) return statement;
    statement = this.database.prepare(text);
    if (shape === 'rows') statement.raw();
    else if (shape !== 'none') statement.pluck();
    if (known.size >= MOST_STATEMENTS) known.clear();
    if (text.length <= LONGEST_KEPT) known.set(text, statement);
    return statement;
  }
}

/** The driver binds every number as a real, which SQLite compares with an integer more slowly, row after row. */
function exact(cell: Cell): Cell | bigint {
  return Number.isSafeInteger(cell) ? BigInt(cell as number) : cell;
}

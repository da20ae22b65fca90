import pg from 'pg';
import type { Cell, Sql } from '../sql.js';
import type { Prepared, PreparedStatements } from './prepared.js';
import { escapeText, unescapeText } from './text.js';

const { INT2, INT4, INT8, FLOAT8, NUMERIC } = pg.types.builtins;
const NUMBER_TYPES: readonly number[] = [INT2, INT4, INT8, FLOAT8, NUMERIC];

/** What came of a batch. The statements that ran to their end have their rows in `results`. */
export interface Answer {
  readonly results: Cell[][][];
  readonly error?: Error | undefined;
  /** Whether rows were left out because they passed the limit on a result's size. */
  readonly overweight: boolean;
}

/**
 * Statements that share one round trip. The driver's own pipeline ends each statement with a Sync, which costs the
 * database a write to the socket, and has each described again; this sends one Sync, and describes a statement once.
 */
export class Batch implements pg.Submittable {
  readonly #sent: Prepared[] = [];
  readonly #results: Cell[][][] = [];
  #rows: Cell[][] = [];
  #weight = 0;
  #parses = false;

  constructor(
    private readonly statements: readonly Sql[],
    private readonly prepared: PreparedStatements,
    private readonly mostBytes: number,
    private readonly finish: (answer: Answer) => void,
  ) {}

  submit(wire: pg.Connection): void {
    wire.stream.cork();
    for (const name of this.prepared.takeUnwanted()) wire.close({ type: 'S', name }, true);
    for (const statement of this.statements) this.#send(wire, statement);
    wire.sync();
    wire.stream.uncork();
  }

  handleRowDescription({ fields }: { fields: readonly pg.FieldDef[] }): void {
    const statement = this.#sent[this.#results.length];
    if (statement) statement.numeric = fields.map(({ dataTypeID }) => NUMBER_TYPES.includes(dataTypeID));
  }

  handleDataRow({ fields, length }: { fields: Cell[]; length: number }): void {
    const statement = this.#sent[this.#results.length];
    if (!statement || (statement.weighed && this.#weigh(length, fields.length))) return;
    for (let n = 0; n < fields.length; n++) {
      const field = fields[n];
      if (typeof field === 'string') fields[n] = statement.numeric[n] ? Number(field) : unescapeText(field);
    }
    this.#rows.push(fields);
  }

  handleCommandComplete(): void {
    this.#results.push(this.#rows);
    this.#rows = [];
  }

  handleError(error: Error): void {
    if (this.#parses) this.prepared.forget();
    this.finish({ results: this.#results, error, overweight: false });
  }

  handleReadyForQuery(): void {
    this.finish({ results: this.#results, overweight: this.#weight > this.mostBytes });
  }

  #send(wire: pg.Connection, statement: Sql): void {
    const prepared = this.prepared.find(statement);
    const { name, unparsed } = prepared;
    if (unparsed !== undefined) wire.parse({ name, text: unparsed, types: [] }, true);
    wire.bind({ statement: name, values: statement.params.map(wireForm) }, true);
    if (unparsed !== undefined) {
      wire.describe({ type: 'P' }, true);
      prepared.unparsed = undefined;
      this.#parses = true;
    }
    wire.execute(null, true);
    this.#sent.push(prepared);
  }

  /** Says whether the result is now too large. A row's framing and its key do not count. */
  #weigh(bytes: number, cells: number): boolean {
    this.#weight += Math.max(0, bytes - 32 - 4 * cells);
    return this.#weight > this.mostBytes;
  }
}

function wireForm(cell: Cell): string | null {
  if (cell === null) return null;
  return typeof cell === 'string' ? escapeText(cell) : String(cell);
}

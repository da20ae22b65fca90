import type { Connection } from '../engine.js';
import { raw, type Sql } from '../sql.js';

const INSERT = /^INSERT INTO (\w+) \((.*?)\) VALUES \((.*)$/s;

/**
 * Numbers new rows as SQLite does, from the highest so far. A sequence would leave gaps, and cost a round trip.
 * What it remembers holds only while the write lock is held and nothing is taken back.
 */
export class Numbering {
  readonly #highest = new Map<string, number>();
  readonly #forms = new Map<string, { readonly table: string; readonly column: string; readonly text: string }>();

  constructor(private readonly connection: Connection) {}

  know(table: string, highest: number): void {
    this.#highest.set(table, highest);
  }

  forget(): void {
    this.#highest.clear();
  }

  /** The statement with the row's number as its first parameter. */
  async numbered(statement: Sql): Promise<[Sql, number]> {
    let form = this.#forms.get(statement.text);
    if (!form) {
      const [, table = '', columns, values] = INSERT.exec(statement.text) ?? [];
      const column = table === 'step' ? 'seq' : 'number';
      form = { table, column, text: `INSERT INTO ${table} (${column}, ${columns}) VALUES (?, ${values}` };
      this.#forms.set(statement.text, form);
    }
    const { table, column, text } = form;
    const highest =
      this.#highest.get(table) ?? (await this.connection.cell(raw(`SELECT max(${column}) FROM ${table}`)));
    const number = Number(highest) + 1;
    this.know(table, number);
    return [{ text, params: [number, ...statement.params] }, number];
  }
}

import type { Connection } from '../engine.js';
import type { Meter } from '../meter.js';
import type { Cell, Sql } from '../sql.js';

/** A connection whose every shape of answer comes from rows. */
export abstract class Reading implements Connection {
  abstract rows(statement: Sql, meter?: Meter): Promise<Cell[][]>;

  async cells(statement: Sql, meter?: Meter): Promise<Cell[]> {
    return (await this.rows(statement, meter)).map((row) => row[0] ?? null);
  }

  async cell(statement: Sql, meter?: Meter): Promise<Cell | undefined> {
    return (await this.rows(statement, meter))[0]?.[0];
  }
}

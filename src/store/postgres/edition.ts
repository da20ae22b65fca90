import type { Catalog } from '../catalog.js';
import type { Connection } from '../engine.js';
import { EDITION_COUNTER, FORMAT } from '../format.js';
import { OutOfDate } from '../sharing.js';
import { raw, sql, type Cell } from '../sql.js';

export const EDITION = raw(`SELECT value FROM counter WHERE name = '${EDITION_COUNTER}'`);

/** The shape that the store had when this server joined it. */
export class Edition {
  #number: Cell | undefined;
  #isPast = false;

  /** Whether there is anything to check. A tool that copies a store does not join it. */
  get isPinned(): boolean {
    return this.#number !== undefined;
  }

  async pin(connection: Connection, catalog: Catalog): Promise<void> {
    const [[number = null, format, stored] = []] = await connection.rows(
      sql`SELECT (${EDITION}), (SELECT value FROM setting WHERE name = 'format'), value
          FROM setting WHERE name = 'catalog'`,
    );
    this.#number = number;
    this.#isPast = format !== String(FORMAT) || stored !== JSON.stringify(catalog);
    this.check(number);
  }

  /** Takes what `EDITION` gave. */
  check(number: Cell = null): void {
    this.#isPast ||= number !== this.#number;
    if (this.#isPast) throw new OutOfDate();
  }
}

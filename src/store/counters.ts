import type { Connection, WriteConnection } from './engine.js';
import { sql } from './sql.js';

/** The next serial number. */
export const SERIAL_COUNTER = 'serial';

/** Named numbers that undo leaves alone: sequences, and how far a timer has got. */
export async function readCounter(connection: Connection, name: string): Promise<number | undefined> {
  const [value] = await connection.cells(sql`SELECT value FROM counter WHERE name = ${name}`);
  return value as number | undefined;
}

export function writeCounter(connection: Pick<WriteConnection, 'run'>, name: string, value: number): Promise<void> {
  return connection.run(
    sql`INSERT INTO counter VALUES (${name}, ${value}) ON CONFLICT (name) DO UPDATE SET value = excluded.value`,
  );
}

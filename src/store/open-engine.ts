import { isPostgresUrl } from './address.js';
import type { Engine } from './engine.js';
import { openSqlite } from './sqlite/open.js';

/** Opens a SQLite file or a PostgreSQL URL. PostgreSQL's driver is loaded only for the second. */
export async function openEngine(store: string): Promise<Engine> {
  if (!isPostgresUrl(store)) return openSqlite(store);
  const { openPostgres } = await import('./postgres/open.js');
  return openPostgres(store);
}

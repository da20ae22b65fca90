import { StartupError } from '../../values/errors.js';
import { EMPTY_CATALOG, type Catalog } from '../catalog.js';
import { catalogOf } from '../copy/contents.js';
import type { Connection, Engine } from '../engine.js';
import { upgrade } from '../format.js';
import { raw, sql } from '../sql.js';
import { openSqlite } from '../sqlite/open.js';
import { reshapeTables } from '../tables.js';
import { pagesOf } from './cursor.js';
import { explain, openPostgres } from './open.js';

/** Sees the original's snapshot, once it has been copied. */
type Inspection = (snapshot: Connection, catalog: Catalog) => Promise<void>;

/**
 * A private SQLite copy of one state of a store, cell for cell, faults and all. Trying things on the store itself would
 * take its locks, and hold up its servers. A database with no store yet gives an empty one.
 */
export async function mirrorPostgres(url: string, file: string, inspect?: Inspection): Promise<Engine> {
  const original = await openPostgres(url);
  const { name } = original;
  let copy: Engine | undefined;
  try {
    const target = (copy = openSqlite(file));
    if (!(await original.hasTable('setting'))) return { ...target, name };
    await original.aside?.(async (snapshot) => {
      const catalog = await catalogOf(snapshot, name);
      await fill(target, snapshot, catalog);
      await inspect?.(snapshot, catalog);
    });
    return { ...target, name };
  } catch (error) {
    await copy?.close();
    throw error instanceof StartupError ? error : new StartupError(`${name} cannot be read: ${explain(error)}`);
  } finally {
    await original.close();
  }
}

async function fill(copy: Engine, snapshot: Connection, catalog: Catalog): Promise<void> {
  const { connection } = copy;
  await connection.begin();
  await upgrade(copy);
  await reshapeTables(copy, EMPTY_CATALOG, catalog);
  for (const table of await connection.cells(raw(`SELECT name FROM sqlite_schema WHERE type = 'table'`))) {
    const columns = await connection.cells(sql`SELECT name FROM pragma_table_info(${table})`);
    const insert = `INSERT INTO ${table} VALUES (${columns.map(() => '?').join()})`;
    await connection.run(raw(`DELETE FROM ${table}`));
    for await (const page of pagesOf(snapshot, `SELECT ${columns.join()} FROM ${table}`))
      await connection.runEach(insert, page);
  }
  await connection.commit();
}

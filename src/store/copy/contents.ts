import { messageOf, StartupError } from '../../values/errors.js';
import { readCatalog, tableName, type Catalog } from '../catalog.js';
import type { Connection } from '../engine.js';
import { FORMAT } from '../format.js';
import { APPLICATION } from '../keys.js';
import { raw, sql } from '../sql.js';

/** `name` is how messages name the store. */
export async function catalogOf(connection: Connection, name: string): Promise<Catalog> {
  const setting = async (which: string): Promise<string> =>
    String(await connection.cell(sql`SELECT value FROM setting WHERE name = ${which}`));
  const format = Number(await setting('format'));
  if (format !== FORMAT) throw new StartupError(`${name} has format ${format}, and this version has ${FORMAT}.`);
  const catalog = await setting('catalog');
  try {
    return readCatalog(catalog);
  } catch (error) {
    throw new StartupError(`${name} has a damaged catalog: ${messageOf(error)}`);
  }
}

/** All but the application. */
export async function countObjects(connection: Connection, catalog: Catalog): Promise<number> {
  let objects = 0;
  for (const table of familyTables(catalog))
    objects += Number(await connection.cell(sql`SELECT count(*) FROM ${raw(table)} WHERE key <> ${APPLICATION}`));
  return objects;
}

/** Throws unless a store is as a server's first start leaves it: with no object, no history and no receipt. */
export async function checkEmpty(connection: Connection, name: string): Promise<Catalog> {
  const catalog = await catalogOf(connection, name);
  const objects = familyTables(catalog).map((table) => `${table} WHERE key <> ${APPLICATION}`);
  for (const rows of ['step', 'once', ...objects]) {
    if ((await connection.cell(raw(`SELECT 1 FROM ${rows} LIMIT 1`))) === undefined) continue;
    throw new StartupError(`${name} holds data, so it has been left as it was. Copy to a new one.`);
  }
  return catalog;
}

export function familyTables({ classes }: Catalog): string[] {
  return [...new Set(classes.map(({ family }) => tableName(family)))];
}

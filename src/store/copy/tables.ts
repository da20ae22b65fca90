import { tableName, type Catalog, type Column, type Form } from '../catalog.js';
import { upgrade } from '../format.js';
import { raw, sql } from '../sql.js';
import { IN_MEMORY, openSqlite } from '../sqlite/open.js';
import { familyTables } from './contents.js';

/** What a table holds on every engine. Comparison keys differ between engines, so they are not among its columns. */
export interface Table {
  readonly name: string;
  /** Those of the primary key come first. */
  readonly columns: readonly string[];
  readonly keyWidth: number;
  /** The columns whose cells may be long. */
  readonly texts: readonly string[];
  /** The properties that the last of the columns hold. */
  readonly properties: readonly Column[];
}

const LONG_FORMS: readonly Form[] = ['text', 'json', 'decimal'];

export async function tablesOf(catalog: Catalog): Promise<Table[]> {
  const families = familyTables(catalog).map((name) => {
    const properties = catalog.columns.filter(({ family }) => tableName(family) === name);
    const columns = ['key', 'owner', 'rank', ...properties.map((column) => column.name)];
    const texts = properties.filter(({ form }) => LONG_FORMS.includes(form)).map((column) => column.name);
    return { name, columns, keyWidth: 1, texts, properties };
  });
  return [...(await fixedTables()), ...families];
}

/** Read from a new store, so that what a migration adds is copied with no change here. */
async function fixedTables(): Promise<Table[]> {
  const engine = openSqlite(IN_MEMORY);
  const { connection } = engine;
  try {
    await connection.begin();
    await upgrade(engine);
    const tables: Table[] = [];
    for (const name of await connection.cells(raw(`SELECT name FROM sqlite_schema WHERE type = 'table'`))) {
      const rows = await connection.rows(
        sql`SELECT name, pk, type FROM pragma_table_info(${name}) ORDER BY pk = 0, pk, cid`,
      );
      const columns = rows.map(([column]) => String(column));
      const keyWidth = rows.filter(([, placeInKey]) => placeInKey !== 0).length;
      const texts = columns.filter((_, n) => rows[n]?.[2] === 'TEXT');
      tables.push({ name: String(name), columns, keyWidth, texts, properties: [] });
    }
    return tables;
  } finally {
    await engine.close();
  }
}

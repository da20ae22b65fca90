import Database from 'better-sqlite3';
import { checkVersion, FORMAT_NAME, FORMAT_VERSION, treeIn } from '../tree/envelope.js';
import { damaged, Unreadable, type Tree, type TreeObject } from '../tree/tree.js';
import { readJson } from './json.js';

/** "TwDc", which sets a document apart from a store and from every other database. */
const APPLICATION_ID = 0x54774463;
const MAGIC = 'SQLite format 3\0';
/** The two bytes of the header that say whether there is a write-ahead log. */
const JOURNAL_MODE = 18;
const ROWS_AT_ONCE = 100;
const TABLES = {
  header: 'name TEXT PRIMARY KEY, value TEXT NOT NULL',
  object: 'id TEXT NOT NULL, class TEXT NOT NULL',
  property: 'object TEXT NOT NULL, name TEXT NOT NULL, value TEXT NOT NULL',
  element: 'container TEXT NOT NULL, member TEXT NOT NULL',
};
type Table = keyof typeof TABLES;

export function isSqlite(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, MAGIC.length) === MAGIC;
}

/** It is built in memory, so that it reaches the disk as any other file does. */
export function writeSqlite({ objects, ...header }: Tree): Buffer {
  const database = new Database(':memory:');
  try {
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT_VERSION}; BEGIN`);
    for (const [table, columns] of Object.entries(TABLES)) database.exec(`CREATE TABLE ${table} (${columns})`);
    const insert = (table: Table, width: number, cellsOf: (object: TreeObject, cells: string[]) => void): void => {
      const cells: string[] = [];
      for (const object of objects) cellsOf(object, cells);
      insertRows(database, table, width, cells);
    };
    insertRows(
      database,
      'header',
      2,
      Object.entries(header).flatMap(([name, value]) => [name, JSON.stringify(value)]),
    );
    insert('object', 2, (object, cells) => cells.push(object.id, object.class));
    insert('property', 3, ({ id, properties }, cells) => {
      for (const name in properties) cells.push(id, name, JSON.stringify(properties[name]));
    });
    insert('element', 2, ({ id, elements }, cells) => {
      for (const element of elements) cells.push(id, JSON.stringify(element));
    });
    return database.exec('COMMIT').serialize();
  } finally {
    database.close();
  }
}

/** Many rows at a time, since it is running a statement that costs. */
function insertRows(database: Database.Database, table: Table, width: number, cells: readonly string[]): void {
  const row = `(${Array(width).fill('?').join()})`;
  const statementFor = (rows: number): Database.Statement =>
    database.prepare(`INSERT INTO ${table} VALUES ${Array(rows).fill(row).join()}`);
  const [full, size] = [statementFor(ROWS_AT_ONCE), ROWS_AT_ONCE * width];
  for (let start = 0; start < cells.length; start += size) {
    const batch = cells.slice(start, start + size);
    (batch.length === size ? full : statementFor(batch.length / width)).run(batch);
  }
}

export function readSqlite(bytes: Buffer): Tree {
  let database: Database.Database | undefined;
  try {
    // A tool may have left the file in WAL mode, which a database in memory cannot have.
    const image = Buffer.concat([bytes.subarray(0, JOURNAL_MODE), Buffer.of(1, 1), bytes.subarray(JOURNAL_MODE + 2)]);
    database = new Database(image, { readonly: true });
    check(database, bytes.length);
    return treeOf(database);
  } catch (error) {
    throw error instanceof Database.SqliteError ? damaged(error.message) : error;
  } finally {
    database?.close();
  }
}

function check(database: Database.Database, length: number): void {
  const pragma = (name: string): number | string => database.pragma(name, { simple: true }) as number | string;
  if (pragma('application_id') !== APPLICATION_ID)
    throw new Unreadable('It is a SQLite database, but not a Tellwire document.');
  checkVersion(pragma('user_version'));
  if (Number(pragma('page_count')) * Number(pragma('page_size')) > length) throw damaged('it is cut short');
  // Reading a view would run the file's own SQL.
  const tables = database.prepare(`SELECT name FROM pragma_table_list WHERE type = 'table'`).pluck().all();
  for (const table in TABLES) if (!tables.includes(table)) throw damaged(`it lacks the table "${table}"`);
  const report = String(pragma('quick_check'));
  if (report !== 'ok') throw damaged(report.replaceAll('\n', ' '));
}

/** SQLite joins each object's rows into one JSON text, which is much quicker than fetching them. */
function treeOf(database: Database.Database): Tree {
  const rows = (query: string): [string, string][] => database.prepare(query).raw().all() as [string, string][];
  const byName = (query: string): Map<string, unknown> =>
    new Map(rows(query).map(([name, json]) => [name, readJson(json)]));
  const header = byName('SELECT name, value FROM header');
  const properties = byName('SELECT object, json_group_object(name, json(value)) FROM property GROUP BY 1');
  const elements = byName('SELECT container, json_group_array(json(member) ORDER BY rowid) FROM element GROUP BY 1');
  const objects = rows('SELECT id, class FROM object ORDER BY rowid').map(([id, className]) => ({
    class: className,
    id,
    properties: properties.get(id) ?? {},
    elements: elements.get(id) ?? [],
  }));
  const ids = new Set(objects.map(({ id }) => id));
  if (![...properties.keys(), ...elements.keys()].every((id) => ids.has(id)))
    throw damaged('it has properties or elements of an object that is missing');
  return treeIn({ ...Object.fromEntries(header), format: FORMAT_NAME, version: FORMAT_VERSION, objects });
}

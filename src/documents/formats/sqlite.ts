import Database from 'better-sqlite3';
import { groupBy } from '../../store/batches.js';
import { checkVersion, FORMAT_NAME, FORMAT_VERSION, treeIn } from '../tree/envelope.js';
import { damaged, Unreadable, type Tree } from '../tree/tree.js';
import { readJson } from './json.js';

/** "TwDc", which sets a document apart from a store and from every other database. */
const APPLICATION_ID = 0x54774463;
const MAGIC = 'SQLite format 3\0';
/** The two bytes of the header that say whether there is a write-ahead log. */
const JOURNAL_MODE = 18;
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
    const addHeader = database.prepare('INSERT INTO header VALUES (?, ?)');
    const addObject = database.prepare('INSERT INTO object VALUES (?, ?)');
    const addProperty = database.prepare('INSERT INTO property VALUES (?, ?, ?)');
    const addElement = database.prepare('INSERT INTO element VALUES (?, ?)');
    for (const [name, value] of Object.entries(header)) addHeader.run(name, JSON.stringify(value));
    for (const { id, class: className, properties, elements } of objects) {
      addObject.run(id, className);
      for (const [name, value] of Object.entries(properties)) addProperty.run(id, name, JSON.stringify(value));
      for (const element of elements) addElement.run(id, JSON.stringify(element));
    }
    return database.exec('COMMIT').serialize();
  } finally {
    database.close();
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

function treeOf(database: Database.Database): Tree {
  const rows = (table: Table, columns: string): string[][] =>
    database.prepare(`SELECT ${columns} FROM ${table} ORDER BY rowid`).raw().all() as string[][];
  const byObject = (table: Table, columns: string): Map<unknown, string[][]> =>
    groupBy(rows(table, columns), ([id]) => id);
  const [properties, elements] = [
    byObject('property', 'object, name, value'),
    byObject('element', 'container, member'),
  ];
  const objects = rows('object', 'id, class').map(([id, className]) => ({
    class: className,
    id,
    properties: Object.fromEntries(
      (properties.get(id) ?? []).map(([, name = '', json = '']) => [name, readJson(json)]),
    ),
    elements: (elements.get(id) ?? []).map(([, json = '']) => readJson(json)),
  }));
  const ids = new Set<unknown>(objects.map(({ id }) => id));
  if (![...properties.keys(), ...elements.keys()].every((id) => ids.has(id)))
    throw damaged('it has properties or elements of an object that is missing');
  const header = Object.fromEntries(
    rows('header', 'name, value').map(([name = '', json = '']) => [name, readJson(json)]),
  );
  return treeIn({ ...header, format: FORMAT_NAME, version: FORMAT_VERSION, objects });
}

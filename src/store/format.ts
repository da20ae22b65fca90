import { StartupError } from '../values/errors.js';
import { EMPTY_CATALOG, type Catalog } from './catalog.js';
import { readCounter, writeCounter } from './counters.js';
import type { Dialect, Engine } from './engine.js';
import { raw, sql } from './sql.js';

/** Each entry takes a store from the format of its index to the next. Add to the end; never edit a released one. */
const MIGRATIONS: readonly ((dialect: Dialect) => readonly string[])[] = [
  ({ clustered }) => [
    `CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) ${clustered}`,
    `CREATE TABLE counter (name TEXT PRIMARY KEY, value INTEGER NOT NULL) ${clustered}`,
    `CREATE TABLE member (container INTEGER, family INTEGER, position INTEGER, object INTEGER NOT NULL,
       linked INTEGER NOT NULL, PRIMARY KEY (container, family, position)) ${clustered}`,
    `CREATE UNIQUE INDEX member_object ON member (object, container)`,
    `CREATE TABLE tally (container INTEGER, family INTEGER, start INTEGER, size INTEGER NOT NULL,
       counts TEXT NOT NULL, blocks TEXT NOT NULL, PRIMARY KEY (container, family, start)) ${clustered}`,
    `CREATE TABLE reference (target INTEGER, holder INTEGER, via TEXT, PRIMARY KEY (target, holder, via)) ${clustered}`,
    `CREATE TABLE step (seq INTEGER PRIMARY KEY, state INTEGER NOT NULL, event TEXT NOT NULL, reversal TEXT)`,
    `CREATE TABLE step_part (number INTEGER PRIMARY KEY, reversal TEXT NOT NULL)`,
    `CREATE TABLE once (number INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, time INTEGER NOT NULL,
       digest TEXT NOT NULL, result TEXT NOT NULL)`,
  ],
];

/** Counts the changes to a store's format and catalog, so that other servers can tell that theirs is out of date. */
export const EDITION_COUNTER = 'edition';

export const FORMAT = MIGRATIONS.length;

/** Brings a store to the current format and gives its catalog. The caller commits. */
export async function upgrade(engine: Engine): Promise<Catalog> {
  const format = (await engine.hasTable('setting')) ? Number(await readSetting(engine, 'format')) : 0;
  if (!(format <= MIGRATIONS.length)) {
    const formats = `It has format ${format}, and this version reads up to ${MIGRATIONS.length}`;
    throw new StartupError(`${engine.name} was written by a newer Tellwire. ${formats}.`);
  }
  for (const migration of MIGRATIONS.slice(format)) {
    for (const statement of migration(engine.dialect)) await define(engine, statement);
  }
  if (format < MIGRATIONS.length) await writeShape(engine, 'format', String(MIGRATIONS.length));
  const catalog = await readSetting(engine, 'catalog');
  return catalog === undefined ? EMPTY_CATALOG : (JSON.parse(catalog) as Catalog);
}

async function readSetting({ connection }: Engine, name: string): Promise<string | undefined> {
  const [value] = await connection.cells(sql`SELECT value FROM setting WHERE name = ${name}`);
  return value as string | undefined;
}

/** Runs a statement that makes or alters a table or an index. */
export function define({ connection, dialect }: Engine, definition: string): Promise<void> {
  return connection.run(raw(dialect.typed?.(definition) ?? definition));
}

export async function writeShape({ connection }: Engine, name: 'format' | 'catalog', value: string): Promise<void> {
  await writeCounter(connection, EDITION_COUNTER, ((await readCounter(connection, EDITION_COUNTER)) ?? 0) + 1);
  await connection.run(
    sql`INSERT INTO setting VALUES (${name}, ${value}) ON CONFLICT (name) DO UPDATE SET value = excluded.value`,
  );
}

import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { copyStore } from '../../src/store/copy/copy.js';
import { deployment } from '../cli/deployment.js';
import { failure } from '../cli/failure.js';
import { expectSameMuseum, expectWholeSteps, furnishedMuseum, openMuseum } from '../store/copying.js';
import { interrupting, stockTasks, whileWriting } from '../store/copying.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { every, nth, property } from '../support/specifiers.js';
import { contentsOf, newDatabase, runSql } from '../support/stores.js';

const NEW = { SQLite: async () => path.join(scratchFolder(), 'store.sqlite'), PostgreSQL: () => newDatabase() };
const SUCCESS = { status: 0, stderr: '' };

async function served(store: string, tasks: number) {
  const server = await startServer({ store });
  const client = await server.connect();
  if (tasks > 0) await stockTasks(client, tasks);
  return { ...server, client };
}

test.each([
  ['SQLite', 'PostgreSQL'],
  ['PostgreSQL', 'SQLite'],
  ['PostgreSQL', 'PostgreSQL'],
] as const)('a copy from %s to %s is the same application', async (from, to) => {
  const { server, client } = await furnishedMuseum(await NEW[from]());
  const copy = await NEW[to]();
  const run = await runCli(['copy', server.store, copy]);
  expect(run).toMatchObject({ ...SUCCESS, stdout: expect.stringMatching(/^Copied 1,108 objects from [^@]*$/) });
  await expectSameMuseum(client, copy);
});

test('a store that goes there and back keeps every row', async () => {
  const { server } = await furnishedMuseum(await NEW.SQLite());
  await server.stop();
  const [there, back] = [await newDatabase(), await NEW.SQLite()];
  await runCli(['copy', server.store, there]);
  await runCli(['copy', there, back]);
  const rowsOf = async (store: string) => {
    const tables = await runSql(store, "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY 1");
    const rows = await Promise.all(tables.map(([table]) => runSql(store, `SELECT * FROM ${table}`)));
    const indexes = await runSql(store, "SELECT sql FROM sqlite_schema WHERE type = 'index' ORDER BY 1");
    return [tables, indexes, rows.flat().filter(([name]) => name !== 'edition')];
  };
  expect(await rowsOf(back)).toEqual(await rowsOf(server.store));
});

test('a backup under load holds all that was acknowledged, and whole steps only', async () => {
  const { store, client } = await served(await newDatabase(), 3000);
  const backup = await NEW.SQLite();
  expect(await whileWriting(client, () => runCli(['backup', store, backup]))).toMatchObject(SUCCESS);
  expect([readdirSync(path.dirname(backup)), statSync(backup).mode & 0o777]).toEqual([['store.sqlite'], 0o600]);
  await expectWholeSteps(backup, 3000);
});

test('a store larger than the heap is copied both ways', async () => {
  const { store, client, stop } = await served(await NEW.SQLite(), 2100);
  const notes = 'é'.repeat(2 ** 18) + 'x'.repeat(2 ** 19);
  for (let n = 0; n < 100; n++) await client.make('task', { notes });
  await stop();
  const [there, back] = [await newDatabase(), await NEW.SQLite()];
  const env = { NODE_OPTIONS: '--max-old-space-size=64' };
  expect(await runCli(['copy', store, there], { env })).toMatchObject(SUCCESS);
  expect(await runCli(['copy', there, back], { env })).toMatchObject(SUCCESS);
  expect((await (await served(back, 0)).client.get(property('notes', nth('task', 2200)))) === notes).toBe(true);
}, 180_000);

test('an empty store is replaced once its server has stopped, and one that holds data never is', async () => {
  const original = await served(await NEW.SQLite(), 2);
  const { server } = await openMuseum(await newDatabase());
  expect(await runCli(['copy', original.store, server.store])).toMatchObject(failure('in use by a server'));
  await server.stop();
  expect(await runCli(['copy', original.store, server.store])).toMatchObject(SUCCESS);
  const before = await contentsOf(server.store);
  expect(await runCli(['copy', original.store, server.store])).toMatchObject(failure('holds data'));
  expect((await contentsOf(server.store)).equals(before)).toBe(true);
  expect(await (await served(server.store, 0)).client.count(every('task'))).toBe(2);
});

test('an empty store is not copied onto itself', async () => {
  const { store, stop } = await served(await newDatabase(), 0);
  await stop();
  expect(await runCli(['copy', store, store])).toMatchObject(failure('in use'));
});

test('of two copies into one database, one is made and the other refused', async () => {
  const [{ store }, to] = [await served(await NEW.SQLite(), 500), await newDatabase()];
  const runs = await Promise.all([runCli(['copy', store, to]), runCli(['copy', store, to])]);
  expect(runs.map(({ status }) => status).sort()).toEqual([0, 1]);
  await expectWholeSteps(to, 500);
});

test('an interrupted copy leaves nothing, in either direction', async () => {
  const { store, stop } = await served(await NEW.SQLite(), 3000);
  await stop();
  const [database, file] = [await newDatabase(), await NEW.SQLite()];
  await expect(copyStore(store, database, interrupting())).rejects.toThrow('interrupted');
  expect(await runSql(database, "SELECT 1 FROM pg_namespace WHERE nspname = 'tellwire'")).toEqual([]);
  expect(await runCli(['copy', store, database])).toMatchObject(SUCCESS);
  await expect(copyStore(database, file, interrupting())).rejects.toThrow('interrupted');
  expect(readdirSync(path.dirname(file))).toEqual([]);
});

test('a database that is unused or missing is named, and its password is not', async () => {
  const [{ store }, unused, file] = [await served(await NEW.SQLite(), 1), await newDatabase(), await NEW.SQLite()];
  const missing = Object.assign(new URL(unused), { password: 'sesame', pathname: 'tellwire_missing' }).href;
  const runs = await Promise.all([
    runCli(['backup', unused, file]),
    runCli(['backup', missing, file]),
    runCli(['copy', store, missing]),
  ]);
  expect(runs).toMatchObject([failure('no server has used'), failure('tellwire_missing'), failure('tellwire_missing')]);
  expect(JSON.stringify(runs)).not.toMatch(/sesame|@/);
  expect(readdirSync(path.dirname(file))).toEqual([]);
});

test("the deployment page's commands move a store to PostgreSQL", async () => {
  const [{ serve, shell }, database] = [deployment(), await newDatabase()];
  const before = await serve();
  const task = await (await before.connect()).make('task', { name: 'Milk' });
  await before.stop();
  expect(await shell('$database', { database })).toMatchObject(SUCCESS);
  const after = await (await serve({ TELLWIRE_STORE: database })).connect();
  expect(await after.get(property('name', task))).toBe('Milk');
});

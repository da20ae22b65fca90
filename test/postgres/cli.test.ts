import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shownStore } from '../../src/store/address.js';
import { kind, prop, sdef } from '../model/rules/sdef.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { contentsOf, newDatabase, runSql } from '../support/stores.js';

const NOTE = kind('note', prop('body', 'text'));

test('verify passes a sound store that is in use, and names the faults of a damaged one', async () => {
  const server = await startServer({ app: sdef(NOTE) });
  const { store } = server;
  const client = await server.connect();
  for (const body of ['É\0', 'b']) await client.make('note', { body });
  const sound = `${shownStore(store)} has no faults.\n`;
  expect(await runCli(['verify', store])).toEqual({ status: 0, stdout: sound, stderr: '' });

  const [[table, column]] = await runSql(
    store,
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE column_name LIKE '%\\_search' AND table_name <> 'family0'`,
  );
  await runSql(store, `UPDATE ${table} SET ${column} = NULL`);
  await runSql(store, 'DELETE FROM step WHERE seq = 1');
  const { status, stdout } = await runCli(['verify', store]);
  expect([status, stdout.split('\n')]).toEqual([
    1,
    [
      'keys: "body" of note id 1 is compared by a key that does not match it',
      'steps: step 1 is missing from the feed',
      '',
    ],
  ]);
});

test('verify names a cell that cannot be read, though it has a key', async () => {
  const tags = '<property name="tags" code="tags" model:indexed="yes"><type type="text" list="yes"/></property>';
  const server = await startServer({ app: sdef(kind('note', tags)) });
  await (await server.connect()).make('note', { tags: ['a'] });
  const [[table, key]] = await runSql(
    server.store,
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE column_name LIKE '%\\_key' AND table_schema = 'tellwire' AND table_name <> 'family0'`,
  );
  await runSql(server.store, `UPDATE ${table} SET ${String(key).replace('_key', '')} = '["a'`);
  expect(await runCli(['verify', server.store])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"tags" of note id 1'),
  });
});

test.for(['serve', 'check'])('%s does not show a URL that is given in place of the application', async (command) => {
  const store = await newDatabase();
  const { status, stderr } = await runCli([command, store, ...(command === 'serve' ? ['--port', '0'] : [])]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^@]*goes after --store\.\n$/)]);
});

test('verify and check leave an empty database empty', async () => {
  const store = await newDatabase();
  expect(await runCli(['verify', store])).toMatchObject({ status: 1, stderr: expect.stringMatching(/does not exist/) });
  expect(await runCli(['check', sdef(NOTE), '--store', store])).toMatchObject({ status: 0 });
  expect(await runSql(store, "SELECT 1 FROM pg_namespace WHERE nspname = 'tellwire'")).toEqual([]);
});

test("other tables are left alone, and a schema that is not a store's is refused", async () => {
  const store = await newDatabase();
  for (const text of [
    'CREATE TABLE public.setting AS SELECT 1',
    'CREATE SCHEMA tellwire',
    'CREATE TABLE own AS SELECT 2',
  ])
    await runSql(store, text);
  const before = await contentsOf(store);
  await expect(startServer({ store })).rejects.toThrow(/is not a Tellwire store/);
  expect(await contentsOf(store)).toEqual(before);
  await runSql(store, 'DROP TABLE own');
  await (await (await startServer({ store })).connect()).make('tag');
  expect(await runSql(store, 'SELECT * FROM public.setting')).toEqual([[1]]);
});

test('no message shows a password, and no file is named after one', async () => {
  const { host, username, pathname } = new URL(await newDatabase());
  const cwd = scratchFolder();
  const cases = [
    [`postgres://${username}:hunter2@${host}/absent`, /postgres:\/\/.*\/absent cannot be opened: \w/],
    [`postgresql://${host}/absent?user=${username}&password=hunter2@x`, /absent cannot be opened: \w/],
    [`postgres://${username}:hunter2/x?y#z@${host}${pathname}`, /percent-encoded/],
    [`postgres://${username}:hunter2@${host}x${pathname}`, /cannot be opened/],
    [`postgres:/${username}:hunter2@${host}`, /malformed/],
    [`postgress://${username}:hunter2@${host}`, /postgres:\/\/|does not exist/],
    [`dbname=absent password=hunter2`, /postgres:\/\/|does not exist/],
  ] as const;
  for (const [n, [store, expected]] of cases.entries()) {
    const commands = [['serve', '--port', '0', '--store'], n % 2 ? ['verify'] : ['check', sdef(NOTE), '--store']];
    for (const { status, stdout, stderr } of await Promise.all(
      commands.map((args) => runCli([...args, store], { cwd })),
    )) {
      expect([status, stderr]).toEqual([1, expect.stringMatching(expected)]);
      expect(stdout + stderr).not.toContain('hunter2');
    }
  }
  expect(readdirSync(cwd)).toEqual([]);
}, 300_000);

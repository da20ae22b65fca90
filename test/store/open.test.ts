import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { checkApplication } from '../../src/open.js';
import { changing } from '../model/evolution/changing.js';
import { kind, prop, sdef } from '../model/rules/sdef.js';
import { runCli } from '../support/cli.js';
import { scratchFile } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { contentsOf, ON_POSTGRES, runSql } from '../support/stores.js';

const TASK = kind('task', prop('size', 'real'));

function alter(file: string, statement: string) {
  new Database(file).exec(statement).close();
  return file;
}

test.for([
  ['text', () => scratchFile('notes.txt', 'Dear diary')],
  ['another database', () => alter(scratchFile('other.sqlite', ''), 'CREATE TABLE setting (name, value)')],
] as const)('%s is no store, and is left alone', async ([, write]) => {
  const store = write();
  const before = readFileSync(store);
  await expect(startServer({ store })).rejects.toThrow(/not a Tellwire store/);
  expect([readFileSync(store), readdirSync(path.dirname(store))]).toEqual([before, [path.basename(store)]]);
});

test('a store from a newer format is refused', async () => {
  const app = await changing(TASK);
  await app.stop();
  await runSql(app.store, "UPDATE setting SET value = '999' WHERE name = 'format'");
  expect(await app.refuse(TASK)).toMatch(/newer Tellwire/);
});

test("a store is another's only while it has objects, and none of a known name or code", async () => {
  const app = await changing(kind('note'));
  await app.become(TASK);
  await app.client.make('task');
  expect(await app.refuse(kind('note'))).toMatch(/another application's.*\(task\)/);
  await app.become(kind('job', '', 'code="task"'), kind('chore', '', 'code="task"'));
  await app.become(TASK);
  expect(await app.all('size', 'task')).toEqual([0]);
});

test.skipIf(ON_POSTGRES)('a second server is refused, and the first goes on', async () => {
  const app = await changing(TASK);
  const second = await runCli(['serve', sdef(TASK), '--store', app.store, '--port', '0']);
  expect(second).toMatchObject({ status: 1, stderr: expect.stringMatching(/in use by another server/) });
  expect(await app.client.make('task')).toMatchObject({ $element: 'task' });
});

test('check tries a dictionary on a store that is in use', async () => {
  const app = await changing(TASK);
  await app.client.make('task', { size: 2.5 });
  const check = (type: string) => runCli(['check', sdef(kind('task', prop('size', type))), '--store', app.store]);
  const [same, text, integer] = await Promise.all(['real', 'text', 'integer'].map(check));
  expect(same).toMatchObject({ status: 0, stdout: expect.stringMatching(/change nothing/) });
  expect(text).toMatchObject({ status: 0, stdout: expect.stringMatching(/are converted\n.*undo history is cleared/) });
  expect(integer).toMatchObject({ status: 1, stderr: expect.stringMatching(/"size".*task id "1".*2\.5/) });
  expect(await app.all('size', 'task')).toEqual([2.5]);
});

test('neither a check nor an unchanged dictionary writes to the store', async () => {
  const app = await changing(TASK);
  await app.client.make('task');
  await app.stop();
  const before = await contentsOf(app.store);
  const { store } = await checkApplication(sdef(TASK, kind('note')), { store: app.store });
  expect(store?.changes).toEqual(['the class note is added']);
  expect(await app.become(TASK)).toEqual([]);
  await app.stop();
  expect((await contentsOf(app.store)).equals(before)).toBe(true);
  if (!ON_POSTGRES) expect(readdirSync(path.dirname(app.store))).toEqual([path.basename(app.store)]);
});

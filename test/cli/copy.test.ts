import { chmodSync, copyFileSync, existsSync, lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { copyStore } from '../../src/store/copy/copy.js';
import { expectSameMuseum, expectWholeSteps, furnishedMuseum } from '../store/copying.js';
import { interrupting, stockTasks, whileWriting } from '../store/copying.js';
import { ROOT, runCli, runShell, spawnServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { every, property } from '../support/specifiers.js';
import { runSql } from '../support/stores.js';
import { failure } from './failure.js';

const newFile = (name = 'copy.sqlite') => path.join(scratchFolder(), name);
const beside = (file: string) => readdirSync(path.dirname(file));

async function storeWithTasks(count: number): Promise<string> {
  const server = await startServer({ store: newFile('original.sqlite') });
  await stockTasks(await server.connect(), count);
  await server.stop();
  return server.store;
}

test('a backup of a running server is one file, and restores to the same application', async () => {
  const { server, client } = await furnishedMuseum(newFile());
  const [backup, restored] = [newFile('a backup?.db'), newFile()];
  expect(await runCli(['backup', backup], { env: { TELLWIRE_STORE: server.store } })).toEqual({
    status: 0,
    stdout: `Copied 1,108 objects from ${server.store} to ${backup}.\n`,
    stderr: '',
  });
  const bytes = readFileSync(backup);
  expect((await runCli(['copy', backup, restored])).status).toBe(0);
  expect([beside(backup), readFileSync(backup).equals(bytes)]).toEqual([['a backup?.db'], true]);
  await expectSameMuseum(client, restored);
});

test('a backup under load holds all that was acknowledged, and whole steps only', async () => {
  const { url, cwd } = await spawnServer(['--store', 'busy.sqlite']);
  const client = await Client.connect(url);
  await stockTasks(client, 4000);
  const backup = newFile();
  expect((await whileWriting(client, () => runCli(['backup', 'busy.sqlite', backup], { cwd }))).status).toBe(0);
  await expectWholeSteps(backup, 4000);
});

test('a killed server is backed up with what is in its log', async () => {
  const { url, cwd, stop } = await spawnServer(['--store', 'killed.sqlite']);
  await stockTasks(await Client.connect(url), 2);
  await stop('SIGKILL');
  expect((await runCli(['backup', 'killed.sqlite', 'backup.sqlite'], { cwd })).stdout).toContain('Copied 2 objects');
});

test("a copy is no more open to others than its original, and is its owner's to write", async () => {
  const [original, copy] = [await storeWithTasks(1), newFile()];
  await runCli(['backup', original, copy]);
  chmodSync(copy, 0o400);
  await runCli(['copy', copy, `${copy}2`]);
  expect(statSync(`${copy}2`).mode & 0o777).toBe(0o600);
});

test('a store that holds data, or only history, and any other file, are left as they were', async () => {
  const original = await storeWithTasks(1);
  const emptied = await startServer({ store: newFile() });
  const client = await emptied.connect();
  await client.call('delete', { target: await client.make('task') });
  await emptied.stop();
  const database = newFile();
  new Database(database).exec('CREATE TABLE theirs (x)').close();
  const cases = [
    [original, 'holds data'],
    [emptied.store, 'holds data'],
    [database, 'not a Tellwire store'],
    [scratchFile('letter.txt', 'Dear reader, '.repeat(20)), 'not a Tellwire store'],
    [scratchFile('mark.txt', 'x'), 'not a Tellwire store'],
  ];
  for (const [to, reason] of cases) {
    const before = readFileSync(to);
    expect(await runCli(['copy', original, to])).toMatchObject(failure(reason));
    expect([beside(to).length, readFileSync(to).equals(before)]).toEqual([1, true]);
  }
});

test('an empty store is replaced, but not while a server has it open', async () => {
  const original = await storeWithTasks(2);
  const { cwd, stop } = await spawnServer(['--store', 'empty.sqlite']);
  const store = path.join(cwd, 'empty.sqlite');
  expect(await runCli(['copy', original, store])).toMatchObject(failure('in use'));
  await stop('SIGKILL');
  expect((await runCli(['copy', original, store])).status).toBe(0);
  expect(beside(store)).toEqual(['empty.sqlite']);
  await expectWholeSteps(store, 2);
});

test('a link to an empty file is followed', async () => {
  const [link, file] = [newFile(), scratchFile('empty', '')];
  symlinkSync(file, link);
  await runCli(['copy', await storeWithTasks(2), link]);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  await expectWholeSteps(file, 2);
});

test('a log that was left behind by a store that has been moved is neither played nor lost', async () => {
  const log = scratchFile('notes.sqlite-wal', 'the last changes');
  expect(await runCli(['copy', await storeWithTasks(1), log.replace('-wal', '')])).toMatchObject(failure('Move it'));
  expect(beside(log)).toEqual(['notes.sqlite-wal']);
});

test('each failure names its cause, shows no password and leaves nothing', async () => {
  const cwd = scratchFolder();
  const original = await storeWithTasks(100);
  for (const name of ['good', 'newer']) copyFileSync(original, path.join(cwd, name));
  await runSql(path.join(cwd, 'newer'), "UPDATE setting SET value = '99' WHERE name = 'format'");
  const bytes = readFileSync(original);
  writeFileSync(path.join(cwd, 'cut'), bytes.subarray(0, bytes.length / 2));
  writeFileSync(path.join(cwd, 'damaged'), Buffer.from(bytes).fill(0xff, bytes.length - 4096));
  writeFileSync(path.join(cwd, 'letter'), 'Dear reader, '.repeat(20));
  mkdirSync(path.join(cwd, 'folder'));
  const before = readdirSync(cwd);
  for (const [line, reason] of [
    ['copy missing new', 'missing does not exist'],
    ['copy letter new', 'letter is not a Tellwire store'],
    ['copy folder new', 'folder is not a Tellwire store'],
    ['copy newer new', 'format 99'],
    ['copy cut new', 'malformed'],
    ['copy damaged new', 'damaged|malformed'],
    ['copy good folder', 'folder is not a file'],
    ['copy good new/', 'new/ is not a file'],
    ['copy good unmounted/new', 'unmounted does not exist'],
    ['copy good :memory:', 'must be a SQLite file'],
    ['copy good mysql://me:sesame@127.0.0.1/notes', 'must be a SQLite file'],
    ['copy good password=sesame', 'must be a SQLite file'],
    ['copy good new --to=postgres://me:sesame@127.0.0.1/notes', 'unknown option'],
    ['backup good postgres://me:sesame@127.0.0.1/notes', 'A backup is a file'],
    ['backup new', 'missing required argument'],
  ]) {
    const run = await runCli(line.split(' '), { cwd });
    expect(run, line).toMatchObject(failure(`(${reason})`));
    expect(run.stderr).not.toContain('sesame');
    expect(readdirSync(cwd)).toEqual(before);
  }
});

test('an interrupted copy, or one that runs out of room, leaves nothing', async () => {
  const [original, copy] = [await storeWithTasks(4000), newFile()];
  await expect(copyStore(original, copy, interrupting())).rejects.toThrow('interrupted. Nothing has changed.');
  expect(beside(copy)).toEqual([]);
  const cramped = `ulimit -f 1024; exec node dist/cli/main.js copy '${original}' '${copy}'`;
  expect(await runShell(cramped, { cwd: ROOT })).toMatchObject(failure('Nothing has changed'));
  expect(beside(copy)).toEqual([]);
});

test('the draft that a killed copy left is cleared away by the next', async () => {
  const draft = scratchFile('copy.sqlite-unfinished-copy', 'half a store');
  const copy = draft.replace('-unfinished-copy', '');
  await runCli(['copy', await storeWithTasks(1), copy]);
  expect([existsSync(draft), beside(copy)]).toEqual([false, ['copy.sqlite']]);
  expect(await (await (await startServer({ store: copy })).connect()).get(property('id', every('task')))).toEqual([
    '1',
  ]);
});

test('SIGTERM in the middle of a copy leaves nothing', async () => {
  const [original, copy] = [await storeWithTasks(4000), newFile()];
  // The signal comes as soon as there is a draft, however fast the machine is.
  const hook = scratchFile(
    'hook.cjs',
    `require('fs').watch(${JSON.stringify(path.dirname(copy))}, (_, name) => name.endsWith('-copy') && stop()).unref();
     let stop = () => { stop = () => {}; process.kill(process.pid); };`,
  );
  const run = await runCli(['copy', original, copy], { env: { NODE_OPTIONS: `--require "${hook}"` } });
  expect([run, beside(copy)]).toMatchObject([failure('interrupted'), []]);
});

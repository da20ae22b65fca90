import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import type { Catalog } from '../../src/store/catalog.js';
import { verifyStore } from '../../src/store/verify/verify.js';
import { runCli, runShell, ROOT } from '../support/cli.js';
import { scratchFile, scratchFolder, writeDictionary } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { every, nth, property } from '../support/specifiers.js';
import { expectSound, PATIENCE } from './mode.js';
import { SDEF } from './model/dictionary.js';
import { expectVerified, serve } from './process.js';

const PEOPLE = `<class-extension extends="application"><element type="person"/></class-extension>
  <class name="person" code="Mper"><property name="desk" code="Mdsk" type="folder"/></class>
  <class-extension extends="folder"><element type="person" model:inverse="desk"/></class-extension>`;

/** A sound store with some of everything. Its objects have the ids 1 to 6, in this order, and then 2,047 more tasks. */
async function fill() {
  const server = await startServer({ app: writeDictionary(SDEF + PEOPLE) });
  const client = await server.connect();
  const outer = await client.make('folder', { name: 'Outer' });
  const inner = await client.make('folder', {}, outer);
  const task = await client.make('task', { name: 'Milk' }, inner);
  await client.make('milestone', { blocker: task, related: [task] });
  await client.make('tag', {}, task);
  await client.make('person', { desk: outer });
  for (let n = 0; n < 11; n++) await client.call('duplicate', { target: every('task', inner) });
  await client.set(property('name', every('task', inner)), 'x'.repeat(300));
  await client.set(property('name', every('task', inner)), 'Milk');
  return server;
}

/** Runs SQL in which `{task}` is a class's table, `{task.name}` a column and `{3}` the key of an id. */
function damage(file: string, statements: string): void {
  const database = new Database(file);
  const value = (text: string) => database.prepare(text).pluck().get();
  const { classes }: Catalog = JSON.parse(value("SELECT value FROM setting WHERE name = 'catalog'") as string);
  const stored = (name: string) => classes.find((each) => each.name === name)!;
  const kinds = ['folder', 'folder', 'task', 'milestone', 'tag', 'person'];
  const filled = statements
    .replace(/\{(\d)\}/g, (_, id) => String(id * 4096 + stored(kinds[id - 1]).number))
    .replace(/\{(\w+)\.(\w+)\}/g, (_, kind, name) => stored(kind).slots.find((slot) => slot.name === name)!.column)
    .replace(/\{(\w+)\}/g, (_, kind) => `family${stored(kind).family}`);
  database.exec(filled).close();
}

const DAMAGE: [statements: string, fault: string][] = [
  ['DELETE FROM {application}', 'owners: the application is missing'],
  ['DELETE FROM {folder} WHERE key = {1}', 'owners: folder id 2 is owned by folder id 1, which does not exist'],
  ['UPDATE {tag} SET owner = NULL', 'owners: tag id 5 is owned by nothing'],
  ['DELETE FROM member WHERE object = {2}', 'owners: folder id 2 is not among the elements that its owner'],
  [
    'UPDATE member SET linked = 0 WHERE container = {5} AND object = {3}',
    'owners: tag id 5 holds task id 3 as its own',
  ],
  [
    `UPDATE {folder} SET owner = {2} WHERE key = {1};
     INSERT INTO member SELECT {2}, family, 0, {1}, 0 FROM member WHERE object = {2}`,
    'owners: the owners of folder id 1 form a cycle',
  ],
  ['INSERT INTO {tag} (key, owner, rank) VALUES ({1}, 0, 7)', 'owners: folder id 1 is in the table of tag'],
  ['UPDATE {folder} SET rank = 1', 'orders: folder id 1 and folder id 2 share a place'],
  ['UPDATE {tag} SET rank = NULL', 'orders: tag id 5 has no place'],
  ['UPDATE member SET position = 0.5 WHERE object = {2}', 'its position is out of range'],
  ['UPDATE member SET family = 0 WHERE object = {2}', 'it is of another family'],
  ['UPDATE member SET container = 0 WHERE object = {2}', 'is kept by rank'],
  ['DELETE FROM {tag}', 'orders: tag id 5 is among the tag elements of task id 3, but it does not exist'],
  ['DELETE FROM {tag}', 'orders: task id 3 is among the task elements of tag id 5, but that container does not exist'],
  [
    'UPDATE tally SET size = size + 1',
    'tallies: the tally of the task elements of folder id 2 has a page that disagrees',
  ],
  ['DELETE FROM {task} WHERE key = {4}', 'tallies: the tally of the task elements of the application counts'],
  ['UPDATE tally SET start = 4000000000000000', 'begins after the first of them'],
  ["UPDATE tally SET blocks = '['", 'tallies: the tally of the task elements of folder id 2 cannot be read'],
  ['DELETE FROM tally', 'tallies: the task elements of folder id 2 number 2048, but have no tally'],
  ['UPDATE member SET linked = 2 WHERE object = {6}', 'links: person id 6 is neither owned nor linked'],
  ['DELETE FROM member WHERE object = {6}', 'links: "desk" of person id 6 is folder id 1, which does not link it'],
  ['UPDATE member SET container = {2} WHERE object = {6}', 'links: folder id 2 links person id 6, but'],
  ['DELETE FROM reference', 'references: "blocker" of milestone id 4 refers to task id 3, but that is not recorded'],
  ['DELETE FROM reference', 'references: "related" of milestone id 4 refers to task id 3, but that is not recorded'],
  ["UPDATE {task} SET {task.related} = '[]'", 'references: "related" of milestone id 4 is recorded as referring'],
  ["UPDATE {task} SET {task.related} = '[' WHERE key = {3}", 'references: "related" of task id 3 cannot be read'],
  ["INSERT INTO reference VALUES ({1}, {2}, 'gone')", 'references: column gone of folder id 2 is recorded'],
  ['DELETE FROM {task} WHERE key = {3}', 'references: "blocker" of milestone id 4 refers to task id 3, which does not'],
  ["UPDATE {task} SET {task.name} = 'Tea' WHERE key = {3}", 'keys: "name" of task id 3 is compared by a key'],
  ["UPDATE counter SET value = value - 1 WHERE name = 'serial'", 'ids: the next id is 2053, but task id 2053 exists'],
  ['UPDATE {tag} SET key = key - 4096', 'share an id'],
  ["UPDATE counter SET value = 3 WHERE name = 'serial'", 'steps: step 3 has an object whose id would be given again'],
  ['DELETE FROM step WHERE seq = 3', 'steps: step 3 is missing from the feed'],
  ["UPDATE step SET event = '{' WHERE seq = 3", 'steps: the event of step 3 cannot be read'],
  ['UPDATE step SET reversal = NULL WHERE seq = 3', 'steps: the state of step 3 disagrees'],
  ["UPDATE step SET reversal = reversal || '[' WHERE seq = 3", 'steps: the edits of step 3 cannot be read'],
  ['UPDATE step SET reversal = (SELECT reversal FROM step WHERE seq = 19) WHERE seq = 3', "is also another step's"],
  ['DELETE FROM step_part', 'of step 19 is missing'],
  ["INSERT INTO step_part VALUES (900, '')", 'steps: part 900 belongs to no step'],
  ["UPDATE setting SET value = '{' WHERE name = 'catalog'", 'catalog: cannot be checked'],
  ['DROP TABLE reference', 'references: cannot be checked: no such table'],
];

test('each kind of damage is named', PATIENCE, async () => {
  const { store, stop } = await fill();
  await stop();
  await expectSound(store);
  const copy = path.join(scratchFolder(), 'copy.sqlite');
  for (const [statements, fault] of DAMAGE) {
    copyFileSync(store, copy);
    damage(copy, statements);
    expect.soft([...verifyStore(copy)], statements).toContainEqual(expect.stringContaining(fault));
  }

  const bytes = readFileSync(store);
  for (const broken of [bytes.subarray(0, bytes.length / 2), Buffer.from(bytes).fill(7, 8192, 16384)]) {
    writeFileSync(copy, broken);
    expect([...verifyStore(copy)][0]).toMatch(/^sqlite: /);
  }
});

test('a changed dictionary leaves nothing that looks like damage', PATIENCE, async () => {
  let server = await fill();
  const whole = SDEF + PEOPLE;
  const changes = [
    whole.replace('"Mblk" type="task"', '"Mblk" type="any"'),
    whole.replace(/<property name="related".*/, ''),
    whole.replace(' model:inverse="desk"', ''),
    whole.replace('name="tag" code="Mtag"', 'name="tag" code="Mtag" inherits="note"'),
    SDEF,
    whole,
  ];
  for (const sdef of changes) {
    server = await server.restart({ app: writeDictionary(sdef) });
    await expectSound(server.store);
    const client = await server.connect();
    await client.call('duplicate', { target: nth('milestone', 1) });
    await client.call('delete', { target: nth('task', 1) });
    await expectSound(server.store);
  }
});

test('the command prints the faults and exits 1, also when its reader has seen enough', PATIENCE, async () => {
  const { store, stop } = await fill();
  await stop();
  damage(store, 'DELETE FROM member WHERE object = {6}');
  expect(await runCli(['verify', store])).toEqual({
    status: 1,
    stdout: 'links: "desk" of person id 6 is folder id 1, which does not link it\n',
    stderr: `tellwire: ${store} has 1 fault.\n`,
  });
  damage(store, 'DELETE FROM member');
  const env = { NODE: process.execPath, MAIN: path.join(ROOT, 'dist/cli/main.js'), STORE: store };
  expect((await runShell('"$NODE" "$MAIN" verify "$STORE" | head -1', { env })).stderr).toMatch(
    /^tellwire: .* faults\.\n$/,
  );
});

test('it changes no file, whether the server was stopped or killed', PATIENCE, async () => {
  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    const server = await serve();
    await (await server.connect()).make('task');
    await server.stop(signal);
    const folder = path.dirname(server.store);
    // The -shm file is SQLite's shared memory, in which every reader leaves its mark.
    const contents = () =>
      readdirSync(folder).map((name) => [name, name.endsWith('-shm') || readFileSync(path.join(folder, name), 'hex')]);
    const before = contents();
    await expectVerified(server.store);
    expect(contents()).toEqual(before);
  }
});

test('it sees one state of a store that is being written', PATIENCE, async () => {
  const server = await fill();
  const client = await server.connect();
  let isVerifying = true;
  const verified = expectVerified(server.store).finally(() => (isVerifying = false));
  const write = async () => {
    while (isVerifying) await client.make('milestone', { blocker: await client.make('task') });
  };
  await Promise.all([verified, write()]);
});

test('what is not a store of this format is refused', async () => {
  const { store, stop } = await startServer();
  await stop();
  damage(store, "UPDATE setting SET value = '99' WHERE name = 'format'");
  expect(() => [...verifyStore(store)]).toThrow(/has format 99/);
  expect(() => [...verifyStore(`${store}.absent`)]).toThrow(/does not exist/);
  expect(() => [...verifyStore(scratchFile('empty', ''))]).toThrow(/is not a Tellwire store/);
  expect([...verifyStore(scratchFile('text', 'words '.repeat(99)))]).toEqual([expect.stringMatching(/not a database/)]);
});

import { expect, test } from 'vitest';
import { EVERYTHING, randomChanges } from '../scripting/random-changes.js';
import { startClient, startServer } from '../support/server.js';
import { compare, element, every, location, property, whose } from '../support/specifiers.js';
import { ON_POSTGRES, runSql } from '../support/stores.js';
import { making, step } from './rules/sdef.js';

const NOTHING = { code: -10015 };

test.for([2, 3])('undo and redo retrace random changes (seed %i)', async (seed) => {
  const client = await startClient(ON_POSTGRES ? {} : { store: ':memory:' });
  const seq = async () => (await client.call<{ seq: number }>('subscribe')).seq;
  const states = [await client.get(EVERYTHING)];
  for (const { method, params } of randomChanges(seed, 100)) {
    await client.call(method, params).catch((error) => expect(error.code).not.toBe(-10000));
    const state = await client.get(EVERYTHING);
    if ((await seq()) === states.length) states.push(state);
    else expect(state).toEqual(states.at(-1));
  }
  expect(states.length).toBeGreaterThan(30);
  for (const [method, expected] of [
    ['undo', states.toReversed()],
    ['redo', states],
  ] as const) {
    for (const state of expected.slice(1)) {
      await client.call(method);
      expect(await client.get(EVERYTHING)).toEqual(state);
    }
    await expect(client.call(method)).rejects.toMatchObject(NOTHING);
  }
});

test('exactly the last 100 steps are kept, across a restart', async () => {
  const server = await startServer();
  let client = await server.connect();
  await Promise.all(Array.from({ length: 130 }, () => client.make('task')));
  client = await (await server.restart()).connect();
  for (const [method, count] of [
    ['undo', 30],
    ['redo', 130],
  ] as const) {
    await Promise.all(Array.from({ length: 100 }, () => client.call(method)));
    await expect(client.call(method)).rejects.toMatchObject(NOTHING);
    expect(await client.count(every('task'))).toBe(count);
  }
});

test('a change clears redo, even once it is undone itself', async () => {
  const client = await startClient();
  await client.make('task', { name: 'a' });
  await client.call('undo');
  await client.make('task', { name: 'b' });
  await expect(client.call('redo')).rejects.toMatchObject(NOTHING);
  await client.call('undo');
  await client.call('redo');
  await expect(client.call('redo')).rejects.toMatchObject(NOTHING);
  expect(await client.get(property('name', every('task')))).toEqual(['b']);
});

test('a command that changes nothing is no step, and leaves redo alone', async () => {
  const client = await startClient();
  const [list, tag] = [await client.make('list'), await client.make('tag')];
  const task = await client.make('task', { name: 'a' }, list);
  await client.make('tag');
  await client.call('undo');
  const before = await client.call('subscribe');
  await client.set(property('name', task), 'a');
  await client.call('delete', { target: whose('task', compare('name', '=', 'z')) });
  await client.call('add', { target: task, to: list });
  await client.call('remove', { target: task, from: tag });
  await client.call('move', { target: task, to: location('end', list) });
  await client.call('transaction', { commands: [] });
  await client.call('delete', { target: task, $preview: true });
  expect(await client.call('subscribe')).toEqual(before);
  expect(await client.call('redo')).toBeNull();
});

test('a step that is written in parts comes back whole, and its parts are freed', async () => {
  const server = await startServer();
  const client = await server.connect();
  const list = await client.make('list');
  const tasks = Array.from({ length: 300 }, (_, n) => making('task', { notes: String(n).repeat(1000) }, list));
  await client.call('transaction', { commands: tasks });
  const before = await client.get(EVERYTHING);
  const halves = [
    { from: 1, to: 150 },
    { from: 1, to: -1 },
  ].map((range) => ({ target: element('task', range) }));
  await client.call('transaction', { commands: halves.map((params) => step('delete', params)) });
  const parts = async () => (await runSql(server.store, 'SELECT number FROM step_part')).length;
  expect(await parts()).toBeGreaterThan(1);
  for (const method of ['undo', 'undo', 'redo', 'redo', 'undo']) await client.call(method);
  expect(await client.get(EVERYTHING)).toEqual(before);
  await Promise.all(Array.from({ length: 256 }, () => client.make('tag')));
  expect(await parts()).toBe(0);
});

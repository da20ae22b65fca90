import { expect, onTestFinished, test, vi } from 'vitest';
import { get } from '../../src/scripting/commands/get.js';
import type { Client } from '../support/client.js';
import { startClient, startServer } from '../support/server.js';
import { compare, element, every, named, nth, property, whose } from '../support/specifiers.js';
import { EVERYTHING, randomChanges } from './random-changes.js';

interface Answer {
  watch: number;
  value?: unknown;
  error?: { code: number };
}

async function watch(client: Client, params: object) {
  const first = await client.call<Answer>('watch', params);
  const changes = () =>
    client.notifications.map(({ params }) => params as Answer).filter((n) => n.watch === first.watch);
  const latest = () => {
    const { value, error } = changes().at(-1) ?? first;
    return error ? { code: error.code } : value;
  };
  return { id: first.watch, changes, latest };
}

const QUESTIONS = [
  ...[
    ...EVERYTHING,
    property('name', nth('task', 2)),
    property('name', nth('task', -1, nth('list', 1))),
    property('priority', named('task', 'a')),
    property('properties', element('task', { id: '4' })),
    element('task', { after: nth('task', 1) }),
    element('task', { from: 2, to: 3 }),
    property('name', element('task', { ordinal: 'middle' })),
    property('name', property('container', nth('task', 1))),
    whose('task', compare('priority', '>', 1)),
    whose('task', compare(property('name', property('container')), '=', 'a')),
    whose('task', compare('name', '=', property('name', nth('tag', 1)))),
    whose('list', compare(property('name', every('task')), 'contains', 'b')),
    whose('task', compare(property('name', every('tag')), 'contains', 'a')),
  ].map((target) => ({ target })),
  { target: every('task'), sort: [{ key: 'name' }, { key: 'priority', descending: true }], offset: 1, limit: 3 },
  { target: every('task', nth('list', 1)), properties: ['name'], $select: '$[*].name' },
];

test.for([1, 2, 3])('after random changes every watch agrees with a fresh get (seed %i)', async (seed) => {
  const server = await startServer();
  const [writer, watcher] = [await server.connect(), await server.connect()];
  const [list] = [await writer.make('list'), await writer.make('list'), await writer.make('tag', { name: 'a' })];
  for (const name of ['a', 'b', 'c']) await writer.make('task', { name }, list);
  const watches = await Promise.all(QUESTIONS.map((params) => watch(watcher, params)));
  const changes = randomChanges(seed, 40 * seed).map((change, n) =>
    n % 7 === 6 ? { method: 'undo', params: {} } : change,
  );
  while (changes.length > 0) {
    await Promise.allSettled(changes.splice(0, seed).map(({ method, params }) => writer.call(method, params)));
    const fresh = await Promise.all(
      QUESTIONS.map((params) => writer.call('get', params).catch(({ code }) => ({ code }))),
    );
    await expect.poll(() => watches.map(({ latest }) => latest()), { interval: 2 }).toEqual(fresh);
  }
});

test('a watch of an id within a container notices the object leave', async () => {
  const client = await startClient();
  const list = await client.make('list');
  const task = await client.make('task', {}, list);
  const { latest } = await watch(client, { target: { ...task, of: list } });
  await client.call('move', { target: task, to: await client.make('list') });
  await expect.poll(latest).toEqual({ code: -1728 });
});

test('a watch reports an error, recovers, and is silent once dropped', async () => {
  const client = await startClient();
  const target = property('name', nth('task', 1));
  await expect(client.call('watch', { target })).rejects.toMatchObject({ code: -1719 });
  const task = await client.make('task', { name: 'a' });
  const [dropped, kept] = [await watch(client, { target }), await watch(client, { target })];
  await client.call('unwatch', { watch: dropped.id });
  await client.call('delete', { target: task });
  await expect.poll(kept.latest).toEqual({ code: -1719 });
  await client.call('undo');
  await expect.poll(kept.latest).toBe('a');
  expect([kept.changes().length, dropped.changes()]).toEqual([2, []]);
});

test('a change evaluates only the questions that it could affect, once each', async () => {
  const server = await startServer();
  const [client, other] = [await server.connect(), await server.connect()];
  const [a, b] = [await client.make('task'), await client.make('task')];
  for (const target of [property('name', b), property('notes', a), every('task'), property('name', every('tag'))])
    await watch(client, { target });
  const twins = await Promise.all([client, other, other].map((each) => watch(each, { target: property('name', a) })));
  const evaluations = vi.spyOn(get, 'run');
  onTestFinished(() => evaluations.mockRestore());
  for (const name of ['x', 'y']) {
    await client.set(property('name', a), name);
    await expect.poll(() => twins.map(({ latest }) => latest())).toEqual([name, name, name]);
  }
  expect(evaluations).toHaveBeenCalledTimes(2);
});

test('a slow client holds nobody up, and gets the last value rather than all', async () => {
  const server = await startServer();
  const [writer, slow] = [await server.connect(), await server.connect()];
  const target = property('notes', await writer.make('task'));
  const { latest, changes } = await watch(slow, { target });
  slow.socket.pause();
  for (let n = 0; n < 40; n++) await writer.set(target, String(n).padEnd(1_000_000));
  await writer.set(target, 'last');
  slow.socket.resume();
  await expect.poll(() => latest() === 'last').toBe(true);
  expect(changes().length).toBeLessThan(30);
});

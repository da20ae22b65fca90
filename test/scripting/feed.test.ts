import { expect, test } from 'vitest';
import { making } from '../model/rules/sdef.js';
import type { Client } from '../support/client.js';
import { startClient, startServer } from '../support/server.js';
import { every, property } from '../support/specifiers.js';
import { ON_POSTGRES, runSql } from '../support/stores.js';

const events = (client: Client) =>
  client.notifications.map(({ params }) => params as { seq: number; changes?: unknown });
const seqs = (client: Client) => events(client).map(({ seq }) => seq);
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

test('each kind of change is told, before the reply to its own request', async () => {
  const client = await startClient();
  const [list, container] = [await client.make('list'), await client.make('tag')];
  expect(await client.call('subscribe')).toEqual({ seq: 2 });
  const object = await client.make('task');
  for (const [method, params, change] of [
    [
      'set',
      { target: property('name', object), to: 'a' },
      { kind: 'set', properties: expect.arrayContaining(['name']) },
    ],
    ['move', { target: object, to: list }, { kind: 'moved' }],
    ['add', { target: object, to: container }, { kind: 'linked', container }],
    ['remove', { target: object, from: container }, { kind: 'unlinked', container }],
    ['delete', { target: object }, { kind: 'deleted' }],
    ['undo', {}, { kind: 'made' }],
  ] as const) {
    await client.call(method, params);
    expect(events(client).at(-1)?.changes).toEqual([{ ...change, object }]);
  }
  await client.call('unsubscribe');
  await client.make('task');
  expect(seqs(client)).toEqual(range(3, 9));
});

test('since catches up after a restart, after the reply, while changes go on', async () => {
  let server = await startServer();
  let writer = await server.connect();
  await Promise.all(range(1, 200).map(() => writer.make('task')));
  server = await server.restart();
  writer = await server.connect();
  const late = await server.connect();
  await expect(late.call('subscribe', { since: 201 })).rejects.toMatchObject({ code: -32602 });
  const messages: string[] = [];
  late.socket.on('message', (bytes) => messages.push(String(bytes)));
  await Promise.all([late.call('subscribe', { since: 20 }), ...range(1, 200).map(() => writer.make('task'))]);
  await expect.poll(() => seqs(late)).toEqual(range(21, 400));
  expect(messages[0]).toContain('"result"');
});

test('a step of over 10,000 changes is only counted, and a slow subscriber loses nothing', async () => {
  const server = await startServer();
  const [writer, slow] = [await server.connect(), await server.connect()];
  await writer.call('transaction', { commands: Array(100).fill(making('tag')) });
  await writer.call('duplicate', { target: every('tag') });
  for (const to of [200, 400, 800, 1600, 3200, 3600])
    await writer.call('duplicate', { target: { $element: 'tag', from: 1, to } });
  const { seq } = await slow.call<{ seq: number }>('subscribe');
  slow.socket.pause();
  for (const n of range(1, 12)) await writer.set(property('name', every('tag')), String(n));
  await writer.make('tag');
  await writer.call('delete', { target: every('tag') });
  slow.socket.resume();
  await expect.poll(() => seqs(slow)).toEqual(range(seq + 1, seq + 14));
  expect(events(slow)[0].changes).toHaveLength(10_000);
  expect(events(slow).at(-1)).toEqual({ seq: seq + 14, truncated: 10_001 });
});

test('10,000 steps are kept, and the store then stops growing', async () => {
  const server = await startServer();
  const client = await server.connect();
  const target = property('name', await client.make('tag'));
  const sizeAfter = async (first: number, last: number) => {
    await Promise.all(range(first, last).map((n) => client.set(target, `n${n}`)));
    // PostgreSQL frees pages only when it vacuums.
    const [[size]] = await runSql(server.store, ON_POSTGRES ? 'SELECT count(*) FROM step' : 'PRAGMA page_count');
    return Number(size);
  };
  const full = await sizeAfter(2, 11_000);
  expect(await sizeAfter(11_001, 16_000)).toBeLessThan(full * 1.05);
  await expect(client.call('subscribe', { since: 5000 })).rejects.toMatchObject({ code: -32001 });
  await client.call('subscribe', { since: 6000 });
  await expect.poll(() => client.notifications.length).toBe(10_000);
});

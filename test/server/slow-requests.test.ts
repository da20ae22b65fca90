import { expect, test } from 'vitest';
import type { Peer } from '../../src/scripting/peer.js';
import { outline } from '../../src/server/slow-outline.js';
import { spawnServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { startServer } from '../support/server.js';
import { compare, element, every, location, named, nth, property, whose } from '../support/specifiers.js';

const secretList = named('list', 'secret');

test.each([
  ['get', { target: property('dueDate', nth('task', 2, secretList)) }, 'get due date of task 2 of list "…"'],
  [
    'set',
    { target: property('notes', element('task', { id: 'secret' })), to: 'secret', expecting: 7, $once: 'secret' },
    'set notes of task id "…" to … expecting …',
  ],
  [
    'count',
    { target: whose('task', { and: [compare('name', 'in', ['secret']), { not: compare('priority', '>', 7) }] }) },
    'count every task whose name is in "…" and not (priority > "…")',
  ],
  [
    'delete',
    { target: whose('task', compare(property('name', named('tag', 'secret')), '=', property('name', secretList))) },
    'delete every task whose name of tag "…" is name of list "…"',
  ],
  [
    'make',
    { new: 'tasks', at: location('end', secretList), withProperties: { name: 'secret', secret: 1 } },
    'make new task at end of list "…" with properties …',
  ],
  [
    'get',
    { target: element('task', { from: named('task', 'secret'), to: -1 }), sort: [{ key: 'name' }], limit: 7 },
    'get tasks (task "…") thru -1 sort {name} limit …',
  ],
  ['get', { target: [secretList, 'list "secret"'] }, 'get {list "…", list "…"}'],
  [
    'get',
    { target: `first task of list "secret" whose (priority > 77 or completed is true) and name is |secret| -- secret` },
    'get first task of list "…" whose (priority > … or completed is …) and name is …',
  ],
  ['get', { target: 'task secret secret "secret' }, 'get task …'],
  ['run script', { source: 'get name of task "secret"', arguments: ['secret'] }, 'run script source … arguments …'],
  [
    'transaction',
    { commands: [{ method: 'delete', params: { target: secretList } }, { method: 'secret' }, 'secret', {}, {}] },
    'transaction commands {delete list "…", …, …, and 2 more}',
  ],
  ['postpone', { target: named('task', 'secret'), by: 7 }, 'postpone task "…" by …'],
  ['get', { target: property('secret', every('secret')) }, 'get … of every …'],
  ['get', { target: element('task', { index: 'secret' }) }, 'get …'],
  ['get', { secret: 1 }, 'get …'],
  ['secret', {}, '…'],
])('%s %j is logged without values', async (method, params, expected) => {
  const { service } = await startServer({ store: ':memory:' });
  expect(outline(service, JSON.parse(JSON.stringify({ method, params })))).toBe(expected);
});

test('a request past --slow-request is logged with its error number, and not its message', async () => {
  const server = await spawnServer(['--slow-request', '0.001']);
  const source = 'repeat 100000 times\nend repeat\nget list "secret"';
  await expect((await Client.connect(server.url)).call('run script', { source })).rejects.toThrow('secret');
  await expect.poll(() => server.output.stderr).toContain('\n');
  expect(JSON.parse(server.output.stderr)).toEqual({
    level: 40,
    time: expect.any(String),
    msg: 'slow request',
    request: 'run script source …',
    seconds: expect.any(Number),
    code: -1728,
  });
});

test('a flood of slow requests is counted, but not all logged', async () => {
  const server = await startServer({ server: { slowSeconds: 0 } });
  const client = await server.connect();
  await Promise.all(Array.from({ length: 500 }, () => client.count(every('task'))));
  await expect.poll(() => server.logs.length).toBeGreaterThanOrEqual(10);
  expect(server.logs.length).toBeLessThan(250);
  const page = await (await fetch(`${server.httpUrl}/metrics`)).text();
  expect(page).toContain('tellwire_slow_requests_total{command="count"} 500\n');
});

const after = <T>(milliseconds: number, value: T) =>
  new Promise<T>((resolve) => setTimeout(resolve, milliseconds, value));

/** How many milliseconds of a request the session says are not the request's own. */
async function excused(peer: Partial<Peer>, method: string, params: object) {
  const { service } = await startServer({ store: ':memory:' });
  const session = service.connect({ readOnly: false, backlog: () => undefined, ...peer });
  await session.request('run script', { source: '1' });
  const sent = performance.now();
  const timing = { began: sent };
  await session.request(method, JSON.parse(JSON.stringify(params)), 1, timing);
  return { excused: timing.began - sent, counted: performance.now() - timing.began };
}

test('waiting for a delay, a dialog or a client that is behind is not counted', async () => {
  const waits = await Promise.all([
    excused({}, 'run script', { source: 'delay 0.2' }),
    excused({ ask: () => after(200, { 'button returned': 'OK' }) }, 'run script', { source: 'display dialog "Go?"' }),
    excused({ backlog: () => after(200, undefined) }, 'count', { target: every('task') }),
  ]);
  // A wait has begun by the time that it is measured from, and a busy machine can pause between the two.
  for (const wait of waits) expect(wait.excused).toBeGreaterThan(50);
});

test('a delay inside a transaction is, since others wait for it', async () => {
  expect((await excused({}, 'run script', { source: 'delay 0.2', atomic: true })).counted).toBeGreaterThan(190);
});

import { describe, expect, test } from 'vitest';
import { startServer, type Setup } from '../support/server.js';
import { every, nth, property } from '../support/specifiers.js';
import { countTasks, makeTask, post, request } from './wire.js';

/** Each gives a function that sends one message and resolves with its reply. */
const transports = {
  async WebSocket(setup?: Setup) {
    const client = await (await startServer(setup)).connect();
    return async (message: unknown) => {
      client.send(message);
      await expect.poll(() => client.replies, { interval: 2 }).toHaveLength(1);
      return client.replies.pop();
    };
  },
  async HTTP(setup?: Setup) {
    const { httpUrl } = await startServer(setup);
    return async (message: unknown) => (await post(httpUrl, message)).json();
  },
};

const failure = (id: unknown, code: number, message = /./) => ({
  jsonrpc: '2.0',
  id,
  error: expect.objectContaining({ code, message: expect.stringMatching(message) }),
});
const success = (id: unknown, result: unknown) => ({ jsonrpc: '2.0', id, result });
const firstName = (id: unknown) => request(id, 'get', { target: property('name', nth('task', 1)) });

describe.each(Object.entries(transports))('over %s', (_name, open) => {
  test('a reply carries the id of its request', async () => {
    const ask = await open();
    for (const id of [1, 0, -2.5, '', 'a "quoted"\n id', null])
      expect(await ask(countTasks(id))).toEqual(success(id, 0));
  });

  test('what is not JSON is -32700, and changes nothing', async () => {
    const ask = await open();
    for (const text of ['', '{"jsonrpc":', 'hello']) expect(await ask(text)).toEqual(failure(null, -32700));
    const latin1 = Buffer.from(JSON.stringify(makeTask(1, 'Café')), 'latin1');
    expect(await ask(latin1)).toEqual(failure(null, -32700, /UTF-8/));
    expect(await ask(countTasks(1))).toEqual(success(1, 0));
  });

  test('a byte-order mark is skipped, and a real replacement character is kept', async () => {
    const ask = await open();
    await ask(`\uFEFF${JSON.stringify(makeTask(1, 'a\uFFFDb'))}`);
    expect(await ask(firstName(2))).toEqual(success(2, 'a\uFFFDb'));
  });

  test('what is not a request is -32600, with its id if that is one', async () => {
    const ask = await open();
    const cases: [unknown, unknown, RegExp][] = [
      [null, null, /object/],
      [[], null, /object/],
      [{ id: 7, method: 'count' }, 7, /"jsonrpc"/],
      [{ jsonrpc: '2.0', id: 'a', method: 1 }, 'a', /"method"/],
      [{ jsonrpc: '2.0' }, null, /"method"/],
      [countTasks({}), null, /"id"/],
      [countTasks(true), null, /"id"/],
      ['{"jsonrpc":"2.0","id":1e999,"method":"dictionary"}', null, /"id"/],
    ];
    for (const [message, id, cause] of cases) expect(await ask(message)).toEqual(failure(id, -32600, cause));
  });

  test('params may be left out', async () => {
    const ask = await open();
    expect(await ask(request(1, 'dictionary'))).toEqual(
      success(1, expect.objectContaining({ classes: expect.any(Array) })),
    );
  });

  test("an array's members run in order, and succeed or fail separately", async () => {
    const ask = await open();
    const members = [
      countTasks(1),
      makeTask(undefined),
      request(2, 'fly'),
      request(undefined, 'fly'),
      5,
      countTasks(3),
    ];
    expect(await ask(members)).toEqual([success(1, 0), failure(2, -32601), failure(null, -32600), success(3, 1)]);
  });

  test('an array with too many members is refused whole', async () => {
    const ask = await open({ server: { limits: { arrayRequests: 2 } } });
    expect(await ask([makeTask(1), makeTask(2), makeTask(3)])).toEqual(failure(null, -32001, /limit of 2 requests/));
    expect(await ask([countTasks(1), countTasks(2)])).toEqual([success(1, 0), success(2, 0)]);
  });

  test("an array's results share the result limit, but a change is never reported as an error", async () => {
    const ask = await open({ limits: { resultBytes: 2500 } });
    const name = 'x'.repeat(1200);
    await ask(makeTask(0, name));
    expect(await ask([firstName(1), firstName(2), firstName(3), makeTask(4)])).toEqual([
      success(1, name),
      success(2, name),
      failure(3, -32001, /2500 bytes/),
      success(4, expect.objectContaining({ $element: 'task' })),
    ]);
  });

  test('nesting is refused just past the limit, under the id of the request', async () => {
    const ask = await open({ limits: { nesting: 4 } });
    const tooDeep = request(2, 'get', { target: property('name', every('task', every('list'))) });
    const deepest = request(1, 'get', { target: property('name', every('task')) });
    expect(await ask(deepest)).toEqual(success(1, []));
    expect(await ask(tooDeep)).toEqual(failure(2, -32001, /nesting limit of 4/));
    expect(await ask([tooDeep, deepest])).toEqual([failure(2, -32001), success(1, [])]);
  });

  test('nesting deep enough to overflow a stack is refused like any other', async () => {
    const ask = await open();
    const abyss = '['.repeat(200_000) + ']'.repeat(200_000);
    expect(await ask(`{"jsonrpc":"2.0","id":9,"method":"get","params":${abyss}}`)).toEqual(failure(9, -32001));
  });
});

describe('the WebSocket', () => {
  test('says nothing to notifications, even those that fail', async () => {
    const client = await (await startServer()).connect();
    for (const message of [makeTask(undefined), request(undefined, 'fly'), [makeTask(undefined)]]) client.send(message);
    expect(await client.count(every('task'))).toBe(2);
    expect(client.replies).toEqual([]);
  });

  test('closes with 1009 for a message past the limit, and the server goes on', async () => {
    const server = await startServer({ limits: { messageBytes: 1000 } });
    const client = await server.connect();
    client.send(makeTask(1, 'x'.repeat(1000)));
    expect(await client.closed).toBe(1009);
    expect(await (await server.connect()).count(every('task'))).toBe(0);
  });

  test('closes with 1007 for a text frame that is not UTF-8', async () => {
    const client = await (await startServer()).connect();
    client.socket.send(Buffer.from([0xff]), { binary: false });
    expect(await client.closed).toBe(1007);
  });
});

test.for([
  ['watch', { target: every('task') }, 'changed'],
  ['subscribe', {}, 'event'],
  ['«event Twirsubs»', {}, 'event'],
] as const)('no notification overtakes the reply to an array with %s in it', async ([method, params, notification]) => {
  const client = await (await startServer()).connect();
  const heard: string[] = [];
  client.socket.on('message', (bytes) => heard.push(JSON.parse(String(bytes)).method ?? 'reply'));
  client.send([request(1, method, params), makeTask(2), request(3, 'run script', { source: 'delay 0.2' })]);
  await expect.poll(() => heard).toEqual(['reply', notification]);
});

import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { startServer, type TestServer } from '../support/server.js';
import { every } from '../support/specifiers.js';

const sheet = (rows: number, width = 10) => `name\n${`${'x'.repeat(width)}\n`.repeat(rows)}`;

function routesOf({ httpUrl }: TestServer, token?: string) {
  const headers = token === undefined ? undefined : { authorization: `Bearer ${token}` };
  const address = (route: string, query: object) => `${httpUrl}/${route}?${new URLSearchParams({ ...query })}`;
  return {
    post: (body: BodyInit, query: object = {}) =>
      fetch(address('import', { new: 'task', ...query }), { method: 'POST', body, headers }),
    get: (query: object = {}) => fetch(address('export', { target: 'every task', ...query }), { headers }),
  };
}

async function faultOf(asked: Promise<Response>) {
  const response = await asked;
  return [response.status, (await response.json()).error.code];
}

/** An upload that has begun, and says no more until it is told. */
function beginUpload({ httpUrl }: TestServer) {
  const upload = request(`${httpUrl}/import?new=task`, { method: 'POST' }).on('error', () => {});
  upload.write(sheet(40_000));
  return upload;
}

test('content goes in and out past the limits on a message, a result and work', async () => {
  const server = await startServer({ limits: { messageBytes: 1000, resultBytes: 1000, workSeconds: 0.05 } });
  const { post, get } = routesOf(server);
  expect(await (await post(sheet(9000, 50))).json()).toEqual({ made: 9000 });
  const response = await get({ as: 'text', target: JSON.stringify(every('task')) });
  expect(response.headers.get('content-length')).toBe(String(9000 * 51));
  expect(`name\n${await response.text()}`).toBe(sheet(9000, 50));
  expect(await (await post(await (await get()).text())).json()).toEqual({ made: 9000 });
});

test('a fault has a status and the error', async () => {
  const { post, get } = routesOf(await startServer({ limits: { importBytes: 100 } }));
  const form = new FormData();
  form.set('file', 'name\na');
  expect(await faultOf(post('priority\nhigh'))).toEqual([400, -1700]);
  expect(await faultOf(post(sheet(50_000)))).toEqual([413, -32001]);
  expect(await faultOf(post(form))).toEqual([400, -32602]);
  expect(await faultOf(post('name', { nwe: 'task' }))).toEqual([400, -1715]);
  expect(await faultOf(post('name', { at: '{' }))).toEqual([400, -32700]);
  expect(await faultOf(get({ target: 'list "None"' }))).toEqual([404, -1728]);
  expect(await faultOf(get({ To: 'tasks.csv' }))).toEqual([400, -1715]);
  await post('name\n"two\nlines"');
  expect(await faultOf(get({ as: 'text' }))).toEqual([400, -50]);
});

test('the limit holds where no length is announced', async () => {
  const upload = beginUpload(await startServer({ limits: { importBytes: 100 } }));
  expect((await once(upload, 'response'))[0].statusCode).toBe(413);
  upload.destroy();
});

test('a read token exports but does not import', async () => {
  const server = await startServer({ server: { token: 'w', readToken: 'r' } });
  expect((await routesOf(server).get()).status).toBe(401);
  expect((await routesOf(server).post(sheet(1))).status).toBe(401);
  expect(await faultOf(routesOf(server, 'r').post(sheet(1)))).toEqual([403, -10004]);
  await routesOf(server, 'w').post(sheet(1));
  expect(await (await routesOf(server, 'r').get({ as: 'text' })).text()).toBe('xxxxxxxxxx\n');
});

test('options go in the query, and $once knows the content', async () => {
  const server = await startServer();
  const { post } = routesOf(server);
  expect(await (await post(sheet(1), { $preview: 'true' })).json()).toMatchObject({ result: { made: 1 } });
  for (let attempt = 0; attempt < 2; attempt++)
    expect(await (await post(sheet(2), { $once: '1' })).json()).toEqual({ made: 2 });
  expect(await faultOf(post(sheet(3), { $once: '1' }))).toEqual([409, 1551]);
  expect(await (await server.connect()).count(every('task'))).toBe(2);
});

test('an upload that stalls or vanishes holds up nobody, and makes nothing', async () => {
  const server = await startServer({ server: { limits: { stallSeconds: 0.4 } } });
  const client = await server.connect();
  const [stalled, vanishing] = [beginUpload(server), beginUpload(server)];
  const dropped = new Promise((resolve) => stalled.on('close', resolve));
  await client.make('task');
  vanishing.destroy();
  await dropped;
  expect(await client.count(every('task'))).toBe(1);
  expect(server.logs.filter(({ level }) => level !== 'info')).toMatchObject([{ reason: 'it stopped sending' }]);
});

test('a download that is not read holds up nobody, even in a store with one connection', async () => {
  const server = await startServer({ store: ':memory:' });
  await routesOf(server).post(sheet(100, 100_000));
  const [response] = await once(request(`${server.httpUrl}/export?target=every+task`).end(), 'response');
  expect(await (await server.connect()).make('task')).toMatchObject({ $element: 'task' });
  response.destroy();
});

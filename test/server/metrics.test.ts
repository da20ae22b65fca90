import { expect, test } from 'vitest';
import { spawnServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { scratchFile } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { every, nth } from '../support/specifiers.js';
import { countTasks, post, send } from './wire.js';

async function scrape(httpUrl: string): Promise<Record<string, number>> {
  const lines = (await send(`${httpUrl}/metrics`)).text.split('\n').filter((line) => /^[^#]/.test(line));
  return Object.fromEntries(lines.map((line) => [line.replace(/ \S+$/, ''), Number(line.split(' ').at(-1))]));
}

test('it is behind the token, and the read token will do', async () => {
  const { httpUrl } = await startServer({ server: { token: 'write', readToken: 'read' } });
  expect((await send(`${httpUrl}/metrics`)).status).toBe(401);
  const page = await send(`${httpUrl}/metrics`, { headers: { authorization: 'Bearer read' } });
  expect(page.headers['content-type']).toBe('text/plain; version=0.0.4; charset=utf-8');
  expect(page.text).toContain('tellwire_http_responses_total{route="/metrics",status="401"} 1\n');
  expect(page.text).toMatch(/^process_resident_memory_bytes \d+$/m);
});

test('requests before the first scrape count, by command and outcome, over either transport', async () => {
  const server = await startServer();
  const client = await server.connect();
  await client.make('task');
  await client.call('COUNT', { target: every('task') });
  await post(server.httpUrl, [countTasks(1), countTasks(undefined)]);
  await expect(client.get(nth('task', 9))).rejects.toThrow();
  await scrape(server.httpUrl);
  const figures = await scrape(server.httpUrl);
  expect(figures).toMatchObject({
    'tellwire_requests_total{command="make",outcome="ok"}': 1,
    'tellwire_requests_total{command="count",outcome="ok"}': 3,
    'tellwire_requests_total{command="get",outcome="error",code="-1719"}': 1,
    'tellwire_request_duration_seconds_bucket{command="count",le="30"}': 3,
    'tellwire_request_duration_seconds_bucket{command="count",le="+Inf"}': 3,
    'tellwire_request_duration_seconds_count{command="count"}': 3,
    'tellwire_http_responses_total{route="/rpc",status="200"}': 1,
    tellwire_requests_in_progress: 0,
  });
  expect(figures['tellwire_request_duration_seconds_sum{command="make"}']).toBeGreaterThan(0);
});

test('no client can add a label value', async () => {
  const server = await startServer();
  const client = await server.connect();
  for (const n of [1, 2, 3]) {
    await expect(client.call(`private ${n}`)).rejects.toThrow();
    await expect(client.call('run script', { source: `error "private" number ${n}` })).rejects.toThrow();
  }
  await post(server.httpUrl, 'private');
  await post(server.httpUrl, { private: true });
  await send(`${server.httpUrl}/private`);
  const figures = await scrape(server.httpUrl);
  expect(Object.keys(figures).join()).not.toContain('private');
  expect(figures).toMatchObject({
    'tellwire_requests_total{command="(unknown)",outcome="error",code="-32601"}': 3,
    'tellwire_requests_total{command="(unknown)",outcome="error",code="-32700"}': 1,
    'tellwire_requests_total{command="(unknown)",outcome="error",code="-32600"}': 1,
    'tellwire_requests_total{command="run script",outcome="error",code="other"}': 3,
  });
});

test('each application counts its own connections and requests in progress', async () => {
  const [server, other] = [await startServer({ limits: { messageBytes: 1024 } }), await startServer()];
  const [staying, leaving] = [await server.connect(), await server.connect()];
  staying.call('run script', { source: 'delay 600' }).catch(() => undefined);
  leaving.send('x'.repeat(1025));
  await expect
    .poll(() => scrape(server.httpUrl))
    .toMatchObject({
      tellwire_connections: 1,
      tellwire_connections_total: 2,
      tellwire_dropped_clients_total: 1,
      tellwire_requests_in_progress: 1,
    });
  expect(await scrape(other.httpUrl)).toMatchObject({ tellwire_connections_total: 0 });
  staying.socket.terminate();
});

test('prom-client is not loaded until the first scrape', async () => {
  const probe = scratchFile(
    'probe.cjs',
    `process.on('exit', () => console.log(Object.keys(require.cache).some((file) => file.includes('prom-client'))));`,
  );
  const loads = async (route: string) => {
    const server = await spawnServer([], { env: { NODE_OPTIONS: `--require "${probe}"` } });
    await (await Client.connect(server.url)).count(every('task'));
    await send(server.url.replace('ws', 'http') + route);
    return (await server.stop()).stdout.endsWith('true\n');
  };
  expect([await loads('/healthz'), await loads('/metrics')]).toEqual([false, true]);
});

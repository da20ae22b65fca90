import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT, runShell } from '../support/cli.js';
import { Client } from '../support/client.js';
import { startServer } from '../support/server.js';
import { compare, every, property, whose } from '../support/specifiers.js';
import { deployment, PAGE } from './deployment.js';

const SUCCESS = { status: 0, stderr: '' };
const FOLDERS = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin'];
const [NGINX, SYSTEMD_ANALYZE] = ['nginx', 'systemd-analyze'].map((program) =>
  FOLDERS.map((folder) => path.join(folder, program)).find((file) => existsSync(file)),
);

test('the commands back up, upgrade and restore', async () => {
  const { root, serve, shell } = deployment();
  const server = await serve();
  const client = await server.connect();
  await client.make('task', { name: 'Before' });
  expect(await shell('date +%F')).toMatchObject(SUCCESS);
  const [backup] = readdirSync(path.join(root, 'var/backups'));
  await client.make('task', { name: 'After' });
  expect(await shell('npm update')).toMatchObject({ ...SUCCESS, stdout: expect.stringContaining('change nothing') });
  await server.stop('SIGKILL');
  expect(await shell('mv ', { backup: path.join(root, 'var/backups', backup) })).toMatchObject(SUCCESS);
  expect(await (await (await serve()).connect()).get(property('name', every('task')))).toEqual(['Before']);
});

test('the page has every metric, and a slow request as it is logged', async () => {
  const server = await startServer({ server: { slowSeconds: 0 } });
  await (await server.connect()).count(whose('task', compare('notes', 'contains', 'milk')));
  const { request, msg } = JSON.parse(deployment().examples('json')[0]);
  await expect.poll(() => server.logs).toMatchObject([{ request, message: msg }]);
  const served = (await (await fetch(`${server.httpUrl}/metrics`)).text()).match(/(?<=# TYPE )tellwire_\w+/g);
  expect(readFileSync(path.join(ROOT, PAGE), 'utf8').match(/(?<=^\| `)tellwire_\w+/gm)).toEqual(served);
});

test.skipIf(!SYSTEMD_ANALYZE)('systemd accepts the unit', async () => {
  const { root, examples } = deployment();
  const unit = path.join(root, 'notes.service');
  writeFileSync(unit, examples('ini')[0]);
  const { status, stderr } = await runShell(`'${SYSTEMD_ANALYZE}' verify --man=no '${unit}'`);
  // It also reports on the machine's own units.
  expect([status, stderr.match(/.*notes\.service.*/g)]).toEqual([0, null]);
});

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** The page's nginx, on loopback and with a certificate of its own, in front of the page's server. */
async function behindProxy(changes?: Record<string, string>) {
  const { root, env, examples, serve } = deployment();
  const [server, port] = [await serve(changes), await freePort()];
  const [certificate, key] = ['crt', 'key'].map((extension) => path.join(root, `etc/ssl/notes.${extension}`));
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=notes -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-out', certificate, '-keyout', key], { stdio: 'ignore' });
  const site = examples('nginx')[0]
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace('127.0.0.1:1728', new URL(server.url).host);
  const spools = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const settings = 'daemon off; master_process off; pid nginx.pid; events {}';
  writeFileSync(path.join(root, 'nginx.conf'), `${settings} http { access_log off; ${spools.join(' ')}\n${site} }`);
  const nginx = launch(NGINX ?? '', ['-p', root, '-c', 'nginx.conf', '-e', 'stderr'], {});

  const [url, host] = [`https://127.0.0.1:${port}`, `notes.example.com:${port}`];
  const curl = async (route: string, ...flags: string[]) => {
    const common = ['-sS', '--noproxy', '*', '--cacert', certificate, '-H', `Host: ${host}`];
    const token = ['-H', `Authorization: Bearer ${env.TELLWIRE_TOKEN}`];
    const { stdout, stderr } = await launch('curl', [...common, ...token, ...flags, url + route], { cwd: root }).exited;
    return stdout + stderr;
  };
  await expect.poll(async () => nginx.output.stderr + (await curl('/healthz'))).not.toContain('curl:');
  const connect = (options: object) =>
    Client.connect(url, { ca: readFileSync(certificate), servername: '', headers: { host }, ...options });
  return { root, host, curl, connect, token: env.TELLWIRE_TOKEN };
}

test.skipIf(!NGINX)("the proxy carries WebSockets, and the server still knows its own pages' origin", async () => {
  const { host, connect, token } = await behindProxy();
  const page = await connect({ origin: `https://${host}`, protocols: ['tellwire', `bearer.${token}`] });
  expect(await page.count(every('task'))).toBe(0);
  await expect(connect({ origin: 'https://elsewhere.example.com', token })).rejects.toThrow('403');
  await expect(connect({})).rejects.toThrow('401');
});

test.skipIf(!NGINX)("a server without a token does not take the proxy's visitors for local", async () => {
  const { connect } = await behindProxy({ TELLWIRE_TOKEN: '', TELLWIRE_READ_TOKEN: '' });
  await expect(connect({})).rejects.toThrow('403');
});

test.skipIf(!NGINX)('an import and an export pass through the proxy, which spools neither', async () => {
  const { root, curl } = await behindProxy();
  const rows = Array.from({ length: 3000 }, (_, n) => `Task ${n},${'x'.repeat(1000)}\n`);
  writeFileSync(path.join(root, 'tasks.csv'), `name,notes\n${rows.join('')}`);
  // With nowhere to spool to, nginx would fail if it tried.
  for (const spool of ['client_body', 'proxy']) rmdirSync(path.join(root, spool));
  expect(await curl('/import?new=task&as=csv', '--data-binary', '@tasks.csv')).toContain('"made":3000');
  const exported = await curl('/export?target=every+task&as=csv', '--limit-rate', '4M');
  expect(exported.match(/Task \d+/g)).toHaveLength(3000);
});

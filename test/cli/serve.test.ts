import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCli, runShell, spawnServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { scratchFile, scratchFolder, writeDictionary } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { every, property } from '../support/specifiers.js';
import { failure } from './failure.js';

test('what the bundled application suggests works as typed', async () => {
  const { output, cwd } = await spawnServer();
  await expect.poll(() => output.stdout).toContain('dictionary\n');
  const runs = [];
  for (const line of output.stdout.match(/^ {2}.+/gm) ?? []) runs.push(await runShell(line, { cwd }));
  expect(runs).toMatchObject([{ status: 0 }, { status: 0, stdout: '["Buy milk"]\n' }, { status: 0 }]);
});

test('another application prints only its name and addresses', async () => {
  const { url, stop } = await spawnServer([writeDictionary('<class name="bird" code="Bird"/>'), '--name', 'Aviary']);
  expect((await stop()).stdout).toBe(`Serving Aviary at ${url}\nInspect it at ${url.replace('ws', 'http')}/\n`);
});

test.each(['SIGTERM', 'SIGINT'] as const)('%s closes with 1001, logs on standard error and exits 0', async (signal) => {
  const server = await spawnServer();
  const client = await Client.connect(server.url);
  const { status, stderr } = await server.stop(signal);
  expect([status, await client.closed]).toEqual([0, 1001]);
  expect(
    stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toContainEqual(expect.objectContaining({ signal }));
});

test('what was answered survives a kill, in a store in the current folder', async () => {
  const first = await spawnServer();
  await (await Client.connect(first.url)).make('task', { name: 'Milk' });
  await first.stop('SIGKILL');
  const second = await spawnServer([], { cwd: first.cwd });
  expect(await (await Client.connect(second.url)).get(property('name', every('task')))).toEqual(['Milk']);
});

test('the token may come from the environment, and is never printed', async () => {
  const server = await spawnServer([], { env: { TELLWIRE_TOKEN: 'from-environment' } });
  await expect(Client.connect(server.url)).rejects.toThrow('401');
  await Client.connect(server.url, { token: 'from-environment' });
  expect(JSON.stringify(await server.stop())).not.toContain('from-environment');
});

test('flags set the limits on requests and on connections', async () => {
  const client = await Client.connect((await spawnServer(['--max-message', '1KiB', '--max-array', '1'])).url);
  client.send([1, 2]);
  await expect.poll(() => client.replies).toMatchObject([{ error: { code: -32001 } }]);
  client.send('x'.repeat(1025));
  expect(await client.closed).toBe(1009);
});

test.each([
  ['--prot 1', "unknown option '--prot'"],
  ['--port 70000', 'a port from 0 to 65535'],
  ['--max-message 3GB', 'a size'],
  ['--max-nesting 0', 'a whole number'],
  ['--max-work soon', 'seconds'],
  ['--host 0.0.0.0', 'needs a token'],
  ['--port 0 missing.sdef', 'missing.sdef'],
  ['--port 0 --time-zone Mars/Olympus', 'Mars/Olympus'],
])('serve %s fails in one line and leaves no file', async (line, reason) => {
  const cwd = scratchFolder();
  expect(await runCli(['serve', ...line.split(' ')], { cwd })).toMatchObject({ ...failure(reason), stdout: '' });
  expect(readdirSync(cwd)).toEqual([]);
});

test('so do a port in use and a broken dictionary', async () => {
  const { port } = new URL((await startServer()).url);
  expect(await runCli(['serve', '--port', port])).toMatchObject(failure(`${port}.*already in use`));
  const broken = scratchFile('Broken.sdef', 'not XML');
  expect(await runCli(['serve', broken, '--port', '0'])).toMatchObject(failure('Broken.sdef'));
});

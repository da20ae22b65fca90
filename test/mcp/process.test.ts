import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { failure } from '../cli/failure.js';
import { ROOT, runCli } from '../support/cli.js';
import { examplesIn } from '../support/pages.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { makeTasks, startHost, TO_DO } from './host.js';

test("an application's own output goes to standard error, and the end of input ends the process", async () => {
  const app = scratchFile(
    'app.mjs',
    `console.log('loading');
    setInterval(() => {}, 1000);
    export default { dictionary: ${JSON.stringify(TO_DO)}, commands: { complete() { process.stdout.write('completing'); } } };`,
  );
  const child = spawn(process.execPath, [path.join(ROOT, 'dist/cli/main.js'), 'mcp', app]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  const send = (message: object) => child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  const clientInfo = { name: 'test', version: '1' };
  send({ id: 1, method: 'initialize', params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo } });
  send({ method: 'notifications/initialized' });
  send({
    id: 2,
    method: 'tools/call',
    params: { name: 'run_script', arguments: { source: 'complete (make new task)' } },
  });
  await expect.poll(() => output.stdout, { timeout: 25_000 }).toContain('"id":2');
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([0, null]);
  const lines = output.stdout.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line).id)).toEqual([1, 2]);
  expect(output.stderr).toMatch(/loading.*in memory.*completing/s);
});

test('objects are in memory unless --store is given', async () => {
  const passing = await startHost([TO_DO]);
  await passing.call('run_script', makeTasks(1));
  expect(readdirSync(passing.cwd)).toEqual([]);

  const args = [TO_DO, '--store', path.join(scratchFolder(), 'kept.sqlite')];
  const first = await startHost([...args, '--alias', 'Chores', '--time-zone', 'Asia/Tokyo']);
  await first.call('run_script', { source: 'tell application "Chores" to make new task' });
  await first.call('change', { command: 'set', target: 'due date of task 1', parameters: { to: '2027-01-05 09:00' } });
  await first.client.close();
  const second = await startHost(args);
  expect(await second.call('get', { target: 'due date of task 1' })).toEqual({
    value: { $date: '2027-01-05T00:00:00.000Z' },
  });
});

test('a server that starts late, or restarts, is reached', async () => {
  const first = await startServer({ server: { token: 'sesame' } });
  const again = { server: { token: 'sesame', port: Number(new URL(first.url).port) } };
  await first.stop();
  const { call, fail, count } = await startHost(['--url', first.url], { TELLWIRE_TOKEN: 'sesame' });
  expect((await fail('look_up')).error.code).toBe(-600);
  const second = await first.restart(again);
  await call('run_script', makeTasks(2));
  await second.restart(again);
  expect(await count('every task')).toBe(2);
  expect(await call('run_script', { source: 'log "back"' })).toMatchObject({ log: ['back'] });
});

test('it does not start with a wrong token, or with flags that contradict each other', async () => {
  const { url } = await startServer({ server: { token: 'sesame' } });
  expect(await runCli(['mcp', '--url', url, '--token', 'barley'])).toMatchObject(failure('token is missing or wrong'));
  expect(await runCli(['mcp', TO_DO, '--url', url])).toMatchObject(failure('--url cannot be used with'));
  expect(await runCli(['mcp', '--url', url, '--store', 'a.sqlite'])).toMatchObject(failure('--store needs'));
  expect(await runCli(['mcp', TO_DO, '--max-characters', '10'])).toMatchObject(failure('2000 or more'));
});

test("the manual's configuration, calls and flags", async () => {
  const manual = readFileSync(path.join(ROOT, 'docs/mcp.md'), 'utf8');
  const block = (language: string) => examplesIn('docs/mcp.md', language)[0];
  const [, subcommand, ...args] = JSON.parse(block('json')).mcpServers.todo.args as string[];
  expect(subcommand).toBe('mcp');
  const places = args.map((arg) => arg.replace('/path/to/tellwire', ROOT).replace('/path/to/data', scratchFolder()));
  const { raw } = await startHost(places);
  const calls = [...block('text').matchAll(/^→ (\w+) (.*)\n([←✗]) (.*)$/gm)];
  expect(calls).not.toEqual([]);
  for (const [, name, input, arrow, text] of calls)
    expect(await raw(name, JSON.parse(input))).toEqual({ text, isError: arrow === '✗' });
  for (const [flag] of (await runCli(['mcp', '--help'])).stdout.matchAll(/--(?!help)[a-z-]+/g))
    expect(manual).toContain(`\`${flag}`);
});

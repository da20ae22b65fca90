import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, runCli, runShell } from '../support/cli.js';
import { examplesIn } from '../support/pages.js';
import { scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';

const PAGE = 'docs/import-export.md';

function shellAt(url: string) {
  const cwd = scratchFolder();
  const tellwire = (args: string[], input?: string) => runCli([...args, '--url', url], { cwd, input });
  return { cwd, tellwire, read: (name: string) => readFileSync(path.join(cwd, name), 'utf8') };
}

test("the page's commands", async () => {
  const { url } = await startServer();
  const cwd = scratchFolder();
  writeFileSync(path.join(cwd, 'tasks.csv'), examplesIn(PAGE, 'csv')[0]);
  const steps = examplesIn(PAGE, 'console').flatMap((example) => example.split(/^\$ /m).slice(1));
  expect(steps).not.toEqual([]);
  for (const step of steps) {
    const [line, ...printed] = step.split('\n');
    const script = `tellwire() { node "${ROOT}/dist/cli/main.js" "$@"; }; ${line}`;
    const { stdout, stderr } = await runShell(script, { cwd, env: { TELLWIRE_URL: url } });
    expect(stdout + stderr).toBe(printed.join('\n'));
  }
});

test("the page's script", async () => {
  const client = await (await startServer({ documents: scratchFolder() })).connect();
  expect(await client.call('run script', { source: examplesIn(PAGE, 'applescript')[0] })).toEqual({ made: 1 });
});

test('files are on the user’s side, and none is overwritten unasked', async () => {
  const { tellwire, read } = shellAt((await startServer()).url);
  expect(await tellwire(['import', '-', '--new', 'tag'], 'name\nÉté')).toMatchObject({ status: 0, stderr: '' });
  await tellwire(['export', 'every tag', '--to', 'tags.txt', '--bom']);
  expect(read('tags.txt')).toBe('\ufeffÉté\n');
  expect((await tellwire(['import', 'tags.txt', '--new', 'tag'])).stdout).toBe('{"made":1}\n');
  expect((await tellwire(['export', 'every tag', '--to', 'tags.txt'])).stderr).toMatch(/--replacing/);
  await tellwire(['export', 'every tag', '--to', 'tags.txt', '--replacing']);
  expect(read('tags.txt')).toBe('Été\nÉté\n');
});

test('a failure is one line', async () => {
  const server = await startServer({ server: { token: 'w' }, limits: { importBytes: 100 } });
  const { tellwire } = shellAt(server.url);
  const failure = (pattern: RegExp) => ({ status: 1, stdout: '', stderr: expect.stringMatching(pattern) });
  expect(await tellwire(['import', 'none.csv'])).toEqual(failure(/^tellwire: There is no file none.csv.\n$/));
  expect(await tellwire(['export', 'every tag'])).toEqual(failure(/--token/));
  expect(await tellwire(['import', '-', '--token', 'w'], 'x'.repeat(5e6))).toEqual(failure(/import limit/));
});

test('an export that breaks off leaves no file', async () => {
  const broken = createServer((_, response) => {
    response.writeHead(200, { 'content-length': 100 }).write('name\n', () => response.destroy());
  });
  await once(broken.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void broken.close());
  const { cwd, tellwire } = shellAt(`ws://127.0.0.1:${(broken.address() as AddressInfo).port}`);
  const outcome = await tellwire(['export', 'every tag', '--to', 'tags.csv']);
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('broke off') });
  expect(readdirSync(cwd)).toEqual([]);
});

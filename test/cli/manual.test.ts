import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT, runCli, runShell } from '../support/cli.js';
import { Client } from '../support/client.js';
import { examplesIn } from '../support/pages.js';
import { scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { every } from '../support/specifiers.js';

const page = (name: string) => readFileSync(path.join(ROOT, name), 'utf8');
const block = (name: string, language: string) => examplesIn(name, language)[0];
const withoutIds = (text: string) => text.replaceAll(/"id":"[^"]+"/g, '"id":"…"');

/** Types each `$` line of a page's console example, and expects the lines after it. */
async function replay(name: string, url: string) {
  const steps = block(name, 'console').split(/^\$ /m).slice(1);
  expect(steps).not.toEqual([]);
  for (const step of steps) {
    const [line, ...printed] = step.split('\n');
    const script = `tellwire() { node dist/cli/main.js "$@"; }; ${line}`;
    const { stdout, stderr } = await runShell(script, { cwd: ROOT, env: { TELLWIRE_URL: url } });
    expect(withoutIds(stdout + stderr)).toBe(withoutIds(printed.join('\n')));
  }
}

test("the README's exchange and command", async () => {
  const server = await startServer();
  const client = await server.connect();
  for (const line of block('README.md', 'text').trim().split('\n')) {
    if (line.startsWith('→')) client.send(line.slice(2));
    else {
      await expect.poll(() => client.replies).toHaveLength(1);
      expect(`← ${withoutIds(JSON.stringify(client.replies.pop()))}`).toBe(withoutIds(line));
    }
  }
  await replay('README.md', server.url);
});

test("the README's program", async () => {
  const program = block('README.md', 'js').replace('ws://127.0.0.1:1728', (await startServer()).url);
  const { stdout } = await launch(process.execPath, ['--input-type=module'], { cwd: ROOT, input: program }).exited;
  expect(stdout).toBe('Buy milk\n');
});

test("the server page's commands", async () => {
  await replay('docs/server.md', (await startServer()).url);
});

test('the server page has every flag of serve, and the default of every limit', async () => {
  const help = (await runCli(['serve', '--help'])).stdout.replaceAll(/\s+/g, ' ');
  const manual = page('docs/server.md').replaceAll(/ +/g, ' ');
  for (const [, flag] of help.matchAll(/(--[a-z-]+) </g)) expect(manual).toContain(`| \`${flag}`);
  const limits = [...help.matchAll(/(--[a-z-]+) <(?:size|n|seconds)>.*?default: (\w+)/g)];
  expect(limits).not.toEqual([]);
  for (const [, flag, value] of limits) expect(manual).toMatch(RegExp(`\\| \`${flag}( [A-Z]+)?\` \\| ${value} \\|`));
});

test("the server page's program", async () => {
  const cwd = scratchFolder();
  mkdirSync(path.join(cwd, 'node_modules'));
  symlinkSync(ROOT, path.join(cwd, 'node_modules/tellwire'));
  symlinkSync(path.join(ROOT, 'node_modules/express'), path.join(cwd, 'node_modules/express'));
  copyFileSync(path.join(ROOT, 'sdef/ToDo.sdef'), path.join(cwd, 'Notes.sdef'));
  writeFileSync(path.join(cwd, 'program.mjs'), block('docs/server.md', 'js'));

  const { output, stop } = launch(process.execPath, ['program.mjs'], { cwd, env: { PORT: '0', NO_COLOR: '1' } });
  await expect.poll(() => output.stdout + output.stderr).toMatch(/^\d+\n$/);
  const url = `http://127.0.0.1:${output.stdout.trim()}/notes`;
  expect((await fetch(`${url}/dictionary`)).status).toBe(200);
  const client = await Client.connect(url);
  expect(await client.count(every('task'))).toBe(0);
  expect([(await stop()).status, await client.closed]).toEqual([0, 1001]);
});

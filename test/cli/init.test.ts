import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT, runCli, runShell, spawnServer } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

function projectWithTellwire() {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, 'package.json'), '{}');
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(ROOT, path.join(folder, 'node_modules/tellwire'));
  return folder;
}

test.each([
  ['a new folder', () => path.join(scratchFolder(), 'my apps/notebook')],
  ['a project that has tellwire installed', projectWithTellwire],
])('the starter does as init says, in %s', async (_, makeFolder) => {
  const cwd = makeFolder();
  const { status, stdout } = await runCli(['init', cwd]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('tellwire serve app.ts')]);

  const { url } = await spawnServer(['app.ts'], { cwd });
  const script = ['set -e', 'tellwire() { node dist/cli/main.js "$@"; }', ...stdout.match(/tellwire call .*/g)!];
  const calls = await runShell(script.join('\n'), { cwd: ROOT, env: { TELLWIRE_URL: url } });
  expect(calls).toMatchObject({ status: 0, stderr: '' });
  expect(JSON.parse(calls.stdout.replace(/^null/, ''))).toEqual([{ name: 'Welcome', 'word count': 6 }]);
});

test('the starter and the typed example compile', async () => {
  const cwd = projectWithTellwire();
  await runCli(['init', '.'], { cwd });
  const tsc = [
    path.join(ROOT, 'node_modules/typescript/bin/tsc'),
    ...'--noEmit --strict --skipLibCheck --module nodenext'.split(' '),
  ];
  const files = ['app.ts', path.join(ROOT, 'examples/shopping-list/app.ts')];
  expect(await launch(process.execPath, [...tsc, ...files], { cwd }).exited).toMatchObject({ stdout: '', status: 0 });
});

test('init writes nothing if one of its files is there', async () => {
  const file = scratchFile('Notebook.sdef', 'mine');
  const folder = path.dirname(file);
  expect(await runCli(['init', folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already has Notebook.sdef'),
  });
  expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['Notebook.sdef'], 'mine']);
});

test('init says why it cannot make the folder', async () => {
  const file = scratchFile('notebook', 'mine');
  expect(await runCli(['init', file])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^tellwire: Can't write in .*\n$/),
  });
});

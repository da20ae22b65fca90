import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT } from '../../support/cli.js';
import { examplesIn } from '../../support/pages.js';
import { startChains } from './reminders.js';

const page = readFileSync(path.join(ROOT, 'docs/chains.md'), 'utf8');

function rowsUnder(heading: string) {
  const section = page.split(`## ${heading}\n`)[1].split('\n## ')[0];
  const rows = [...section.matchAll(/^\| `(.+?)` +\| `(.+?)` +\|$/gm)];
  expect(rows).not.toEqual([]);
  return rows;
}

test("the page's program prints what its comments say", async () => {
  const [program] = examplesIn('docs/chains.md', 'js');
  const comments = [...program.matchAll(/; \/\/ (.*\n)/g)].map(([, comment]) => comment);
  const { exited } = launch(process.execPath, ['--input-type=module'], {
    cwd: ROOT,
    input: program,
    env: { FORCE_COLOR: '0' },
  });
  expect(await exited).toEqual({ status: 0, stderr: '', stdout: comments.join('') });
});

test("the page's tables say what each chain and condition means", async () => {
  const { app } = await startChains(path.join(ROOT, 'sdef/ToDo.sdef'));
  await app.make('task', { name: 'Tea' });
  const evaluate = (source: string) =>
    new Function('app', 'home', 'tea', `return ${source}`)(app, app.lists.byName('Home'), app.tasks.byName('Tea'));
  for (const [, source, words] of rowsUnder('Objects and locations')) expect(String(evaluate(source))).toBe(words);
  for (const [, source, words] of rowsUnder('Conditions')) {
    const tasks = app.tasks.whose(evaluate(source));
    expect(String(tasks)).toBe(`every task whose ${words}`);
    expect(await tasks.count()).toBeTypeOf('number');
  }
});

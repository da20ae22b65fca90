import { copyFileSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT } from '../support/cli.js';
import { examplesIn } from '../support/pages.js';
import { scratchFolder, writeDictionary } from '../support/scratch.js';

const [plain, withVitest] = examplesIn('docs/testing.md', 'js');

/** A user's project, with the package installed and one program. */
function project(name: string, source: string, dictionary = path.join(ROOT, 'examples/notebook/Notebook.sdef')) {
  const cwd = scratchFolder();
  mkdirSync(path.join(cwd, 'node_modules'));
  symlinkSync(ROOT, path.join(cwd, 'node_modules/tellwire'));
  copyFileSync(dictionary, path.join(cwd, path.basename(dictionary)));
  writeFileSync(path.join(cwd, name), source);
  return cwd;
}

test('the first program', async () => {
  const { exited } = launch(process.execPath, ['main.mjs'], { cwd: project('main.mjs', plain) });
  expect(await exited).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('the vitest file', async () => {
  const vitest = path.join(ROOT, 'node_modules/vitest/vitest.mjs');
  const cwd = project('archive.test.mjs', withVitest);
  const { exited } = launch(process.execPath, [vitest, 'run'], { cwd, env: { NO_COLOR: '1' } });
  expect(await exited).toMatchObject({ status: 0, stdout: expect.stringMatching(/Tests +1 passed/) });
});

test('a server that is left open neither keeps the process alive nor leaves a file', async () => {
  const cwd = project('main.mjs', `import { launch } from 'tellwire/testing'; await launch();`);
  const TMPDIR = scratchFolder();
  const { exited } = launch(process.execPath, ['main.mjs'], { cwd, env: { TMPDIR } });
  expect(await exited).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('the client and the kit together', async () => {
  const dictionary = writeDictionary(
    `<class-extension extends="application"><element type="list"/><element type="reminder"/></class-extension>
    <class name="list"><element type="reminder"/><property name="name" type="text"/></class>
    <class name="reminder">
      <property name="name" type="text"/><property name="due date" type="date"/>
      <property name="priority" type="integer"/><property name="completed" type="boolean"/>
    </class>`,
    'Reminders',
  );
  const source = `
    import { execFile } from 'node:child_process';
    import { promisify } from 'node:util';
    import { connect } from 'tellwire/client';
    import { launch } from 'tellwire/testing';

    const server = await launch('Reminders.sdef', { setup: 'make new list with properties {name:"Home"}' });
    const app = await connect(server.url);
    const home = app.lists.byName('Home');
    const tea = await home.make('reminder', { name: 'Tea', dueDate: new Date('2027-01-05T09:00Z'), priority: 5 });
    await home.reminders.whose({ completed: false, priority: { gte: 3 } }).completed.set(true);
    console.log(await tea.dueDate.get(), await home.reminders.byIndex(1).completed.get());
    const script = 'tell application "Reminders" to name of every reminder';
    console.log((await promisify(execFile)('osascript', ['-e', script], { env: server.env })).stdout.trim());
    await server.reset();
    console.log(await app.lists.name.get(), await app.reminders.count());
    await app.close();
    await server.close();`;
  const cwd = project('main.mjs', source, dictionary);
  const { exited } = launch(process.execPath, ['main.mjs'], { cwd, env: { FORCE_COLOR: '0' } });
  expect(await exited).toEqual({ status: 0, stdout: "2027-01-05T09:00:00.000Z true\nTea\n[ 'Home' ] 0\n", stderr: '' });
});

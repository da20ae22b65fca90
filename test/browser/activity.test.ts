import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { startWithClient, WORKSHOP } from './explorer.js';
import { expectAccessible, openPage } from './kit.js';

const OFFLINE = /ERR_CONNECTION|ERR_EMPTY|WebSocket/;

async function openActivity(server, options?) {
  const page = await openPage(server, '#/activity', options);
  const rows = page.getByRole('list', { name: 'Steps' }).locator('> li');
  const step = (seq) => rows.filter({ has: page.getByText(`#${seq}`, { exact: true }) });
  const goTo = (name) => page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name }).click();
  return { page, rows, step, goTo, textOf: (seq) => () => step(seq).innerText() };
}

const script = (client, source) => client.call('run script', { source });

test("a change's script can be copied, opened and run, and the user's draft is kept", async () => {
  const server = await startServer();
  const client = await server.connect();
  const { page, goTo, textOf } = await openActivity(server, { permissions: ['clipboard-read'] });
  await page.getByText('No activity yet').waitFor();
  await expectAccessible(page);
  await goTo('Script');
  await page.getByRole('textbox', { name: 'Script' }).fill('log "mine"');
  await goTo('Activity');

  const name = '<img src=x> "Tea"';
  await client.make('task', { name, priority: 2 });
  const statement = 'make new task with properties {name:"<img src=x> \\"Tea\\"", priority:2}';
  await expect.poll(textOf(1)).toContain(statement);
  expect(await textOf(1)()).toContain(`Made task “${name}”`);
  await page.getByRole('button', { name: 'Copy step 1' }).click();
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe(
    `tell application "To Do"\n\t${statement}\nend tell\n`,
  );

  await page.getByRole('button', { name: 'Open step 1' }).click();
  await page.getByRole('button', { name: 'Run' }).click();
  await expect.poll(() => client.get({ $property: 'name', of: { $element: 'task' } })).toEqual([name, name]);
  await page.getByRole('button', { name: 'Restore earlier draft' }).click();
  expect(await page.getByRole('textbox', { name: 'Script' }).innerText()).toBe('log "mine"');
});

test('an object with no name goes by what the Explorer calls it', async () => {
  const { server, other } = await startWithClient(WORKSHOP);
  await other.make('maker', { 'first name': 'Ada', 'last name': 'Byron' });
  const { textOf } = await openActivity(server);
  await expect.poll(textOf(1)).toContain('Made maker “Ada Byron”');
});

test('earlier steps show on arrival, and say which values have changed since', async () => {
  const server = await startServer();
  await script(await server.connect(), 'make new task\nset priority of task 1 to 1\nset priority of task 1 to 2');
  const { page, rows, textOf } = await openActivity(server, { viewport: { width: 360, height: 640 } });
  await expect.poll(textOf(2)).toContain('The priority of task id "1" has been set since.');
  expect(await rows.first().innerText()).toMatch(
    /^#3\s+earlier\s+Set priority.*\s+set priority of task id "1" to 2\s*$/,
  );
  expect(await page.getByRole('region', { name: 'Activity' }).evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(
    0,
  );
  await expectAccessible(page);
});

test('it goes on collecting behind another page, while paused, and after a restart', async () => {
  const server = await startServer();
  const { page, rows, step, goTo, textOf } = await openActivity(server, { expectedErrors: OFFLINE });
  await page.getByText('No activity yet').waitFor();
  await goTo('Dictionary');
  await script(await server.connect(), 'repeat 60 times\nmake new tag\nend');
  await goTo('Activity');
  await expect.poll(() => rows.count()).toBe(60);

  await page.getByRole('button', { name: 'Pause' }).click();
  const restarted = await server.restart({ server: { port: Number(new URL(server.url).port) } });
  const client = await restarted.connect();
  await client.make('list', { name: 'After' });
  expect(await step(61).count()).toBe(0);
  await page.getByRole('button', { name: 'Resume' }).click();
  await expect.poll(textOf(61)).toContain('make new list with properties {name:"After"}');
  expect(await rows.count()).toBe(61);

  await script(client, 'repeat 200 times\nmake new tag\nend');
  await step(261).waitFor();
  expect(await rows.count()).toBe(200);
  await page.getByRole('button', { name: 'Clear' }).click();
  await page.getByText('No activity yet').waitFor();
});

test('it says that steps were missed if the feed cannot be resumed, and goes on', async () => {
  const server = await startServer();
  await script(await server.connect(), 'make new tag\nmake new tag\nmake new tag');
  const { page, rows, step } = await openActivity(server, { expectedErrors: OFFLINE });
  await step(3).waitFor();
  const store = path.join(scratchFolder(), 'other.sqlite');
  const other = await server.restart({ store, server: { port: Number(new URL(server.url).port) } });
  await page.getByText('Some steps were missed here').waitFor();
  await (await other.connect()).make('list');
  await expect.poll(() => rows.first().innerText()).toContain('make new list');
});

test('a large step is written when asked for, and a truncated one is counted', async () => {
  const server = await startServer();
  const client = await server.connect();
  const { page, step, textOf } = await openActivity(server);
  await script(client, 'with transaction\nrepeat 150 times\nmake new tag\nend\nend');
  await page.getByRole('button', { name: 'Write as AppleScript' }).click();
  await expect.poll(textOf(1)).toContain('make new tag');
  await page.getByRole('button', { name: 'Show more' }).click();
  expect(await step(1).locator('pre').count()).toBe(150);

  await script(client, 'with transaction\nrepeat 7 times\nduplicate every tag to end\nend\nend');
  await expect.poll(textOf(2)).toMatch(/19,050 changes\s+A step of more than 1,000 changes is not written/);
});

test("an application's own event shows with its value, to a read-only token too", async () => {
  const server = await startServer({ server: { token: 'write', readToken: 'read' }, app: bell() });
  await (await server.connect()).call('ring');
  const { page, textOf } = await openActivity(server, { expectedErrors: /401/ });
  await page.getByLabel('Token').fill('read');
  await page.keyboard.press('Enter');
  await expect.poll(textOf(1)).toMatch(/The application sent “rang”\s+\{times:2\}/);
});

function bell() {
  const folder = scratchFolder();
  const sdef = '<dictionary><suite name="Bell" code="Bell"><command name="ring" code="Bellring"/></suite></dictionary>';
  writeFileSync(path.join(folder, 'Bell.sdef'), sdef);
  const code = `export default {
    dictionary: 'Bell.sdef',
    commands: { ring: ({ emit }) => emit('rang', { times: 2 }) },
  };`;
  writeFileSync(path.join(folder, 'bell.mjs'), code);
  return path.join(folder, 'bell.mjs');
}

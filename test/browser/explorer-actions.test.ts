import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, writeDictionary } from '../support/scratch.js';
import {
  button,
  enter,
  expectRows,
  field,
  problemWith,
  propertyOf,
  row,
  selectedRow,
  startWithClient,
  WORKSHOP,
} from './explorer.js';
import { expectAccessible, openPage } from './kit.js';

async function startWithList() {
  const { server, other } = await startWithClient();
  const home = await other.make('list', { name: 'Home' });
  for (const name of ['Tea', 'Milk', 'Jam']) await other.make('task', { name }, home);
  return { server, other, home };
}

test('making an object shows each broken rule beside its field, and loses nothing', async () => {
  const { server, other } = await startWithClient(WORKSHOP);
  const page = await openPage(server, '#/explorer/tool');
  await page.getByText('No tools yet').waitFor();
  expect(await page.getByText('Select a row').count()).toBe(0);
  await button(page, 'Make the first tool').click();
  await field(page, 'Class').selectOption({ label: 'power tool' });
  await field(page, 'Watts').fill('700');
  await enter(page, 'Stock', '-2');
  await expect.poll(() => problemWith(page, 'Name')).toBe('It is required.');
  expect(await problemWith(page, 'Stock')).toMatch(/at least 0/);
  await expect.poll(() => page.locator(':focus').getAttribute('aria-label')).toBe('Name');
  await expectAccessible(page);

  const ada = await other.make('maker', { 'first name': 'Ada', 'last name': 'Byron' });
  await page.keyboard.type('Drill');
  await field(page, 'Keeper').click();
  await page.getByRole('option', { name: 'Ada Byron' }).waitFor();
  await page.keyboard.press('Escape');
  await field(page, 'Keeper').click();
  await enter(page, 'Name or id', 'ada');
  await field(page, 'Keeper').getByText('Ada Byron').waitFor();
  await field(page, 'Stock').fill('2');
  await button(page, 'Make').click();

  await expect.poll(() => selectedRow(page).textContent()).toBe('Drill');
  expect(await other.get({ $element: 'power tool' }, { properties: ['name', 'stock', 'watts', 'keeper'] })).toEqual([
    { name: 'Drill', stock: 2, watts: 700, keeper: ada },
  ]);
});

test('a copy comes after its original, and one that would break a rule asks what should differ', async () => {
  const { server, other } = await startWithClient(WORKSHOP);
  await other.make('bench', { name: 'Oak' });
  await other.make('bench', { name: 'Ash' });
  await other.make('tool', { name: 'Saw' });
  const page = await openPage(server, '#/explorer/bench');
  await row(page, 'Oak').click();
  await page.keyboard.press('ControlOrMeta+d');
  await expectRows(page, ['Oak', 'Oak', 'Ash']);
  await expect.poll(() => page.getByRole('row', { selected: true }).getAttribute('aria-rowindex')).toBe('3');

  await page.getByRole('link', { name: 'Tools' }).click();
  await row(page, 'Saw').click();
  await button(page, 'Duplicate').click();
  await page.getByText('An exact copy would break a rule').waitFor();
  await enter(page, 'Name', 'Hacksaw');
  await expectRows(page, ['Saw', 'Hacksaw']);
});

test('rows are reordered by keyboard, by button and by dragging', async () => {
  const { server } = await startWithList();
  const page = await openPage(server, '#/explorer/list/1/task');
  await row(page, 'Tea').click();
  for (let n = 0; n < 3; n++) await page.keyboard.press('Alt+ArrowDown');
  await page.getByText('It is already last.').waitFor();
  await expectRows(page, ['Milk', 'Jam', 'Tea']);
  await button(page, 'Move up').click();
  await expectRows(page, ['Milk', 'Tea', 'Jam']);
  await row(page, 'Jam').dragTo(row(page, 'Milk'), { targetPosition: { x: 20, y: 4 } });
  await expectRows(page, ['Jam', 'Milk', 'Tea']);
  await row(page, 'Jam').dragTo(row(page, 'Milk'), { targetPosition: { x: 20, y: 24 } });
  await expectRows(page, ['Milk', 'Jam', 'Tea']);
});

test('reordering never changes an owner, which the container field does', async () => {
  const { server, other, home } = await startWithList();
  const loose = await other.make('task', { name: 'Loose' });
  const page = await openPage(server, '#/explorer/task');
  await row(page, 'Loose').click();
  await page.keyboard.press('Alt+ArrowUp');
  await page.getByText('“Jam” belongs to “Home”').waitFor();
  await expectAccessible(page);
  expect(await other.get(propertyOf(loose, 'container'))).toEqual({ $application: true });
  await field(page, 'Container').click();
  await enter(page, 'Name or id', 'home');
  await expect.poll(() => other.get(propertyOf(loose, 'container'))).toEqual(home);
});

test('an object is linked and unlinked without being deleted', async () => {
  const { server, other } = await startWithList();
  const tag = await other.make('tag', { name: 'Errand' });
  const page = await openPage(server, '#/explorer/task/2/tag');
  await button(page, 'Add an existing tag…').click();
  await page.getByRole('option', { name: 'Errand' }).click();
  await expectRows(page, ['Errand']);
  await button(page, 'Remove from this task').click();
  await page.getByText('No tags yet').waitFor();
  expect(await other.get({ $element: 'tag' })).toEqual([tag]);
});

test('deleting shows first what goes with it, and can be undone and redone', async () => {
  const { server, other, home } = await startWithList();
  await other.make('list', { name: 'Work' });
  const page = await openPage(server, '#/explorer/list');
  await row(page, 'Home').click();
  await page.keyboard.press('Delete');
  await page.getByText('3 tasks will be deleted with it').waitFor();
  await other.make('task', { name: 'Late' }, home);
  await page.getByText('Tea, Milk, Jam, Late').waitFor();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  expect(await other.count({ $element: 'task' })).toBe(4);

  await button(page, 'Delete…').click();
  await button(page, 'Delete').click();
  await expectRows(page, ['Work']);
  await expect.poll(() => page.locator(':focus').getAttribute('role')).toBe('grid');
  await page.keyboard.press('ControlOrMeta+z');
  await expectRows(page, ['Home', 'Work']);
  await button(page, 'Redo').click();
  await expectRows(page, ['Work']);
  await button(page, 'Redo').click();
  await page.getByText(/nothing to redo/i).waitFor();
});

test('the preview tells of objects that would change, and of a rule that forbids the deletion', async () => {
  const { server, other } = await startWithClient(WORKSHOP);
  const ada = await other.make('maker', { 'first name': 'Ada', 'last name': 'Byron' });
  const saw = await other.make('tool', { name: 'Saw', keeper: ada, users: [ada] });
  const page = await openPage(server, `#/explorer/maker/${ada.id}`);
  await button(page, 'Delete…').click();
  await page.getByRole('alert').getByText('“keeper” of tool “Saw” still refers to').waitFor();
  expect(await button(page, 'Delete').isDisabled()).toBe(true);
  await other.set(propertyOf(saw, 'keeper'), null);
  await page.getByText('1 tool will stay, but change').waitFor();
});

test('a document is saved, reverted, closed and opened', async () => {
  const documents = scratchFolder();
  const app = writeDictionary(`<dictionary title="Pad" xmlns:xi="http://www.w3.org/2003/XInclude">
    <xi:include href="file:///System/Library/ScriptingDefinitions/CocoaStandard.sdef"/>
    <suite name="Pad Suite" code="Padd">
      <class-extension extends="document"><property name="topic" code="Ptop" type="text"/></class-extension>
    </suite></dictionary>`);
  const { server, other } = await startWithClient({ app, documents });
  const taken = await other.make('document');
  await other.call('save', { target: taken, in: 'plan.json' });
  await other.call('close', { target: taken });
  const saved = () => readFileSync(path.join(documents, 'plan.json'), 'utf8');
  const page = await openPage(server, '#/explorer/document');
  const modified = page.getByRole('group', { name: 'Modified' });

  await button(page, 'New document').click();
  await enter(page, 'Topic', 'Bees');
  await page.getByRole('group', { name: 'Document' }).getByRole('button', { name: 'Save', exact: true }).click();
  await enter(page, 'File', '../plan.json');
  await expect.poll(() => problemWith(page, 'File')).toMatch(/documents folder/);
  await enter(page, 'File', 'plan.json');
  await button(page, 'Replace').waitFor();
  await expectAccessible(page);
  expect(saved()).not.toContain('Bees');
  await button(page, 'Replace').click();
  await expect.poll(saved).toContain('Bees');

  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await enter(page, 'Topic', 'Wasps');
  await modified.getByText('Yes').waitFor();
  await other.call('save', { target: { $element: 'document', index: 1 } });
  await modified.getByText('No').waitFor();
  await enter(page, 'Topic', 'Moths');
  await button(page, 'Revert').click();
  await expect.poll(() => field(page, 'Topic').inputValue()).toBe('Wasps');

  await enter(page, 'Topic', 'Ants');
  await modified.getByText('Yes').waitFor();
  await button(page, 'Close').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByText('No documents yet').waitFor();
  expect(saved()).toContain('Ants');

  await button(page, 'Open…').click();
  await enter(page, 'File', 'absent.json');
  await expect.poll(() => problemWith(page, 'File')).toMatch(/absent\.json/);
  await button(page, 'plan.json').click();
  expect(await field(page, 'Topic').inputValue()).toBe('Ants');
});

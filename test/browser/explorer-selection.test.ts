import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { button, enter, expectRows, field, row, selectedRow, startWithClient, WORKSHOP } from './explorer.js';
import { expectAccessible, openPage } from './kit.js';

const TASKS = { $element: 'task' };

async function openTasks(setup?, options?) {
  const { server, other } = await startWithClient(setup);
  for (const name of ['Tea', 'Milk', 'Teapot', 'Jam']) await other.make('task', { name });
  return { other, page: await openPage(server, '#/explorer/task', options) };
}

const expectSelected = (page: Page, names: string[]) =>
  expect.poll(() => selectedRow(page).allTextContents()).toEqual(names);

test('the mouse and the keyboard select several rows, and the address keeps them', async () => {
  const { page } = await openTasks();
  await row(page, 'Teapot').click();
  await row(page, 'Tea').click({ modifiers: ['Shift'] });
  await expectSelected(page, ['Tea', 'Milk', 'Teapot']);
  await row(page, 'Milk').click({ modifiers: ['ControlOrMeta'] });
  await row(page, 'Jam').click({ modifiers: ['ControlOrMeta'] });
  await page.reload();
  await expectSelected(page, ['Tea', 'Teapot', 'Jam']);
  await page.getByRole('heading', { name: '3 tasks selected' }).waitFor();
  await expectAccessible(page);

  await row(page, 'Milk').click();
  for (const [key, names] of [
    ['Shift+ArrowDown', ['Milk', 'Teapot']],
    ['Shift+End', ['Milk', 'Teapot', 'Jam']],
    ['Shift+Home', ['Tea', 'Milk']],
    ['ArrowDown', ['Milk']],
    ['ControlOrMeta+a', ['Tea', 'Milk', 'Teapot', 'Jam']],
    ['Escape', []],
  ]) {
    await page.keyboard.press(key);
    await expectSelected(page, names);
  }
});

test('several are duplicated, and deleted, in one step each', async () => {
  const { page } = await openTasks();
  await row(page, 'Tea').click();
  await row(page, 'Jam').click({ modifiers: ['ControlOrMeta'] });
  await button(page, 'Duplicate').click();
  await expectRows(page, ['Tea', 'Tea', 'Milk', 'Teapot', 'Jam', 'Jam']);
  await expect.poll(() => new URL(page.url()).hash).toBe('#/explorer/task/6?with=5');

  await page.getByRole('grid').press('Delete');
  await page.getByRole('heading', { name: 'Delete 2 tasks?' }).waitFor();
  await button(page, 'Delete').click();
  await expectRows(page, ['Tea', 'Milk', 'Teapot', 'Jam']);
  await button(page, 'Undo').click();
  await expectRows(page, ['Tea', 'Tea', 'Milk', 'Teapot', 'Jam', 'Jam']);
});

test('an object that has left the table is not deleted with the rest', async () => {
  const { page, other } = await openTasks();
  await row(page, 'Tea').click();
  await page.keyboard.press('ControlOrMeta+a');
  await other.call('delete', { target: { ...TASKS, name: 'Jam' } });
  await field(page, 'Search tasks').fill('tea');
  await page.getByRole('heading', { name: '2 tasks selected' }).waitFor();
  await button(page, 'Delete…').click();
  await button(page, 'Delete').click();
  await expect.poll(() => other.get({ $property: 'name', of: TASKS })).toEqual(['Milk']);
});

test('a range may run past the rows that have been fetched', async () => {
  const { page, other } = await openTasks();
  for (let doubling = 0; doubling < 6; doubling++) await other.call('duplicate', { target: TASKS });
  await page.getByRole('link', { name: 'Tasks 256' }).waitFor();
  await page.locator('[role=grid][aria-rowcount="257"][aria-busy=false]').waitFor();
  await row(page, 'Tea').click();
  await page.keyboard.press('Shift+End');
  await page.getByRole('heading', { name: '256 tasks selected' }).waitFor();
  await page.keyboard.press('Shift+ArrowUp');
  await page.getByRole('heading', { name: '255 tasks selected' }).waitFor();
});

test('copies that would break a rule are refused together', async () => {
  const { server, other } = await startWithClient(WORKSHOP);
  for (const name of ['Saw', 'Awl']) await other.make('tool', { name });
  const page = await openPage(server, '#/explorer/tool/2?with=1');
  await button(page, 'Duplicate').click();
  await page.getByText('Duplicate these one at a time').waitFor();
  expect(await other.count({ $element: 'tool' })).toBe(2);
});

test('a read token can select several, and do nothing to them', async () => {
  const { page } = await openTasks({ server: { token: 'writer', readToken: 'reader' } }, { expectedErrors: /401/ });
  await enter(page, 'Token', 'reader');
  await row(page, 'Tea').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('Delete');
  await page.getByRole('heading', { name: '4 tasks selected' }).waitFor();
  expect(await page.getByRole('button', { name: /Delete|Duplicate/ }).count()).toBe(0);
});

import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { defineApplication, TellwireError } from '../../src/index.js';
import { scratchFile } from '../support/scratch.js';
import {
  button,
  enter,
  expectRows,
  field,
  problemWith,
  propertyOf,
  row,
  startWithClient,
  WORKSHOP,
} from './explorer.js';
import { expectAccessible, openPage } from './kit.js';

async function openTool(properties = {}, options = {}) {
  const { server, other } = await startWithClient(WORKSHOP);
  const tool = await other.make('tool', { name: 'Chisel', ...properties });
  const page = await openPage(server, `#/explorer/tool/${tool.id}`, options);
  await field(page, 'Name').waitFor();
  const expectStored = (name: string, value: unknown) =>
    expect.poll(() => other.get(propertyOf(tool, name))).toEqual(value);
  return { page, other, tool, expectStored };
}

async function pick(page: Page, opener: string, search: string) {
  await field(page, opener).click();
  await enter(page, 'Name or id', search);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

test('text, numbers, booleans and enumerations are saved exactly', async () => {
  const { page, expectStored } = await openTool({ notes: 'One\r\nTwo' });
  await field(page, 'Notes').press('ControlOrMeta+End');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('Three');
  await page.keyboard.press('Tab');
  await expectStored('notes', 'One\r\nTwo\r\nThree');
  await enter(page, 'Stock', ' 12 ');
  await expectStored('stock', 12);
  await enter(page, 'Price', '12345678901234567890.10');
  await expectStored('price', { $decimal: '12345678901234567890.1' });
  await expect.poll(() => field(page, 'Price').inputValue()).toBe('12345678901234567890.1');
  await field(page, 'Sharp').check();
  await expectStored('sharp', true);
  await field(page, 'State').selectOption({ label: 'worn' });
  await expectStored('state', 'worn');
  await enter(page, 'Manual', 'papers/chisel.pdf');
  await expectStored('manual', { $file: 'papers/chisel.pdf' });
  await page.locator('input[type=file]').setInputFiles(scratchFile('photo.png', new Uint8Array([0, 1, 255])));
  await expectStored('photo', { $data: 'AAH/' });
  await expectAccessible(page);
});

test('a date is in the time zone of the browser, and half of one clears nothing', async () => {
  const { page, expectStored } = await openTool({}, { timezoneId: 'Asia/Tokyo' });
  await field(page, 'Bought').fill('2026-03-05T09:30');
  await expectStored('bought', { $date: '2026-03-05T00:30:00.000Z' });
  await field(page, 'Bought').focus();
  await page.keyboard.type('1224');
  await page.keyboard.press('Enter');
  await expectStored('bought', { $date: '2026-12-24T00:30:00.000Z' });

  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  await page.getByRole('alert').getByText('Fill in the whole date').waitFor();
  await expectStored('bought', { $date: '2026-12-24T00:30:00.000Z' });
  await page.keyboard.press('Escape');
  expect(await field(page, 'Bought').inputValue()).toBe('2026-12-24T09:30');
  await button(page, 'Bought, clear').click();
  await expectStored('bought', null);
});

test('references are picked by name, also among objects that lie deep', async () => {
  const { page, other, expectStored } = await openTool();
  const ada = await other.make('maker', { 'first name': 'Ada', 'last name': 'Byron' });
  const alan = await other.make('maker', { 'first name': 'Alan', 'last name': 'Stone' });
  const tray = await other.make('drawer', { name: 'Tray' }, await other.make('drawer', {}, await other.make('bench')));

  await field(page, 'Keeper').click();
  await page.getByRole('option', { name: 'Alan Stone' }).waitFor();
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expectStored('keeper', alan);
  await row(page, 'Alan Stone').waitFor();
  await pick(page, 'Home', 'tra');
  await expectStored('home', tray);
  await pick(page, 'Users, add', 'byron');
  await pick(page, 'Users, add', String(alan.id));
  await expectStored('users', [ada, alan]);
  await button(page, 'Users, item 1, clear').click();
  await expectStored('users', [alan]);
  await page.getByRole('link', { name: 'Home, go to it' }).click();
  await expectRows(page, ['Tray']);
});

test('lists, records, unions and any value have editors', async () => {
  const { page, expectStored } = await openTool({ uses: ['paring'] });
  await button(page, 'Uses, add').click();
  await page.keyboard.type('carving');
  await page.keyboard.press('Enter');
  await expectStored('uses', ['paring', 'carving']);
  await button(page, 'Uses, item 2, move up').click();
  await button(page, 'Uses, item 2, remove').click();
  await expectStored('uses', ['carving']);

  await button(page, 'Size, fill in').click();
  await enter(page, 'Size, width', '1.5');
  await enter(page, 'Size, unit', 'in');
  await expectStored('size', { width: 1.5, unit: 'in' });

  await enter(page, 'Code', '7');
  await expectStored('code', 7);
  await field(page, 'Code, type').selectOption({ label: 'text' });
  await enter(page, 'Code', '007');
  await expectStored('code', '007');

  await field(page, 'Extra, type').selectOption({ label: 'record' });
  await enter(page, 'Extra', '{"a": [1');
  await page.getByRole('alert').getByText('This is not JSON').waitFor();
  await enter(page, 'Extra', '{"a": [1]}');
  await expectStored('extra', { a: [1] });
  await expectAccessible(page);
});

test('a value that is refused stays in its field, beside the reason', async () => {
  const { page, other, expectStored } = await openTool();
  await other.make('tool', { name: 'Saw' });
  await enter(page, 'Stock', '-1');
  await expect.poll(() => problemWith(page, 'Stock')).toBe('It must be at least 0.');
  await enter(page, 'Name', 'saw');
  await expect.poll(() => problemWith(page, 'Name')).toMatch(/^It must be unique/);
  expect(await field(page, 'Name').inputValue()).toBe('saw');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  expect([await field(page, 'Name').inputValue(), await problemWith(page, 'Name')]).toEqual(['Chisel', null]);

  await enter(page, 'Stock', '2.5');
  await expect.poll(() => problemWith(page, 'Stock')).toMatch(/2\.5/);
  await enter(page, 'Stock', '2');
  await expectStored('stock', 2);
  expect(await problemWith(page, 'Stock')).toBe(null);
});

test('selecting another object saves the field that was being edited, or says why not', async () => {
  const { page, other, expectStored } = await openTool();
  const saw = await other.make('tool', { name: 'Saw' });
  await field(page, 'Notes').fill('Keep dry');
  await row(page, 'Saw').click();
  await expectStored('notes', 'Keep dry');
  expect(await other.get(propertyOf(saw, 'notes'))).toBe(null);

  await page.getByRole('heading', { name: 'Saw' }).waitFor();
  await field(page, 'Stock').fill('-1');
  await row(page, 'Chisel').click();
  await page.getByRole('status').getByText('The stock was not changed').waitFor();
});

test('changes from another client appear, and leave alone the field that is being edited', async () => {
  const { page, other, tool, expectStored } = await openTool();
  await field(page, 'Notes').pressSequentially('Ke dry');
  for (let n = 0; n < 4; n++) await page.keyboard.press('ArrowLeft');
  await other.set(propertyOf(tool, 'properties'), { name: 'Gouge', notes: 'Theirs', stock: 4 });
  await other.make('tool', { name: 'Awl' }, { $location: 'beginning' });
  await expectRows(page, ['Awl', 'Gouge']);
  await page.getByText('Changed elsewhere to “Theirs”').waitFor();
  expect(await field(page, 'Stock').inputValue()).toBe('4');

  await page.keyboard.type('ep');
  await page.keyboard.press('Enter');
  await expectStored('notes', 'Keep dry');
  await other.set(propertyOf(tool, 'notes'), 'Later');
  await expect.poll(() => field(page, 'Notes').inputValue()).toBe('Later');

  await other.call('delete', { target: tool });
  await page.getByText('This tool is not here').waitFor();
  await other.call('undo');
  await page.getByRole('heading', { name: 'Gouge' }).waitFor();
});

test("the application's own properties can be edited", async () => {
  const { page, other } = await openTool();
  await page.getByRole('link', { name: 'Application' }).click();
  await enter(page, 'Motto', 'Measure twice');
  await expect.poll(() => other.get({ $property: 'motto' })).toBe('Measure twice');
  await page.getByText('application "Workshop"').waitFor();
  await expectAccessible(page);
});

test('a property that the application fails to compute hides no other', async () => {
  const app = defineApplication({
    dictionary: WORKSHOP.app!,
    classes: { tool: { properties: { notes: { get: () => Promise.reject(new TellwireError(7, 'Out of ink.')) } } } },
  });
  const { server, other } = await startWithClient({ app });
  await other.make('tool', { name: 'Pen', stock: 3 });
  const page = await openPage(server, '#/explorer/tool');
  await row(page, 'Pen').click();
  await page.getByRole('group', { name: 'Notes' }).getByText('Out of ink.').waitFor();
  expect(await field(page, 'Stock').inputValue()).toBe('3');
  expect(await page.getByRole('alert').textContent()).toBe('Out of ink.');
});

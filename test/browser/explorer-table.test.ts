import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/client/index.js';
import { writeDictionary } from '../support/scratch.js';
import {
  button,
  enter,
  expectRows,
  field,
  propertyOf,
  row,
  selectedRow,
  startWithClient,
  WORKSHOP,
} from './explorer.js';
import { expectAccessible, openPage } from './kit.js';

/** Either is enough for the scrolling to be scaled. */
const MANY = import.meta.env.MODE === 'long' ? 1_000_000 : 200_000;

async function startWithTasks() {
  const { server, other } = await startWithClient();
  const home = await other.make('list', { name: 'Home' });
  for (const [name, priority] of Object.entries({ Tea: 2, Milk: 5, Teapot: 3, Jam: 1 })) {
    await other.make('task', { name, priority, completed: priority > 2 }, home);
  }
  return { server, other, home };
}

async function addFilter(page: Page, property: string, relation: string) {
  await button(page, 'Add a filter').click();
  await field(page, 'Property').selectOption(property);
  await field(page, 'Relation').selectOption(relation);
}

test('the way leads from the sidebar down into elements and back, and each place can be bookmarked', async () => {
  const { server } = await startWithTasks();
  const page = await openPage(server);
  const sidebar = page.getByRole('navigation', { name: 'The application’s elements' }).getByRole('link');
  await expect.poll(() => sidebar.allTextContents()).toEqual(['Application', 'Lists 1', 'Tasks 4', 'Tags 0']);
  await row(page, 'Home').click();
  await page.getByRole('navigation', { name: 'Elements', exact: true }).getByRole('link', { name: 'Tasks 4' }).click();
  await row(page, 'Milk').click();
  expect(page.url()).toBe(`${server.httpUrl}/#/explorer/list/1/task/3`);

  await page.reload();
  expect(await field(page, 'Name').inputValue()).toBe('Milk');
  expect(await selectedRow(page).textContent()).toBe('Milk');
  await expectAccessible(page);
  await page.getByRole('navigation', { name: 'The way here' }).getByRole('link', { name: 'Home' }).click();
  await expectRows(page, ['Home']);
  await row(page, 'Home').dblclick();
  await expectRows(page, ['Tea', 'Milk', 'Teapot', 'Jam']);
});

test('an object that the application does not list is found through its owners', async () => {
  const { server, other } = await startWithClient(WORKSHOP);
  const top = await other.make('drawer', { name: 'Top' }, await other.make('bench', { name: 'Oak' }));
  const tray = await other.make('drawer', { name: 'Tray' }, top);
  const page = await openPage(server, `#/explorer/drawer/${tray.id}`);
  await expectRows(page, ['Tray']);
  expect(page.url()).toBe(`${server.httpUrl}/#/explorer/bench/1/drawer/2/drawer/3`);
});

test('search, filters and order go to the server and into the address', async () => {
  const { server } = await startWithTasks();
  const page = await openPage(server, '#/explorer/task');
  await button(page, 'Priority').click();
  await expectRows(page, ['Jam', 'Tea', 'Teapot', 'Milk']);
  await button(page, 'Priority').click();
  await expectRows(page, ['Milk', 'Teapot', 'Tea', 'Jam']);
  await addFilter(page, 'priority', '≥');
  await enter(page, 'Value', '2');
  await expectRows(page, ['Milk', 'Teapot', 'Tea']);
  await field(page, 'Search tasks').fill('TEA');
  await expectRows(page, ['Teapot', 'Tea']);
  await page.reload();
  await expectRows(page, ['Teapot', 'Tea']);
  await expectAccessible(page);

  await enter(page, 'Value', 'high');
  await page.getByText(/Can't make "high"/).waitFor();
  await enter(page, 'Value', '9');
  await page.getByText('No tasks match').waitFor();
  await button(page, 'Show all tasks').click();
  await button(page, 'Priority').click();
  await expectRows(page, ['Tea', 'Milk', 'Teapot', 'Jam']);
});

test('the three forms of a specifier can be copied, and each finds the same objects', async () => {
  const { server, other } = await startWithClient(WORKSHOP);
  const ada = await other.make('maker', { 'first name': 'Ada', 'last name': 'Byron' });
  const notes = `"It's" a back\\slash, ${'and long '.repeat(20)}`;
  const tool = await other.make('power tool', { name: 'Saw', notes, state: 'worn', keeper: ada, users: [ada] });
  await other.set(propertyOf(tool, 'properties'), { bought: '2020-01-01', price: '2.5' });
  const awl = await other.make('tool', { name: 'Awl' });
  const drawer = await other.make('drawer', {}, await other.make('bench'));
  const app = await connect(server.url);
  onTestFinished(() => app.close());

  const where = JSON.stringify([
    ['notes', 'is', notes],
    ['state', 'is', 'worn'],
    ['class', 'is', 'power tool'],
    ['keeper', 'is', ada],
    ['users', 'contains', ada],
    ['price', '≥', { $decimal: '2.5' }],
    ['bought', 'is before', { $date: '2021-01-01T00:00:00.000Z' }],
    ['manual', 'is missing', null],
  ]);
  const cases = {
    [`/tool/${tool.id}`]: tool,
    [`/tool?${new URLSearchParams({ where })}`]: [tool],
    [`/tool/${tool.id}?with=${awl.id}`]: [tool, awl],
    '/maker?search=byron+ad': [ada],
    '/bench/4/drawer': [drawer],
  };
  const page = await openPage(server, '', { permissions: ['clipboard-read'] });
  async function copied(language: string) {
    await button(page, `Copy as ${language}`).click();
    return page.evaluate(() => navigator.clipboard.readText());
  }
  for (const [address, expected] of Object.entries(cases)) {
    await page.goto(`${server.httpUrl}/#/explorer${address}`);
    await page.reload();
    expect(await other.call('run script', { source: `get ${await copied('AppleScript')}` })).toEqual(expected);
    expect(await other.get(JSON.parse(await copied('JSON')))).toEqual(expected);
    const target = new Function('app', `return ${await copied('TypeScript')}`)(app);
    expect(await app.send('get', { target })).toEqual(expected);
  }
});

test('markup in names and in the dictionary stays text', async () => {
  const markup = '<img src=x onerror=alert(1)><b>';
  const app = writeDictionary(`<class-extension extends="application"><element type="a/b?c"/></class-extension>
    <class name="a/b?c" code="Mark" description="&lt;b&gt;bold"><property name="name" code="pnam" type="text"/></class>`);
  const { server, other } = await startWithClient({ app });
  await other.make('a/b?c', { name: markup });
  const page = await openPage(server);
  await page.getByText('<b>bold').waitFor();
  await row(page, markup).click();
  await button(page, 'Delete…').click();
  await page.getByRole('heading', { name: `Delete “${markup}”?` }).waitFor();
  expect(await page.locator('main img, main b').count()).toBe(0);
  expect(await page.getByRole('group', { name: 'TypeScript' }).textContent()).toContain("app.$elements('a/b?c')");
});

test('the keyboard goes through the rows, into the inspector and back', async () => {
  const { server } = await startWithTasks();
  const page = await openPage(server, '#/explorer/task');
  await row(page, 'Tea').waitFor();
  await page.getByRole('grid').focus();
  for (const [key, name] of Object.entries({ ArrowDown: 'Tea', End: 'Jam', ArrowUp: 'Teapot' })) {
    await page.keyboard.press(key);
    await expect.poll(() => selectedRow(page).textContent()).toBe(name);
  }
  expect(await page.getByRole('grid').getAttribute('aria-activedescendant')).toBe(
    await page.getByRole('row', { selected: true }).getAttribute('id'),
  );
  await page.getByRole('heading', { name: 'Teapot' }).waitFor();
  await page.keyboard.press('Enter');
  expect(await page.locator(':focus').inputValue()).toBe('Teapot');

  await page.keyboard.type('Big ');
  await page.keyboard.press('Escape');
  expect(await page.locator(':focus').inputValue()).toBe('Teapot');
  await page.keyboard.press('Escape');
  expect(await page.locator(':focus').getAttribute('role')).toBe('grid');
});

test('the keyboard goes down into elements and up again', async () => {
  const { server } = await startWithTasks();
  const page = await openPage(server, '#/explorer/list');
  await row(page, 'Home').click();
  await page.keyboard.press('ControlOrMeta+ArrowDown');
  await expectRows(page, ['Tea', 'Milk', 'Teapot', 'Jam']);
  await page.keyboard.press('ControlOrMeta+ArrowUp');
  await expect.poll(() => selectedRow(page).textContent()).toBe('Home');
});

test(`it scrolls through ${MANY} rows, and fetches only those that show`, { timeout: 600_000 }, async () => {
  const app = writeDictionary(`<class-extension extends="application"><element type="bead"/></class-extension>
    <class name="bead" code="Bead">
      <property name="name" code="pnam" type="text"/>
      <property name="size" code="Size" type="integer"/>
      <property name="index" code="pidx" type="integer" access="r"/>
    </class>`);
  const { server, other } = await startWithClient({ app, limits: { workSeconds: 600 } });
  await other.make('bead', { name: 'Plain' });
  for (let count = 1; count < MANY; count *= 2) {
    const target = { $element: 'bead', from: 1, to: Math.min(count, MANY - count) };
    await other.call('duplicate', { target, to: { $location: 'end' }, $select: '$[0]' });
  }
  const named = async (index: number, name: string) => {
    await other.set(propertyOf({ $element: 'bead', index }, 'name'), name);
    return other.get<{ id: string }>({ $element: 'bead', index });
  };
  const middle = await named(MANY / 2, 'Middle');
  await named(MANY, 'Last');

  const page = await openPage(server, '#/dictionary');
  let received = 0;
  page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => (received += payload.length)));
  await page.goto(`${server.httpUrl}/#/explorer/bead`);
  await page.reload();
  const grid = page.getByRole('grid');
  /** How far into all the rows the top of the view is, in pixels. */
  const depth = () =>
    grid.evaluate((element) => {
      const first = element.querySelector('[role=rowgroup] [role=row]')!;
      const { top, height } = first.getBoundingClientRect();
      return (Number(first.ariaRowIndex) - 1) * height - (top - element.getBoundingClientRect().top);
    });
  const shows = (name: string) =>
    row(page, name).evaluate((cell) => {
      const { x, y, height } = cell.getBoundingClientRect();
      return document.elementFromPoint(x + 5, y + height / 2) === cell;
    });
  await row(page, 'Plain').waitFor();
  expect(await grid.getAttribute('aria-rowcount')).toBe(String(MANY + 1));

  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect.poll(() => shows('Last')).toBe(true);
  await grid.evaluate((element) => (element.scrollTop = (element.scrollHeight - element.clientHeight) / 2));
  await expect.poll(() => shows('Middle')).toBe(true);

  const before = await depth();
  await grid.hover();
  await page.mouse.wheel(0, 280);
  await expect.poll(depth).toBe(before + 280);

  await grid.press('Home');
  await expect.poll(depth).toBe(0);
  await grid.press('End');
  await expect.poll(() => selectedRow(page).textContent()).toBe('Last');
  await grid.press('Shift+Home');
  await page.getByText('At most 1,000 rows can be selected').waitFor();
  expect(page.url()).not.toContain('with=');
  for (const query of ['', '?sort=size', '?sort=-name']) {
    await page.goto(`${server.httpUrl}/#/explorer/bead/${middle.id}${query}`);
    await expect.poll(() => grid.getAttribute('aria-busy')).toBe('false');
    await expect.poll(() => shows('Middle')).toBe(true);
  }
  expect(await page.getByRole('row').count()).toBeLessThan(100);
  expect(received).toBeGreaterThan(0);
  expect(received).toBeLessThan(500_000);
});

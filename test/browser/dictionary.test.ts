import { expect, test } from 'vitest';
import { startServer } from '../support/server.js';
import { sdefFile, STUDIO } from '../web/studio.js';
import { expectAccessible, openPage } from './kit.js';

async function openStudio(address, options?) {
  const page = await openPage(await startServer({ app: sdefFile(STUDIO) }), address, options);
  const article = page.getByRole('article');
  const shows = (name) => article.getByRole('heading', { level: 2, name, exact: true }).waitFor();
  const fact = (label) => article.locator('dl > div', { hasText: label }).locator('dd');
  return { page, article, shows, fact };
}

test('the diagram leads to a class, whose links lead on to its relatives, types and commands', async () => {
  const { page, article, shows, fact } = await openStudio('#/dictionary');
  await shows('Studio');
  await expectAccessible(page);
  await page.getByRole('group', { name: 'What contains what' }).getByRole('link', { name: 'piece' }).click();
  await shows('piece');
  expect(await fact('Contained by').innerText()).toBe('application, shelf, label');
  expect(await article.getByRole('row', { name: /^name/ }).innerText()).toMatch(/required\s+unique in the application/);

  await fact('Subclasses').getByRole('link', { name: 'vase' }).click();
  await article.getByRole('heading', { name: 'Properties inherited from piece' }).waitFor();
  expect(await article.getByRole('row', { name: /^neck/ }).innerText()).toContain('<img src=x onerror=alert(1)> &amp;');
  await expectAccessible(page);

  await article
    .getByRole('row', { name: /^finishes/ })
    .getByRole('link', { name: 'finish', exact: true })
    .click();
  await article.getByRole('rowheader', { name: 'fine glaze' }).waitFor();
  await fact('Type of').getByRole('link', { name: 'aiming at of fire' }).click();
  await shows('fire');
  expect(await article.locator('pre').innerText()).toBe('fire piece\n    [aiming at finish]');
  expect(await fact('Responded to by').innerText()).toBe('piece, vase');
  await expectAccessible(page);

  await article.getByRole('link', { name: 'Studio' }).click();
  expect(await article.getByRole('row', { name: /^fire/ }).innerText()).toContain('Put pieces in the hot kiln.');
});

test('the keyboard finds a term, which has an address that lasts', async () => {
  const { page, article } = await openStudio('#/dictionary');
  await page.getByRole('searchbox').fill('gloss');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect.poll(() => new URL(page.url()).hash).toBe('#/dictionary/enumeration/finish/1%2F2%20gloss');
  await expectAccessible(page);
  await page.reload();
  expect(await article.locator('[aria-current] th').innerText()).toBe('1/2 gloss');

  await page.getByRole('searchbox').fill('shlef');
  await page.getByText('Did you mean “shelf”?').waitFor();
  await page.getByRole('searchbox').fill('shelves');
  await page.keyboard.press('Enter');
  await expect.poll(() => new URL(page.url()).hash).toBe('#/dictionary/class/shelf');
});

test('an address may spell its term loosely, and says so if there is no such term', async () => {
  const { page, shows } = await openStudio('#/dictionary/class/Shelves');
  await shows('shelf');
  await page.goto(page.url().replace('Shelves', 'kiln'));
  await page.getByText('The dictionary has no class “kiln”').waitFor();
});

test('a class leads to its objects in the Explorer', async () => {
  const server = await startServer();
  await (await server.connect()).make('task', { name: 'Tea' });
  const page = await openPage(server, '#/dictionary/class/task');
  await page.getByRole('link', { name: 'Show in Explorer' }).click();
  await page.getByRole('row', { name: /Tea/ }).waitFor();
  expect(new URL(page.url()).hash).toBe('#/explorer/task');
});

test('a narrow window shows the terms and the article in turn', async () => {
  const { page, shows } = await openStudio('#/dictionary', { viewport: { width: 360, height: 640 } });
  await page.getByRole('button', { name: 'Terms' }).click();
  await page.getByRole('link', { name: 'class piece' }).click();
  await shows('piece');
  const pane = page.getByRole('region', { name: 'Definition' });
  await expect
    .poll(() => pane.evaluate((it) => [it.scrollWidth - it.clientWidth, it.matches(':focus')]))
    .toEqual([0, true]);
  await expectAccessible(page);
});

import { expect, test } from 'vitest';
import { startServer } from '../support/server.js';
import { expectAccessible, openPage } from './kit.js';

test('each page has an address, and the Back button goes between them', async () => {
  const page = await openPage(await startServer());
  await expect.poll(() => page.title()).toBe('To Do – Explorer');
  await expectAccessible(page);
  await page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name: 'Activity' }).click();
  await page.reload();
  await expect.poll(() => page.title()).toBe('To Do – Activity');
  await page.goBack();
  await expect.poll(() => page.title()).toBe('To Do – Explorer');
});

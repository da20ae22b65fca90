import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { attach } from '../../src/server/attach.js';
import { router } from '../../src/server/router.js';
import { writeDictionary } from '../support/scratch.js';
import { startServer, type TestServer } from '../support/server.js';
import { button, enter, expectRows, field, propertyOf, row, startWithClient } from './explorer.js';
import { expectAccessible, openPage } from './kit.js';

const REFUSED = /status of 401/;
const AWAY = /ERR_CONNECTION|WebSocket connection to|status of (401|503)/;

const portOf = ({ url }: TestServer) => Number(new URL(url).port);

test('each page has an address, and the Back button goes between them', async () => {
  const page = await openPage(await startServer());
  await page.getByText('No lists yet').waitFor();
  expect(await page.title()).toBe('To Do – Explorer');
  await expectAccessible(page);
  await page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name: 'Activity' }).click();
  await page.reload();
  await expect.poll(() => page.title()).toBe('To Do – Activity');
  await page.goBack();
  await page.getByText('No lists yet').waitFor();
});

test('an address that leads nowhere says so', async () => {
  const server = await startServer();
  const page = await openPage(server, '#/explorer/unicorn');
  await page.getByText('Nothing is at this address').waitFor();
  await page.goto(`${server.httpUrl}/#/explorer/task/99?where=%5B%5B&sort=%E0%A4`);
  await page.getByText('This task is not here').waitFor();
  await page.goto(`${server.httpUrl}/#/explorer/list/99/task`);
  await page.getByText('Can’t show these tasks').waitFor();
});

test('it asks for the token, keeps it for the tab, and can forget it', async () => {
  const token = 'c2Vj/cmV0+==';
  const server = await startServer({ server: { token } });
  const page = await openPage(server, '#/explorer/tag', { expectedErrors: REFUSED });
  await enter(page, 'Token', 'wrong');
  await page.getByRole('alert').getByText('did not accept').waitFor();
  await expectAccessible(page);
  await enter(page, 'Token', token);
  await page.getByText('No tags yet').waitFor();
  await page.reload();
  await page.getByText('No tags yet').waitFor();
  expect(page.url()).toBe(`${server.httpUrl}/#/explorer/tag`);
  await button(page, 'Forget the token').click();
  await field(page, 'Token').waitFor();
  await page.reload();
  await field(page, 'Token').waitFor();
});

test('a read token is offered nothing that would change anything', async () => {
  const { server, other } = await startWithClient({ server: { token: 'writer', readToken: 'reader' } });
  await other.make('task', { name: 'Tea' }, await other.make('list', { name: 'Home' }));
  const page = await openPage(server, '#/explorer/list/1/task', { expectedErrors: REFUSED });
  await enter(page, 'Token', 'reader');
  await row(page, 'Tea').click();
  await page.getByRole('group', { name: 'Name' }).getByText('Tea').waitFor();
  await page.keyboard.press('Delete');

  expect(await page.getByText('Read only').count()).toBe(1);
  expect(await page.locator('textarea, select, dialog, [draggable=true], input:not([type=search])').count()).toBe(0);
  expect(await page.getByRole('button', { name: /New|Add an|Undo|Redo|Delete|Duplicate|Move/ }).count()).toBe(0);
  await expectAccessible(page);
});

test('it shows when it is disconnected, and recovers with what was typed meanwhile', async () => {
  const { server, other } = await startWithClient();
  const tea = await other.make('task', { name: 'Tea' });
  const page = await openPage(server, `#/explorer/task/${tea.id}`, { expectedErrors: AWAY });
  await field(page, 'Name').waitFor();

  await server.stop();
  await page.getByText('Disconnected').waitFor();
  expect(await button(page, 'Duplicate').isDisabled()).toBe(true);
  await enter(page, 'Notes', 'Green');
  await page.getByText('Not saved yet').waitFor();
  await expectAccessible(page);

  const again = await (await server.restart({ server: { port: portOf(server) } })).connect();
  await again.make('task', { name: 'Milk' });
  await page.getByText('Disconnected').waitFor({ state: 'detached' });
  await expectRows(page, ['Tea', 'Milk']);
  await expect.poll(() => again.get(propertyOf(tea, 'notes'))).toBe('Green');
  await again.make('task', { name: 'Jam' });
  await expectRows(page, ['Tea', 'Milk', 'Jam']);
});

test('it follows a server that comes back with another dictionary, and then with a token', async () => {
  const server = await startServer();
  const page = await openPage(server, '#/explorer', { expectedErrors: AWAY });
  await page.getByRole('link', { name: 'Tags' }).first().waitFor();
  const port = portOf(server);
  const app = writeDictionary(
    '<class-extension extends="application"><element type="bird"/></class-extension><class name="bird" code="Bird"/>',
  );
  const second = await server.restart({ app, server: { port } });
  await page.getByRole('link', { name: 'Birds' }).first().waitFor();
  await second.restart({ server: { port, token: 'secret' } });
  await enter(page, 'Token', 'secret');
  await page.getByRole('link', { name: 'Birds' }).first().waitFor();
});

test('it works under a mounted path, with or without the final slash', async () => {
  const { service } = await startServer();
  const options = { path: '/apps/to-do' };
  const host = express().use(router(service, options)).listen(0, '127.0.0.1');
  await once(host, 'listening');
  const attachment = attach(service, host, options);
  onTestFinished(() => attachment.close().then(() => void host.close()));

  const httpUrl = `http://127.0.0.1:${(host.address() as AddressInfo).port}`;
  const page = await openPage({ httpUrl }, 'apps/to-do#/explorer/tag');
  await page.getByText('No tags yet').waitFor();
  expect(page.url()).toBe(`${httpUrl}/apps/to-do/#/explorer/tag`);
});

test('a narrow sidebar scrolls to the collection that is shown', async () => {
  const page = await openPage(await startServer(), '#/explorer/tag', { viewport: { width: 240, height: 640 } });
  const link = page.getByRole('link', { name: 'Tags 0' });
  await expect.poll(() => link.evaluate((it) => it.getBoundingClientRect().left + 40 < innerWidth)).toBe(true);
});

test('in a narrow window nothing sticks out, and everything can be reached', async () => {
  const { server, other } = await startWithClient();
  await other.make('task', { name: 'A name that goes on for longer than a telephone is wide' });
  const page = await openPage(server, '#/explorer/task/1', { viewport: { width: 340, height: 640 } });
  await enter(page, 'Priority', '3');
  await button(page, 'Add a filter').click();
  const outside = await page
    .locator('header a, .toolbar button, .filter *, .field-value *')
    .evaluateAll((elements) =>
      elements
        .filter((element) => element.getBoundingClientRect().right > innerWidth)
        .map(({ outerHTML }) => outerHTML),
    );
  expect(outside).toEqual([]);
  await expectAccessible(page);
});

import { expect, test } from 'vitest';
import { startServer } from '../support/server.js';
import { expectAccessible, openPage } from './kit.js';

const TASKS = { $element: 'task' };

function controlsOf(page) {
  const editor = page.getByRole('textbox', { name: 'Script' });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const write = async (source) => {
    await editor.press('ControlOrMeta+a');
    await page.keyboard.insertText(source);
  };
  return {
    page,
    editor,
    press,
    write,
    dialog: page.getByRole('dialog'),
    source: async () => (await page.locator('.cm-line').allTextContents()).join('\n'),
    result: () => page.getByRole('region', { name: 'Result' }).innerText(),
    log: () => page.getByRole('log').locator('pre').allInnerTexts(),
    run: (source, button = 'Run') => write(source).then(() => press(button)),
  };
}

async function openEditor(options?) {
  const server = await startServer();
  return { server, ...controlsOf(await openPage(server, '#/script', options)) };
}

test('typing is indented, completed and coloured, and the draft survives a reload', async () => {
  const { page, editor, source } = await openEditor();
  await editor.click();
  await expectAccessible(page);
  await page.keyboard.type('tell application "To Do"\nget due da');
  await page.getByRole('option', { name: 'due date' }).waitFor();
  await page.getByText('When it should be done by').waitFor();
  await page.getByRole('option', { name: 'due date' }).click();
  await page.keyboard.type(' of every task');
  // The list is open, but the word is whole, so Return ends the line.
  await page.getByRole('option', { name: 'tasks' }).waitFor();
  await page.keyboard.type('\nend tell');
  const expected = 'tell application "To Do"\n\tget due date of every task\nend tell';
  expect(await source()).toBe(expected);

  await page.reload();
  const colourOf = (text) => editor.getByText(text, { exact: true }).evaluate((it) => getComputedStyle(it).color);
  expect(new Set(await Promise.all(['due date', 'task', 'get', '"To Do"'].map(colourOf))).size).toBe(4);
  expect(await source()).toBe(expected);
  await editor.press('Tab');
  expect(await editor.evaluate((it) => it.matches(':focus'))).toBe(false);
});

test('errors are marked where they are, while typing and after a run', async () => {
  const { page, write, run, press, result } = await openEditor();
  const marked = async () => (await page.locator('.cm-lintRange-error').allTextContents()).join('');
  await write('log "😀"\nset x to 1 ) 2');
  await expect.poll(marked).toBe(')');
  await page.getByText(/^Line 2: /).waitFor();

  await run('log 1\nget name of task 9');
  await expect.poll(result).toContain("Can't get task 9");
  await expect.poll(marked).toBe('name of task 9');
  await expectAccessible(page);
  await press('Show line 2, column 5');
  await page.keyboard.type('1');
  await expect.poll(marked).toBe('');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect.poll(result).toBe('1');
});

test('a preview lists the changes and makes none, and a run makes them', async () => {
  const { server, page, run, press, result, log } = await openEditor({ viewport: { width: 360, height: 640 } });
  const client = await server.connect();
  await run('make new task with properties {name:"<b>Tea</b>"}\nlog "<i>made</i>"\nname of tasks', 'Preview');
  await expect.poll(result).toMatch(/\{"<b>Tea<\/b>"\}\s+It would make 1 change.*\s+Made task id "1"/);
  expect(await client.count(TASKS)).toBe(0);
  await expectAccessible(page);

  await press('Run');
  await expect.poll(result).toBe('{"<b>Tea</b>"}');
  expect(await log()).toEqual(['<i>made</i>']);
  expect(await client.count(TASKS)).toBe(1);
});

test('a script goes on behind another page, and Stop ends it on the server', async () => {
  const { server, page, run, press, result, log } = await openEditor();
  const client = await server.connect();
  await run('repeat with n from 1 to 1200\nlog n\nend\nwith transaction\nmake new task\nlog "held"\ndelay 3600\nend');
  await expect.poll(async () => (await log()).at(-1)).toBe('held');
  await page.getByText('201 earlier lines not kept').waitFor();
  await page.getByRole('link', { name: 'Dictionary' }).click();
  await page.getByRole('link', { name: 'Script', exact: true }).click();
  await press('Stop');
  await expect.poll(result).toContain('before it stopped');
  await client.make('list');
  expect(await client.count(TASKS)).toBe(0);
});

test('forgetting the token stops a script', async () => {
  const server = await startServer({ server: { token: 'write' } });
  const { page, run, press, log } = controlsOf(await openPage(server, '#/script', { expectedErrors: /401/ }));
  await page.getByLabel('Token').fill('write');
  await page.keyboard.press('Enter');
  const sockets = [];
  page.on('websocket', (socket) => sockets.push(socket));
  await run('log "begun"\ndelay 3600');
  await expect.poll(log).toEqual(['begun']);
  expect(sockets.at(-1).isClosed()).toBe(false);
  await press('Forget the token');
  await expect.poll(() => sockets.every((socket) => socket.isClosed())).toBe(true);
});

test('dialogs and alerts give what AppleScript gives', async () => {
  const { page, dialog, run, press, result } = await openEditor();
  await run('display dialog "<b>Name</b>?" default answer "Ann" with title "Hello" with icon caution');
  await page.getByRole('dialog', { name: 'Hello' }).getByText('<b>Name</b>?').waitFor();
  await expectAccessible(page);
  await page.keyboard.type('Bo\n');
  await expect.poll(result).toBe('{button returned:"OK", text returned:"Bo"}');

  await run('display alert "Sure?" message "Quite" buttons {"No", "Yes"} giving up after 3600');
  await press('No');
  await expect.poll(result).toBe('{button returned:"No", gave up:false}');

  await run('display dialog "Quick" giving up after 0.2');
  await expect.poll(result).toBe('{button returned:"", gave up:true}');

  await run('try\ndisplay dialog "Go?"\non error number n\nn\nend try');
  await press('Cancel');
  await expect.poll(result).toBe('-128');

  await run('repeat\ntry\ndisplay dialog "Again"\nend try\nend repeat');
  await press('Stop script');
  await expect.poll(result).toContain('before it stopped');
  expect(await dialog.count()).toBe(0);
});

test('the choose commands give what AppleScript gives', async () => {
  const { page, dialog, run, press, result } = await openEditor();
  await run('choose from list {"a", "b", "c"} default items {"b"}');
  await dialog.waitFor();
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect.poll(result).toBe('{"c"}');

  await run('choose from list {1, 2, 3} OK button name "Take" with multiple selections allowed');
  for (const name of ['3', '1']) await dialog.getByRole('checkbox', { name }).check();
  await press('Take');
  await expect.poll(result).toBe('{1, 3}');

  await run('choose from list {"a"}');
  await dialog.press('Escape');
  await expect.poll(result).toBe('false');

  await run('choose color default color {65535, 0, 0}');
  expect(await dialog.getByLabel('Color').inputValue()).toBe('#ff0000');
  await dialog.getByLabel('Color').fill('#0080ff');
  await press('OK');
  await expect.poll(result).toBe('{0, 32896, 65535}');

  await run('choose file name default name "tasks.csv"');
  await press('OK');
  await expect.poll(result).toBe('file "tasks.csv"');
});

test('a notification shows, and what cannot be done here is refused', async () => {
  const { page, run, result } = await openEditor();
  await run('display notification "Ready" with title "Tea"\ndo shell script "true"');
  await expect.poll(result).toContain('The inspector cannot do "do shell script". Run this script with tellwire run.');
  expect(await page.getByRole('status', { name: 'Notification' }).innerText()).toMatch(/^Tea\s+Ready$/);
  await expectAccessible(page);

  await run('display dialog "x" default button "Nope"');
  await expect.poll(result).toContain('The default button "Nope" is not one of the buttons. (-50)');
});

test('a lost connection ends the script and closes its dialog', async () => {
  const { server, dialog, run, result } = await openEditor({ expectedErrors: /ERR_CONNECTION|WebSocket/ });
  await run('display dialog "Waiting"');
  await dialog.waitFor();
  await server.stop();
  await dialog.waitFor({ state: 'detached' });
  await expect.poll(result).toMatch(/\(-(609|128)\)/);
});

test('a read-only token runs scripts that read, and has no preview', async () => {
  const server = await startServer({ server: { token: 'write', readToken: 'read' } });
  const { page, run, press, result } = controlsOf(await openPage(server, '#/script', { expectedErrors: /401/ }));
  await page.getByLabel('Token').fill('read');
  await page.keyboard.press('Enter');
  await press('Insert an example');
  await press('Run');
  await expect.poll(result).toBe('{}');
  expect(await page.getByRole('button', { name: 'Preview' }).count()).toBe(0);
  await run('make new task');
  await expect.poll(result).toContain('-10004');
});

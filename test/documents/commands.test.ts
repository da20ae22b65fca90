import fs from 'node:fs';
import { expect, test } from 'vitest';
import { defineApplication } from '../../src/index.js';
import { openApplication } from '../../src/open.js';
import { scratchFolder, writeDictionary } from '../support/scratch.js';
import { every, nth, property } from '../support/specifiers.js';
import { LEDGER, saved, startLedger, type Ref } from './ledger.js';

test('the server keeps name, file and modified', async () => {
  const { client, of, document } = await saved('in/a.json');
  const copy = await client.call('duplicate', { target: document });
  await client.make('document');
  await client.make('document');
  expect(await of('name', every('document'))).toEqual(['Untitled 2', 'Untitled', 'a.json', 'a.json']);
  expect([await of('file', document), await of('file', copy), await of('modified', copy)]).toEqual([
    { $file: 'in/a.json' },
    null,
    false,
  ]);
  for (const properties of [{ modified: true }, { file: 'x' }, { $origin: '{}' }])
    await expect(client.make('document', properties)).rejects.toMatchObject({ code: -10006 });
  await expect(client.set(property('name', document), 'x')).rejects.toMatchObject({ code: -10006 });
});

test("the server's own records are neither read nor suggested", async () => {
  const { of, document } = await saved();
  await expect(of('$origin', document)).rejects.toMatchObject({ code: -1728 });
  await expect(of('origin', document)).rejects.toMatchObject({ code: -1731, data: { suggestions: [] } });
});

test('a dictionary with a document class of its own gets them too', async () => {
  const { client, of, write, open } = await startLedger(`
    <class name="application" code="capp"><element type="document"/></class>
    <class name="document" code="docu">
      <property name="path" code="ppth" type="text"/><property name="text" code="ctxt" type="text"/>
    </class>`);
  write('a.txt', 'Hello');
  const document = await open('a.txt');
  await client.set(property('text', document), 'Goodbye');
  const names = ['name', 'file', 'path', 'modified'];
  expect(await Promise.all(names.map((name) => of(name, document)))).toEqual([
    'a.txt',
    { $file: 'a.txt' },
    'a.txt',
    true,
  ]);
  expect(await of('recent documents')).toEqual([{ $file: 'a.txt' }]);
});

test('recent documents has the last ten, once each, whatever is undone', async () => {
  const { client, save, open, close, of, document } = await saved('0');
  for (let n = 1; n <= 11; n++) await save(document, `${n}`);
  await close(document);
  await open('5');
  await client.call('undo');
  await client.call('open', { target: '0', $preview: true });
  expect(await of('recent documents')).toEqual([5, 11, 10, 9, 8, 7, 6, 4, 3, 2].map((n) => ({ $file: `${n}` })));
});

test('a read-only token opens, closes, reverts and saves nothing', async () => {
  const { client, server, folder, save } = await startLedger(LEDGER, { server: { token: 'w', readToken: 'r' } });
  const target = await client.make('document');
  await save(target, 'a');
  const reader = await server.connect({ token: 'r' });
  const requests = { save: { target, in: 'b' }, open: { target: 'a' }, close: { target }, revert: { target } };
  for (const [method, params] of Object.entries({ ...requests, 'run script': { source: 'save document 1 in "b"' } }))
    await expect(reader.call(method, params), method).rejects.toMatchObject({ code: -10004 });
  expect([await reader.call('save'), fs.readdirSync(folder)]).toEqual([null, ['a']]);
});

test('open, close and revert are undo steps', async () => {
  const { client, document, entry, open, close, revert, of, read, turn, expectSound } = await saved();
  await client.set(property('name', entry), 'second');
  await revert(document);
  expect([await turn('undo'), await of('name', entry), await turn('redo')]).toEqual([true, 'second', false]);
  await client.call('undo');
  await expect(close(document)).rejects.toMatchObject({ code: -1701 });
  await expect(close(document, 'ask')).rejects.toMatchObject({ code: -1701 });
  await close(document, 'no');
  await open('a.json');
  await client.call('undo');
  expect(await client.count(every('document'))).toBe(0);
  expect([await turn('undo'), await of('name', entry)]).toEqual([true, 'second']);
  await close(document, 'yes');
  expect([await turn('undo'), read('a.json')]).toEqual([false, expect.stringContaining('second')]);
  expectSound();
});

test('ids are all new if one is in use, or another store wrote the file; reverting keeps them', async () => {
  const { client, document, entry, folder, save, open, close, revert, of, expectSound } = await saved();
  await client.set(property('twin', entry), entry);
  await save(document);
  await client.call('move', { target: entry, to: { $application: true } });
  await close(document, 'no');
  const again = await open('a.json');
  const copy = await client.get(nth('entry', 1, again));
  expect([again, copy]).not.toContainEqual(document);
  expect(copy).not.toEqual(entry);
  await client.call('delete', { target: copy });
  await revert(again);
  expect(await of('twin', copy)).toEqual(copy);
  expectSound();

  const other = await startLedger(LEDGER, { documents: folder });
  const theirs = [await other.open('a.json'), await other.client.get<Ref>(nth('entry', 1))];
  expect(theirs.filter(({ id }) => id === document.id || id === entry.id)).toEqual([]);
  expect(await other.of('number', await other.client.make('entry'))).toBe(2);
});

test('a document closes with its last window, and takes its windows with it', async () => {
  const { client, document, close, open } = await saved();
  const [first, second] = [await client.make('window', { document }), await client.make('window', { document })];
  const counts = () => Promise.all([client.count(every('document')), client.count(every('window'))]);
  await close(first);
  expect(await counts()).toEqual([1, 1]);
  await close(second);
  expect(await counts()).toEqual([0, 0]);
  await client.make('window', { document: await open('a.json') });
  await close(document);
  expect(await counts()).toEqual([0, 0]);
});

test.each([
  ['save document 1 in "b" as "json"', 'b'],
  ['save front document in file "b" with replacing', 'b'],
  ['save document "a.json" in POSIX file "b" as "plist" replacing true', 'b'],
  ['tell document 1 to save in "b"', 'b'],
  ['close document 1 saving yes saving in "b"\nopen "b"', 'b'],
  ['close document 1 saving no\nopen POSIX file "a.json"', 'a.json'],
  ['close every document without saving\nopen file "a.json"', 'a.json'],
  ['close documents with saving\nopen {"a.json"}', 'a.json'],
  ['save (every document whose modified is true)', 'a.json'],
  ['set f to file of document 1\nclose every document saving no\nopen f', 'a.json'],
  ['revert document 1\nclose document 1\nopen item 1 of (get recent documents)', 'a.json'],
])('AppleScript: %j', async (source, name) => {
  const { script } = await saved();
  const ending = 'get {name, modified} of document 1';
  expect(await script(`set body of document 1 to "two"\n${source}\n${ending}`)).toEqual([name, false]);
});

test("an application's code replaces the commands, sends them, and hears of no opening", async () => {
  const documents = scratchFolder();
  const definition = defineApplication({
    dictionary: writeDictionary(LEDGER),
    commands: { save: ({ params, standard }) => standard(params.in ? {} : { in: 'default.json' }) },
    classes: {
      document: {
        made: ({ object }) => object.make('entry', { name: 'welcome' }),
        commands: {
          async close({ object, standard }) {
            await object.body.set('closed');
            await object.save();
            return standard();
          },
        },
      },
    },
  });
  const application = await openApplication(definition, { store: ':memory:', documents });
  const session = application.connect({ readOnly: false, backlog: () => undefined });
  const call = async (method: string, params: object) =>
    JSON.parse(await session.request(method, JSON.parse(JSON.stringify(params))));
  const target = await call('make', { new: 'document' });
  expect(await call('get', { target: property('modified', target) })).toBe(false);
  await expect(call('close', { target, $preview: true })).rejects.toMatchObject({ code: -32602 });
  await call('close', { target });
  await call('open', { target: 'default.json' });
  const shown = [property('body', target), property('name', every('entry'))];
  expect(await call('get', { target: shown })).toEqual(['closed', ['welcome']]);
  await application.close();
});

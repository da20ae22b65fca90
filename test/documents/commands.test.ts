import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defineApplication } from '../../src/index.js';
import { openApplication } from '../../src/open.js';
import { scratchFolder, writeDictionary } from '../support/scratch.js';
import { compare, every, nth, property, whose } from '../support/specifiers.js';
import { failure, FORMATS, LEDGER, restart, startLedger, type Ref } from './ledger.js';

async function saved(file = 'a.json') {
  const ledger = await startLedger();
  const document = await ledger.client.make('document', { body: 'one' });
  const entry = await ledger.client.make('entry', { name: 'first' }, document);
  await ledger.save(document, file);
  const modified = () => ledger.of('modified', document);
  const turn = (direction: string) => ledger.client.call(direction).then(modified);
  return { ...ledger, document, entry, modified, turn };
}

describe('modified', () => {
  test('follows every kind of change at any depth, and undo', async () => {
    const { client, document, entry, save, modified, turn } = await saved();
    const group = await client.make('group', {}, await client.make('group', {}, document));
    const tag = await client.make('tag');
    await client.make('entry', {}, group);
    await save(document);
    const changes: [string, object][] = [
      ['set', { target: property('name', nth('entry', 1, group)), to: 'deep' }],
      ['make', { new: 'entry', at: group }],
      ['delete', { target: group }],
      ['move', { target: entry, to: group }],
      ['move', { target: entry, to: { $application: true } }],
      ['add', { target: entry, to: tag }],
      ['duplicate', { target: entry }],
    ];
    for (const [method, params] of changes) {
      await client.call(method, params);
      expect([await modified(), await turn('undo'), await turn('redo'), await turn('undo')], method).toEqual([
        true,
        false,
        true,
        false,
      ]);
    }
    await client.set(property('name', entry), 'first');
    await client.make('entry');
    expect(await modified()).toBe(false);
  });

  test('is right when undo goes back past a save, which is no step', async () => {
    const { client, entry, read, of, document, modified, turn } = await saved();
    const file = read('a.json');
    expect(await turn('undo')).toBe(true);
    expect([await client.call('exists', { target: entry }), await of('name', document)]).toEqual([false, 'a.json']);
    expect(await turn('redo')).toBe(false);
    await turn('undo');
    await client.make('entry', {}, document);
    expect([await modified(), await turn('undo'), read('a.json')]).toEqual([true, true, file]);
  });

  test('is seen by watches, tests and transactions, and not counted by $atMost', async () => {
    const { client, document, entry, save } = await saved();
    await client.call('watch', { target: property('modified', document) });
    const set = { target: property('name', entry), to: 'second' };
    const commands = [
      { method: 'set', params: set },
      { method: 'get', params: { target: whose('document', compare('modified', '=', true)) } },
    ];
    expect(await client.call('transaction', { commands, $atMost: 1 })).toEqual([null, [document]]);
    await expect.poll(() => client.notifications.at(-1)).toMatchObject({ params: { value: true } });
    await save(document);
    await expect.poll(() => client.notifications.at(-1)).toMatchObject({ params: { value: false } });
  });

  test('survives a restart, with the unsaved work', async () => {
    const before = await saved();
    await before.client.set(property('body', before.document), 'two');
    const { of, client } = await restart(before);
    expect([await of('modified', before.document), await of('body', before.document)]).toEqual([true, 'two']);
    await client.call('undo');
    expect(await of('modified', before.document)).toBe(false);
  });
});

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

describe('save', () => {
  test('chooses the format by as, its own file, the extension, and else sqlite', async () => {
    const { save, read, document, pathOf } = await saved();
    await save(document, 'b.PLIST');
    await save(document, 'c.ledger');
    await save(document, 'd.ledger', { as: 'JSON' });
    await save(document);
    expect(['b.PLIST', 'c.ledger', 'd.ledger'].map((file) => read(file).slice(0, 2))).toEqual(['<?', 'SQ', '{\n']);
    for (const as of ['package', 'plist', 'package']) {
      await save(document, undefined, { as });
      expect(fs.statSync(pathOf('d.ledger')).isDirectory()).toBe(as === 'package');
    }
    expect(fs.readdirSync(pathOf('.'))).toEqual(['a.json', 'b.PLIST', 'c.ledger', 'd.ledger']);
    await expect(save(document, 'e', { as: 'jsno' })).rejects.toMatchObject(failure(-1700, '"json"'));
  });

  test.each(FORMATS)('does not overwrite a %s that has changed on disk', async (format) => {
    const file = `a.${format}`;
    const { client, folder, save, document, modified, revert, of } = await saved(file);
    const other = await startLedger(LEDGER, { documents: folder });
    const theirs = await other.open(file);
    await other.client.set(property('body', theirs), 'theirs');
    await other.save(theirs);
    await client.set(property('body', document), 'mine');
    await expect(save(document)).rejects.toMatchObject(failure(-48, 'changed on disk'));
    await expect(client.call('close', { target: document, saving: 'yes' })).rejects.toMatchObject({ code: -48 });
    expect(await modified()).toBe(true);
    await save(document, undefined, { replacing: true });
    await other.revert(theirs);
    expect([await other.of('body', theirs), await other.of('modified', theirs)]).toEqual(['mine', false]);
    await revert(document);
    expect(await of('body', document)).toBe('mine');
  });

  test("over another document's file leaves that one modified, with no file", async () => {
    const { client, save, open, of, document, modified } = await saved();
    const other = await client.make('document');
    await expect(save(other, 'a.json')).rejects.toMatchObject({ code: -48 });
    await save(other, 'a.json', { replacing: true });
    expect([await open('a.json'), await of('file', document), await modified()]).toEqual([other, null, true]);
  });

  test('overwrites no folder but a package', async () => {
    const { save, document, pathOf, write, read } = await saved();
    fs.mkdirSync(pathOf('photos'));
    write('photos/mine', 'mine');
    for (const as of FORMATS)
      await expect(save(document, 'photos', { as, replacing: true })).rejects.toMatchObject(failure(-50, 'folder'));
    expect(read('photos/mine')).toBe('mine');
  });

  test('of several documents writes none if one has no file', async () => {
    const { client, save, read, document } = await saved();
    const before = read('a.json');
    await client.set(property('body', document), 'two');
    const unsaved = await client.make('document');
    await expect(save([document, unsaved])).rejects.toMatchObject({ code: -1701 });
    await expect(save([document, unsaved], 'b')).rejects.toMatchObject({ code: -10014 });
    expect(read('a.json')).toBe(before);
  });

  test.each(FORMATS)('of several documents leaves a %s as it was if a later one cannot be written', async (format) => {
    const { client, save, document, modified, pathOf, folder } = await saved(`a.${format}`);
    const other = await client.make('document');
    await save(other, 'b');
    fs.rmSync(pathOf('b'));
    fs.mkdirSync(pathOf('b/mine'), { recursive: true });
    await client.set(property('body', document), 'long '.repeat(1000));
    const onDisk = () =>
      fs.readdirSync(folder, { recursive: true }).map((entry) => {
        const file = pathOf(String(entry));
        return [entry, fs.statSync(file).isFile() && fs.readFileSync(file, 'latin1')];
      });
    const before = onDisk();
    await expect(save([document, other], undefined, { replacing: true })).rejects.toMatchObject({ code: -50 });
    expect([onDisk(), await modified()]).toEqual([before, true]);
  });

  test('of two documents that undo has given one file writes neither', async () => {
    const { client, save, close, document, read } = await saved();
    const other = await client.make('document');
    await close(document);
    await save(other, 'a.json', { replacing: true });
    await client.call('undo');
    const before = read('a.json');
    await expect(save([other, document], undefined, { replacing: true })).rejects.toMatchObject(failure(-50, 'two'));
    expect(read('a.json')).toBe(before);
  });

  test('loses no file that somebody has put into a package', async () => {
    const { save, document, write, read, pathOf } = await saved('a.package');
    write('a.package/mine', 'mine');
    write('a.package/.DS_Store', '');
    await save(document);
    await expect(save(document, undefined, { as: 'json' })).rejects.toMatchObject(failure(-50, '"mine"'));
    expect(read('a.package/mine')).toBe('mine');
    fs.rmSync(pathOf('a.package/mine'));
    await save(document, undefined, { as: 'json' });
    expect(read('a.package')).toContain('first');
  });

  test('on closing writes an unmodified document whose file has gone', async () => {
    const { close, document, pathOf, read } = await saved();
    fs.rmSync(pathOf('a.json'));
    await close(document, 'yes');
    expect(read('a.json')).toContain('first');
  });

  test('is refused wherever it might be taken back', async () => {
    const { client, document, folder } = await saved();
    const writers = {
      save: { target: document, in: 'b' },
      close: { target: document, saving: 'yes', 'saving in': 'b' },
    };
    for (const [method, params] of Object.entries(writers)) {
      const calls = [
        client.call(method, { ...params, $preview: true }),
        client.call(method, { ...params, $atMost: 9 }),
        client.call('transaction', { commands: [{ method, params }] }),
        client.call('run script', { source: 'save document 1 in "b"', atomic: true }),
      ];
      await Promise.all(calls.map((call) => expect(call).rejects.toMatchObject({ code: -32602 })));
    }
    expect(fs.readdirSync(folder)).toEqual(['a.json']);
  });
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

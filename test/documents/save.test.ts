import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { property } from '../support/specifiers.js';
import { failure, FORMATS, LEDGER, saved, startLedger } from './ledger.js';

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

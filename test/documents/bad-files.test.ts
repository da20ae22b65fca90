import fs from 'node:fs';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFile } from '../support/scratch.js';
import { every, property } from '../support/specifiers.js';
import { failure, FORMATS, startLedger } from './ledger.js';

async function closed(as: string) {
  const ledger = await startLedger();
  const document = await ledger.client.make('document', { body: 'long '.repeat(1000) });
  const entry = await ledger.client.make('entry', { name: 'Été', amount: '1.5' }, document);
  await ledger.client.make('entry', { twin: entry, friends: [entry] }, document);
  await ledger.save(document, 'a', { as });
  await ledger.close(document);
  const main = as === 'package' ? 'a/document.json' : 'a';
  return { ...ledger, main, bytes: fs.readFileSync(ledger.pathOf(main)) };
}

test.each(FORMATS)('a %s file that is cut short is refused, whatever it is called', async (format) => {
  const { client, open, write, main, bytes } = await closed(format);
  for (const part of [0.1, 0.5, 0.99]) {
    write(main, bytes.subarray(0, Math.floor(bytes.length * part)));
    await expect(open('a')).rejects.toMatchObject(failure(-50, 'damaged'));
  }
  expect(await client.count(every('document'))).toBe(0);
});

test.each(FORMATS)('no altered byte of a %s file fails unexpectedly or harms the store', async (format) => {
  const { open, close, write, main, bytes, expectSound } = await closed(format);
  const telling = [...bytes.keys()].filter(
    (at) => bytes[at] !== 0 && !'long '.includes(String.fromCharCode(bytes[at])),
  );
  for (const [at, byte] of fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...telling), fc.nat(127))), {
    seed: 3,
    numRuns: 60,
  })) {
    write(main, Buffer.from(bytes).fill(byte, at, at + 1));
    await open('a').then(close, (error) => expect(error).toMatchObject({ code: -50 }));
  }
  expectSound();
});

test.each(FORMATS)('a %s file from a newer version says so', async (format) => {
  const { open, write, read, main, pathOf } = await closed(format);
  if (format === 'sqlite') new Database(pathOf('a')).exec('PRAGMA user_version = 2').close();
  else write(main, read(main).replace(/("version": |version<\/key><integer>)1/, '$12'));
  await expect(open('a')).rejects.toMatchObject(failure(-50, 'newer'));
});

test('foreign files are refused with the cause', async () => {
  const { open, write, pathOf } = await startLedger();
  const database = scratchFile('other', '');
  new Database(database).exec('CREATE TABLE t (a)').close();
  fs.mkdirSync(pathOf('folder'));
  const files: [string, string | Buffer, string][] = [
    ['a.json', '{"hello": 1}', 'not a Tellwire document'],
    ['b.json', '', 'empty'],
    ['a.plist', '<plist><dict/></plist>', 'not a Tellwire document'],
    ['b.plist', 'bplist00', 'binary'],
    ['a.sqlite', 'Hello', 'not a Tellwire document'],
    ['a.db', fs.readFileSync(database), 'SQLite database'],
    ['a.png', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'nor text'],
  ];
  for (const [name, content, cause] of files) {
    write(name, content);
    await expect(open(name), name).rejects.toMatchObject(failure(-50, cause));
  }
  await expect(open('folder')).rejects.toMatchObject(failure(-50, 'folder'));
  await expect(open('absent')).rejects.toMatchObject({ code: -43 });
  fs.truncateSync(pathOf('b.json'), 2 ** 29);
  await expect(open('b.json')).rejects.toMatchObject(failure(-32001, '256 MiB'));
});

test('a package whose part is altered, missing or a link is refused', async () => {
  const { open, write, pathOf } = await closed('package');
  const part = `a/${fs.readdirSync(pathOf('a')).find((name) => name.endsWith('.txt'))}`;
  write(part, 'short');
  await expect(open('a')).rejects.toMatchObject(failure(-50, 'altered'));
  fs.rmSync(pathOf(part));
  await expect(open('a')).rejects.toMatchObject(failure(-50, 'missing'));
  fs.symlinkSync(scratchFile('elsewhere', 'long '.repeat(1000)), pathOf(part));
  await expect(open('a')).rejects.toMatchObject(failure(-10004, 'link'));
});

test("a package's index is not taken for the whole document", async () => {
  const { open, main } = await closed('package');
  await expect(open(main)).rejects.toMatchObject(failure(-50, 'index of a package'));
});

test('a number that is too large to hold is not taken for another value', async () => {
  const { open, write, read } = await closed('json');
  write('a', read('a').replace('"extra":null', '"extra":[1e999]'));
  await expect(open('a')).rejects.toMatchObject(failure(-50, 'damaged'));
});

test('a property list is read in the code page that it declares, and its escaped text only as UTF-8', async () => {
  const { open, write, read, of } = await closed('plist');
  write('declared', Buffer.from(read('a').replace('UTF-8', 'windows-1252'), 'latin1'));
  expect(await of('name', every('entry', await open('declared')))).toEqual(['Été', null]);
  write('a', read('a').replace('<string>Été</string>', '<dict><key>$text</key><data>/w==</data></dict>'));
  await expect(open('a')).rejects.toMatchObject(failure(-50, 'damaged'));
});

test('a failed revert keeps the unsaved work', async () => {
  const { client, open, write, revert, of } = await closed('json');
  const document = await open('a');
  await client.set(property('body', document), 'unsaved');
  write('a', 'Something else');
  await expect(revert(document)).rejects.toMatchObject({ code: -50 });
  await expect(revert(await client.make('document'))).rejects.toMatchObject(failure(-50, 'no file'));
  expect(await of('body', document)).toBe('unsaved');
});

test('a file that a tool has saved again still opens', async () => {
  const { open, close, write, read, of, save, pathOf } = await closed('json');
  const pretty = JSON.stringify(JSON.parse(read('a')), null, 4).replaceAll('\n', '\r\n');
  write('marked', `\ufeff${pretty}`);
  write('wide', Buffer.from(`\ufeff${pretty}`, 'utf16le'));
  await save(await open('a'), 'logged');
  await close(every('document'));
  new Database(pathOf('logged')).exec('PRAGMA journal_mode = WAL').close();
  for (const file of ['marked', 'wide', 'logged'])
    expect(await of('name', every('entry', await open(file)))).toEqual(['Été', null]);
});

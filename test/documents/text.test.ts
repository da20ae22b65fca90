import fs from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readText, writeText } from '../../src/documents/formats/text.js';
import { property } from '../support/specifiers.js';
import { failure, LEDGER, startLedger } from './ledger.js';

test.each([
  ['utf-8', false, '\n'],
  ['utf-8', true, '\r\n'],
  ['utf-16le', true, '\r\n'],
  ['utf-16be', true, '\r'],
  ['utf-16le', false, '\n'],
  ['utf-32le', true, '\n'],
  ['windows-1252', false, '\r\n'],
  ['macintosh', false, '\r'],
])('%s, marked %s, with %j is saved back the same way', async (encoding, addBOM, end) => {
  const { client, open, save, write, of, pathOf } = await startLedger();
  const text = `Café “crème”${end}It’s 5 €`.replace('€', encoding === 'macintosh' ? '£' : '€');
  write('a.md', iconv.encode(text, encoding, { addBOM }));
  const document = await open('a.md');
  expect(await of('body', document)).toBe(text);
  await client.set(property('body', document), `Été\n${text}`);
  await save(document);
  expect(fs.readFileSync(pathOf('a.md'))).toEqual(iconv.encode(`Été${end}${text}`, encoding, { addBOM }));
});

test('whatever is read as text is written back byte for byte', () => {
  const pieces = fc.oneof(fc.integer({ min: 32, max: 255 }), fc.constantFrom(10, 13));
  const legacy = fc.array(pieces).map((bytes) => Buffer.from([65, ...bytes]));
  const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32be');
  const unicode = fc
    .tuple(fc.string({ unit: 'binary' }), encoding)
    .map(([text, name]) => iconv.encode(`\ufeffA${text}`, name));
  fc.assert(
    fc.property(fc.oneof(legacy, unicode), (bytes) => {
      const { text, style } = readText(bytes);
      expect(writeText(text, style)).toEqual(bytes);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test('what the file cannot hold is an error, and another file can hold it', async () => {
  const { client, open, save, write, read, of } = await startLedger();
  write('a.txt', Buffer.from('café\r\n', 'latin1'));
  const document = await open('a.txt');
  await client.set(property('body', document), 'café\n日本');
  await expect(save(document)).rejects.toMatchObject(failure(-50, 'windows-1252, cannot hold "日" on line 2'));
  expect(await of('modified', document)).toBe(true);
  await save(document, 'b.txt');
  expect(read('b.txt')).toBe('café\r\n日本');
  await client.make('entry', {}, document);
  await expect(save(document)).rejects.toMatchObject(failure(-50, 'elements'));
});

test('another property is left out of a text file only when "as" asks for text', async () => {
  const author = '<property name="author" code="Laut" type="text" model:default="Ann"/>';
  const { client, open, close, save, write, read } = await startLedger(LEDGER.replace('<contents', `${author}$&`));
  write('a.txt', 'one');
  const document = await open('a.txt');
  await save(document);
  await client.set(property('properties', document), { body: 'two', author: 'Bob' });
  for (const attempt of [() => save(document), () => save(document, 'b.txt'), () => close(document, 'yes')])
    await expect(attempt()).rejects.toMatchObject(failure(-50, 'cannot hold its "author"'));
  await save(document, undefined, { as: 'text' });
  expect(read('a.txt')).toBe('two');
});

test('an empty file is text, and reverting reads it again', async () => {
  const { open, write, of, revert } = await startLedger();
  write('a.txt', '');
  const document = await open('a.txt');
  expect(await of('body', document)).toBe('');
  write('a.txt', '{"mixed"\r\n\n');
  await revert(document);
  expect([await of('body', document), await of('name', document)]).toEqual(['{"mixed"\r\n\n', 'a.txt']);
});

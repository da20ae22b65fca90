import { expect, test } from 'vitest';
import { every, nth, property } from '../support/specifiers.js';
import { FORMATS, LEDGER, startLedger } from './ledger.js';

async function twoDocuments() {
  const ledger = await startLedger();
  const { client, save } = ledger;
  const [a, b] = [await client.make('document'), await client.make('document')];
  const inA = await client.make('entry', {}, a);
  const inB = await client.make('entry', { twin: inA }, b);
  await client.set(property('friends', inA), [inB, inA]);
  await client.call('add', { target: inB, to: a });
  await save(a, 'a.json');
  await save(b, 'b.json');
  const ties = () => Promise.all([ledger.of('friends', inA), ledger.of('twin', inB), client.get(every('entry', a))]);
  return { ...ledger, a, b, inA, inB, ties, whole: await ties() };
}

test.each(FORMATS)('%s keeps references and links to and from the application', async (format) => {
  const { client, save, close, open, of, everything, expectSound } = await startLedger();
  const [tag, shelf, outsider] = [await client.make('tag'), await client.make('shelf'), await client.make('entry')];
  const document = await client.make('document');
  const group = await client.make('group', {}, document);
  const entry = await client.make('entry', { shelf, twin: outsider, extra: { app: { $application: true } } }, document);
  await client.call('add', { target: entry, to: tag });
  await client.call('add', { target: outsider, to: group });
  await save(document, `a.${format}`);
  await client.set(property('favourite', shelf), entry);
  await client.call('add', { target: group, to: shelf });
  const before = await everything();
  const outside = () =>
    client.get([property('favourite', shelf), every('entry', shelf), every('group', shelf), every('entry', tag)]);

  await close(document);
  expect(await outside()).toEqual([null, [], [], []]);
  expectSound();
  await open(`a.${format}`);
  expect([await everything(), await outside()]).toEqual([before, [entry, [entry], [group], [entry]]]);
  expect(await of('modified', document)).toBe(false);
  expectSound();
});

test('documents that refer to each other can be closed, saved and opened in any order', async () => {
  const { a, b, inA, save, open, close, of, ties, whole, expectSound } = await twoDocuments();
  await close(b);
  expect([await of('friends', inA), await of('modified', a)]).toEqual([[inA], false]);
  await save(a, 'a.plist');
  await close(a);
  for (const files of [
    ['a.plist', 'b.json'],
    ['b.json', 'a.plist'],
  ]) {
    for (const file of files) await open(file);
    expect(await ties()).toEqual(whole);
    expectSound();
    await close(every('document'));
  }
});

test('setting a property gives up what it held, and editing a list does not', async () => {
  const { client, a, b, inA, inB, open, close, of } = await twoDocuments();
  await close(a);
  await client.set(property('twin', inB), inB);
  await open('a.json');
  expect(await of('twin', inB)).toEqual(inB);
  await close(b, 'no');
  await client.set(property('friends', inA), []);
  await open('b.json');
  expect(await of('friends', inA)).toEqual([inB]);
});

test('reverting keeps what refers to the document from outside', async () => {
  const { client, a, inA, revert, of, b, ties, whole } = await twoDocuments();
  await client.set(property('name', inA), 'changed');
  await revert(a);
  expect([await ties(), await of('modified', b)]).toEqual([whole, false]);
});

test('another store takes no reference for one of its own, and writes it back', async () => {
  const { a, folder, close, open, client, inB, of } = await twoDocuments();
  await close(a);
  const other = await startLedger(LEDGER, { documents: folder });
  for (let n = 0; n < 5; n++) await other.client.make('entry');
  const theirs = await other.open('a.json');
  const own = await other.client.get(every('entry', theirs));
  expect(await other.of('friends', every('entry', theirs))).toEqual([own]);
  await other.save(theirs);
  const entry = await client.get(nth('entry', 1, await open('a.json')));
  expect(await of('friends', entry)).toEqual([inB, entry]);
});

test('a reference that denies deletion keeps the document open, and its file unwritten', async () => {
  const { client, save, close, read } = await startLedger(LEDGER.replace('"cascade"', '"deny"'));
  const document = await client.make('document');
  await save(document, 'a.json');
  const before = read('a.json');
  await client.make('shelf', { favourite: await client.make('entry', {}, document) });
  await expect(close(document, 'yes')).rejects.toMatchObject({ code: 1550 });
  expect(read('a.json')).toBe(before);
});

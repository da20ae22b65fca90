import { expect, test } from 'vitest';
import { every, nth, property } from '../support/specifiers.js';
import { failure, FORMATS, LEDGER, restart, startLedger } from './ledger.js';

const changed = (...swaps: [string | RegExp, string][]) => swaps.reduce((xml, [a, b]) => xml.replace(a, b), LEDGER);
const LESSER = changed(
  [/<property name="amount".*/, ''],
  [/<class name="group".*/, ''],
  [/<element type="group"[^>]*>/g, ''],
);

async function written(file = 'a.json') {
  const ledger = await startLedger();
  const { client } = ledger;
  const document = await client.make('document');
  const inner = await client.make('entry', { name: 'inner' }, await client.make('group', {}, document));
  await client.make('entry', { name: '007', amount: '2.5', weight: 3, mood: 'cross', twin: inner }, document);
  await ledger.save(document, file);
  const whole = await ledger.everything();
  await ledger.close(document);
  return { ...ledger, whole };
}

test.each(FORMATS)('%s: renamed terms keep their data, new ones start, and types convert', async (format) => {
  const xml = changed(
    [/"entry"/g, '"line"'],
    ['name="amount"', 'name="sum"'],
    ['name="cross"', 'name="angry"'],
    [
      'code="Lwei" type="real"/>',
      'code="Lwei" type="text"/><property name="paid" code="Lpai" type="integer" model:default="7"/>',
    ],
  );
  const { client, open } = await restart(await written(`a.${format}`), xml);
  const line = nth('line', 1, await open(`a.${format}`));
  expect(await client.get(line, { properties: ['sum', 'mood', 'weight', 'paid'] })).toEqual({
    sum: { $decimal: '2.5' },
    mood: 'angry',
    weight: '3',
    paid: 7,
  });
});

test.each([
  ['code="Lamt" type="decimal"', 'code="Lamt" type="integer"', failure(-50, /"amount" of entry id .*2\.5/)],
  ['code="pnam" type="text"', 'code="pnam" type="integer"', failure(-50, '"name"')],
  ['code="Lwei"', 'code="Lwei" model:max="2"', failure(1550, 'weight')],
])('a file that would lose something or break a rule is refused: %s', async (before, after, refusal) => {
  const { client, open, of } = await restart(await written(), changed([before, after]));
  await expect(open('a.json')).rejects.toMatchObject(refusal);
  expect([await client.count(every('document')), await of('recent documents')]).toEqual([0, [{ $file: 'a.json' }]]);
});

test.each(FORMATS)('%s: removed terms are saved again, by a store that never knew them', async (format) => {
  const { folder, open, client, of } = await written();
  const lesser = await startLedger(LESSER, { documents: folder });
  const theirs = await lesser.open('a.json');
  expect(await lesser.of('twin', every('entry'))).toEqual([null]);
  await lesser.client.set(property('name', nth('entry', 1)), 'edited');
  await lesser.save(theirs, `b.${format}`);
  lesser.expectSound();

  const document = await open(`b.${format}`);
  const entry = nth('entry', 1, document);
  const inner = await client.get(nth('entry', 1, nth('group', 1, document)));
  expect([await of('name', entry), await of('amount', entry), await of('twin', entry)]).toEqual([
    'edited',
    { $decimal: '2.5' },
    inner,
  ]);
});

test('terms that leave while a document is open are saved too', async () => {
  const first = await written();
  const document = await first.open('a.json');
  const lesser = await restart(first, LESSER);
  await lesser.save(document, 'b.json');
  await lesser.close(document);
  const again = await restart(lesser);
  await again.open('b.json');
  expect(await again.everything()).toEqual(first.whole);
});

test('terms that return while a document is open show their data', async () => {
  const first = await written();
  const lesser = await restart(first, LESSER);
  const document = await lesser.open('a.json');
  const { of, expectSound } = await restart(lesser);
  const entry = nth('entry', 1, document);
  expect([await of('amount', entry), await of('name', property('twin', entry))]).toEqual([
    { $decimal: '2.5' },
    'inner',
  ]);
  expect(await of('modified', document)).toBe(false);
  expectSound();
});

test("another application's document is refused", async () => {
  const { folder } = await written();
  const xml =
    '<class name="application" code="capp"><element type="document"/></class><class name="document" code="docu"/>';
  const other = await startLedger(xml, { documents: folder });
  await expect(other.open('a.json')).rejects.toMatchObject(failure(-50, 'another application, Ledger'));
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { every, named, nth, property } from '../support/specifiers.js';
import { openShop } from './shop.js';

const AWKWARD = [
  ...`'"=+-@,;\t\r\n \\[]{}<&>01.é€😀\0\x85\xa0\u2028\u180e\ufeff`,
  'missing value',
  'null',
  ' (item id "1")',
];
const text = fc.oneof(fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 5 }), fc.string({ unit: 'binary' }));
const real = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(1.234, -12.345));
const decimal = fc.tuple(fc.bigInt(), fc.nat(40)).map(([digits, scale]) => ({ $decimal: `${digits}e-${scale}` }));
const date = fc
  .date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true })
  .map((each) => ({ $date: each.toISOString() }));
const data = fc.uint8Array().map((bytes) => ({ $data: Buffer.from(bytes).toString('base64') }));
const scalar = fc.oneof(text, real, fc.boolean(), decimal, date, data, fc.constant(null));
const record = fc.dictionary(
  text.filter((label) => !label.startsWith('$')),
  fc.oneof(scalar, fc.array(scalar, { maxLength: 2 })),
  { maxKeys: 3 },
);
const FIELDS = {
  name: text,
  remark: text,
  stock: fc.maxSafeInteger(),
  price: decimal,
  weight: real,
  sold: fc.boolean(),
  'due date': date,
  state: fc.constantFrom('brand new', 'used'),
  keywords: fc.array(text, { maxLength: 3 }),
  details: record,
  extra: fc.oneof(scalar, record, fc.array(scalar, { maxLength: 3 })),
  size: fc.oneof(fc.integer(), text),
  manual: text.filter(Boolean),
  picture: data,
};
const item = fc.record({
  pages: fc.option(fc.nat()),
  values: fc.record(Object.fromEntries(Object.entries(FIELDS).map(([name, values]) => [name, fc.option(values)]))),
  twin: fc.nat(),
  spares: fc.array(fc.nat(), { maxLength: 2 }),
});

/** The properties of some objects, with each one's id replaced by its place among them. */
async function stateOf(client: Client, objects: unknown) {
  const records = await client.get<{ id: string }[]>(property('properties', objects));
  const placeOf = (id: unknown) => records.findIndex((each) => each.id === id);
  const json = JSON.stringify(records.map((each) => ({ ...each, id: 0 })));
  return JSON.parse(json, (_, value) => (value?.$element ? [value.$element, placeOf(value.id)] : value));
}

test.each(['csv', 'json', 'plist'])('any values come back from %s', { timeout: 120_000 }, async (as) => {
  const [from, to] = [await openShop(), await openShop({ timeZone: 'Asia/Tokyo' })];
  const holds = fc.asyncProperty(fc.array(item, { maxLength: 6, size: 'max' }), async (items) => {
    const [shelf, copy] = [await from.client.make('shelf'), await to.client.make('shelf')];
    const made = await Promise.all(
      items.map(({ pages, values }) =>
        pages === null
          ? from.client.make('item', values, shelf)
          : from.client.make('book', { ...values, pages }, shelf),
      ),
    );
    const pick = (n: number) => made[n % made.length];
    for (const [n, { twin, spares }] of items.entries())
      await from.client.set(property('properties', made[n]), { twin: pick(twin), spares: spares.map(pick) });
    const content = await from.text(every('item', shelf), as);
    expect(await to.load(content, { at: copy, $locale: 'de' })).toEqual({ made: items.length });
    expect(await stateOf(to.client, every('item', copy))).toEqual(await stateOf(from.client, every('item', shelf)));
  });
  await fc.assert(holds, { seed: 7, numRuns: 25 });
});

test('any text comes back as contents, and any lines as names', async () => {
  const { client, load, text: exported } = await openShop();
  const body = text.filter((each) => !/^\ufeff|\0/.test(each));
  const names = fc.array(body.filter((each) => each.trim() !== '' && !/[\r\n]/.test(each)));
  const holds = fc.asyncProperty(body, names, async (body, names) => {
    await load(await exported(await client.make('note', { body }), 'text'), { new: 'note', as: 'text' });
    expect(await client.get('body of last note')).toBe(body);
    const [shelf, copy] = [await client.make('shelf'), await client.make('shelf')];
    await Promise.all(names.map((name) => client.make('item', { name }, shelf)));
    await load(await exported(every('item', shelf), 'text'), { as: 'text', at: copy });
    expect(await client.get(property('name', every('item', copy)))).toEqual(names);
  });
  await fc.assert(holds, { seed: 7, numRuns: 25 });
});

test.each(['json', 'plist'])('a whole application comes back from %s, with its order and links', async (as) => {
  const [from, to] = [await openShop(), await openShop()];
  await from.client.call('run script', {
    source: `set top to make new shelf with properties {name:"Top"}
      repeat with n in {"a", "b", "c"}
        make new «class Item» at beginning of top with properties {name:contents of n}
        make new tag with properties {name:contents of n}
        make new clerk with properties {name:contents of n}
      end repeat
      make new shelf at top with properties {name:"Inner"}
      make new team with properties {name:"Sales"}`,
  });
  await from.client.make('part', { effort: 2 }, nth('item', 1));
  for (const [tag, item] of ['ca', 'aa', 'ab', 'cb', 'cc'])
    await from.client.call('add', { target: named('tag', tag), to: named('item', item) });
  for (const clerk of 'cab') await from.client.set(property('team', named('clerk', clerk)), nth('team', 1));
  await to.client.make('note');
  expect(await to.load(await from.text({ $application: true }, as), { new: null })).toEqual({ made: 13 });
  for (const kinds of [
    ['item'],
    ['item', 'shelf'],
    ['shelf', 'shelf'],
    ['tag', 'item'],
    ['item', 'tag'],
    ['clerk', 'team'],
  ]) {
    const names = property('name', every(kinds[0], kinds[1] && every(kinds[1])));
    expect(await to.client.get(names)).toEqual(await from.client.get(names));
  }
  expect(await to.client.get(property('effort', every('part', every('item'))))).toEqual([[2], [], []]);
  expect(await to.client.get(property('name', property('container', every('item'))))).toEqual(['Top', 'Top', 'Top']);
  await to.client.call('undo');
  expect(await to.client.count([every('item'), every('tag'), every('shelf')])).toBe(0);
});

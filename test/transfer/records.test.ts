import iconv from 'iconv-lite';
import { build, buildBinary } from 'plist';
import { expect, test } from 'vitest';
import { every, nth } from '../support/specifiers.js';
import { openShop } from './shop.js';

const RECORDS = [
  { name: 'Café ]}",', dueDate: '2026-03-25', price: 1.5, keywords: ['a'] },
  { Name: 'Tea', sold: true },
];
const LINES = RECORDS.map((record) => JSON.stringify(record));
const NATIVE = [{ ...RECORDS[0], dueDate: new Date('2026-03-25') }, RECORDS[1]];

test.each<[string, string | Uint8Array]>([
  ['an array', JSON.stringify(RECORDS, null, 2)],
  ['an array after a byte-order mark', `\ufeff\r\n${JSON.stringify(RECORDS)}`],
  ['UTF-16', iconv.encode(JSON.stringify(RECORDS), 'utf-16')],
  ['JSON Lines', `${LINES.join('\r\n\r\n')}\n`],
  ['a wrapped list', JSON.stringify({ count: 2, data: RECORDS, next: null })],
  ['an XML property list', build(NATIVE)],
  ['a declared encoding', iconv.encode(build(NATIVE).replace('UTF-8', 'GBK'), 'gbk')],
  ['a binary property list', buildBinary(NATIVE)],
])('records come from %s', async (_, content) => {
  const { client, load } = await openShop();
  await load(content);
  const records = await client.get<object[]>(every('item'), {
    properties: ['name', 'due date', 'price', 'keywords', 'sold'],
  });
  expect(records.map(Object.values)).toEqual([
    ['Café ]}",', { $date: '2026-03-25T00:00:00.000Z' }, { $decimal: '1.5' }, ['a'], false],
    ['Tea', null, { $decimal: '0' }, [], true],
  ]);
});

test('one record, none, and many that span chunks', async () => {
  const { load, each } = await openShop();
  expect(await load(LINES[0])).toEqual({ made: 1 });
  expect(await load(' [ ] ')).toEqual({ made: 0 });
  const names = Array.from({ length: 3000 }, (_, n) => '\\"é'.repeat(n % 40));
  await load(JSON.stringify({ tags: names.map((name) => ({ name })) }), { new: null });
  expect(await each('name', 'tag')).toEqual(names);
});

test('a record lists what it owns under the name of the class', async () => {
  const { load, each } = await openShop();
  const items = [
    { name: 'a', parts: [{ effort: 1 }] },
    { class: 'book', name: 'b' },
  ];
  expect(await load(JSON.stringify({ name: 'Top', items }), { new: 'shelf' })).toEqual({ made: 4 });
  expect(await each('class', 'item', nth('shelf', 1))).toEqual(['item', 'book']);
  expect(await each('effort', 'part', nth('item', 1))).toEqual([1]);
});

test('long numbers keep their digits', async () => {
  const { load, each } = await openShop();
  await load('{"name":12345678901234567890,"price":0.12345678901234567890123,"remark":"\\"12345678901234567890"}');
  await load('<plist><dict><key>price</key><integer>9007199254740993</integer></dict></plist>');
  expect(await each('price')).toEqual([{ $decimal: '0.12345678901234567890123' }, { $decimal: '9007199254740993' }]);
  expect([(await each('name'))[0], (await each('remark'))[0]]).toEqual([
    '12345678901234567890',
    '"12345678901234567890',
  ]);
});

const tree = (tops: string[], ...objects: [string, string, unknown[]][]) =>
  JSON.stringify({
    ...{ format: 'Tellwire', version: 1, application: 'Shop', store: 'elsewhere', classes: [], tops },
    objects: objects.map(([kind, id, elements]) => ({ class: kind, id, properties: {}, elements })),
  });

test.each<[string | Uint8Array, number, RegExp]>([
  ['[{"name":"a"},{"stock":"lots"}]', -1700, /row 2, column "stock"/],
  ['[{"nmae":"a"}]', -1731, /row 1, column "nmae".*Did you mean "name"/],
  ['[{"name":"a"},5]', -1700, /row 2. 5 is not a record/],
  ['[{"name":"a"},{"name":}]', -50, /row 2. It is not JSON/],
  ['[{"name":"a"},{"name":"b"', -50, /row 2. The JSON ends before/],
  ['[{"name":"a"}] [{}]', -50, /more after the end/],
  ['{"name":"a"}\n{"name":"b"}\noops', -50, /row 3/],
  ['{"title":"a","parts":[{}]}', -1731, /column "title"/],
  ['{"name":"a","name":"b"}', -50, /one key twice/],
  ['{"name":"a","Name":"b"}', -1700, /gives name twice/],
  ['{"extra":{"$property":"name"}}', -1700, /row 1, column "extra"/],
  [`{"extra":${'['.repeat(9999)}${']'.repeat(9999)}}`, -32001, /nested/],
  ['<plist><array><dict><key>name</key>', -50, /damaged/],
  [buildBinary(NATIVE).subarray(0, 60), -50, /damaged/],
  [tree([]).replace('"version":1', '"version":99'), -50, /newer Tellwire/],
  [tree(['1', '2'], ['item', '1', []]), -50, /"tops"/],
  [tree(['1'], ['item', '1', ['2']]), -50, /row 1. It owns the id "2"/],
  [tree(['1'], ['item', '1', ['2']], ['note', '2', []]), -10024, /No item can own notes/],
  [tree([], ['shelf', '1', ['2']], ['shelf', '2', ['1']]), -50, /no owner, or owns itself/],
  [tree(['1', '2'], ['item', '1', ['3']], ['item', '2', ['3']], ['part', '3', []]), -50, /row 3. It has two owners/],
  [tree(['1'], ['item', '1', [{ $element: 'tag', id: '9' }]]), -1728, /tag id "9", which is in another store/],
])('a fault is named, and nothing is made: case %#', async (content, code, message) => {
  const { client, load } = await openShop();
  await expect(load(content)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  expect(await client.count([every('item'), every('shelf')])).toBe(0);
});

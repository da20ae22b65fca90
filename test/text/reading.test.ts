import { expect, test } from 'vitest';
import { countQueries, makeMany, outcome } from '../query/workshop.js';
import { compare, element, every, named, nth, property, whose } from '../support/specifiers.js';
import { IT, notebook } from './notebook.js';

const BODY = 'One two, three.\r\n\r\nIt’s 👩‍👩‍👧 TWO';
const pages = every('page');

test('every key form, and what each says when it picks nothing', async () => {
  const { client, page } = await notebook(BODY);
  const word = (key: object, of: unknown = page) => element('word', key, of);
  const [second, last] = [nth('word', 2, page), nth('paragraph', -1, page)];
  const cases = [
    [every('paragraph', page), ['One two, three.', '', 'It’s 👩‍👩‍👧 TWO']],
    [every('Words', property('name', page)), ['First', 'page']],
    [nth('«class cha »', 6, last), '👩‍👩‍👧'],
    [nth('character', 16, page), '\r\n'],
    [every('word', every('paragraph', page)), [['One', 'two', 'three'], [], ['It’s', 'TWO']]],
    [word({ ordinal: 'middle' }), 'three'],
    [word({ ordinal: 'some' }, second), 'two'],
    [named('word', 'two', last), 'TWO'],
    [word({ from: -2, to: 3 }), ['three', 'It’s']],
    [word({ from: second, to: named('word', 'three', page) }), ['two', 'three']],
    [word({ from: nth('word', 1, last), to: -1 }), ['It’s', 'TWO']],
    [word({ from: nth('paragraph', 2), to: nth('paragraph', 3) }), ['It’s', 'TWO']],
    [element('character', { from: nth('word', 2, property('body', page)), to: 8 }, page), [...'two,']],
    [element('word', { after: second }), 'three'],
    [element('word', { before: last }), 'three'],
    [element('paragraph', { after: nth('paragraph', 2, page) }), 'It’s 👩‍👩‍👧 TWO'],
    [element('word', { after: second, whose: compare(IT, '=', 'two') }), 'TWO'],
    [property('length', every('word', last)), [4, 3]],
    [property('class', second), 'word'],
    [nth('word', 6, page), -1719],
    [nth('word', 0, page), -1719],
    [word({ from: 1, to: 6 }), -1719],
    [word({ from: 1, to: nth('word', 1, property('name', page)) }), -1719],
    [word({ from: 1, to: every('word', page) }), -10014],
    [word({ from: 1, to: page }), -1700],
    [element('word', { after: nth('word', 3, nth('paragraph', 1, page)) }), -1719],
    [nth('word', 1, every('paragraph', page)), -1719],
    [named('word', 'four', page), -1728],
    [word({ id: 1 }), -1728],
    [every('word'), -1728],
    [every('word', property('rank', page)), -1728],
    [every('page', second), -1728],
    [property('font', second), -1731],
  ];
  for (const [target, expected] of cases) {
    expect.soft(await outcome(client.get(target)), JSON.stringify(target)).toEqual(expected);
  }
  await expect(client.get(nth('word', 9, page))).rejects.toThrow(
    /^Can't get word 9 of page id "\w+". It has 5 words.$/,
  );
  expect(await client.get('words 2 thru 3 of page 1')).toEqual(['two', 'three']);
  expect(await client.get([second, property('name', page)])).toEqual(['two', 'First page']);
});

test('whose asks about the text itself, its length and its own elements', async () => {
  const { client, page } = await notebook(BODY);
  const found = (unit: string, test: unknown, options?: object) => client.get(whose(unit, test, page), options);
  expect(await found('word', compare(IT, '=', 'two'))).toEqual(['two', 'TWO']);
  expect(await found('word', compare('contents', '=', 'two'), { $considering: ['case'] })).toEqual(['two']);
  expect(await found('word', { and: [compare('length', '>', '3'), { not: compare(IT, 'in', ['three']) }] })).toEqual([
    'It’s',
  ]);
  expect(await found('word', compare(IT, '=', nth('word', -1, page)))).toEqual(['two', 'TWO']);
  expect(await found('word', compare(nth('character', -1), '=', nth('character', -2, IT)))).toEqual(['three']);
  expect(await found('paragraph', compare(every('word'), 'contains', ['two', 'three']))).toEqual(['One two, three.']);
  expect(await found('paragraph', compare(nth('word', 1), '=', null))).toEqual(['']);
  expect(await outcome(found('word', compare(property('name', { $application: true }), '=', 'x')))).toBe(-32602);
});

test('a plural keeps its shape, and missing text is empty', async () => {
  const { client } = await notebook('a b');
  await client.make('letter', { greeting: 'Dear Ann', extra: 7 });
  expect(await client.get(every('word', pages))).toEqual([['a', 'b'], []]);
  expect(await client.get(nth('word', 1, pages))).toEqual(['a', null]);
  expect(await client.get(every('word', property('greeting', pages)))).toEqual([null, ['Dear', 'Ann']]);
  expect(await client.get(element('word', { after: nth('word', 1, pages) }))).toEqual(['b', null]);
  expect(await outcome(client.get(every('word', property('greeting', nth('page', 1)))))).toBe(-1728);
  expect(await outcome(client.get(every('word', property('extra', nth('page', 2)))))).toBe(-1700);
});

test('objects are tested and sorted by their words, in a few queries', async () => {
  const { client } = await notebook(null);
  await makeMany(
    client,
    'page',
    Array.from({ length: 200 }, (_, n) => ({ name: `p ${n}`, body: `${n % 100} x`, rank: n })),
  );
  const names = (test: unknown) => client.get(property('name', whose('page', test)));
  const queries = await countQueries(async () => {
    expect(await names(compare(nth('word', 1), '=', 7))).toEqual(['p 7', 'p 107']);
    expect(await names({ and: [compare('rank', '>', 50), compare(every('word'), 'contains', '7')] })).toEqual([
      'p 107',
    ]);
    expect(await names(compare(nth('word', 2, property('name')), '=', nth('word', 1, IT)))).toHaveLength(100);
  });
  expect(queries).toBeLessThan(20);
  const sort = [{ key: nth('word', 1), descending: true }];
  expect(await client.get(property('name', pages), { sort, limit: 2 })).toEqual(['p 99', 'p 199']);
  expect(await client.get(nth('word', 2, property('name', pages)), { sort, limit: 1 })).toEqual(['99']);
});

test('sort, offset and limit', async () => {
  const { client, page } = await notebook('bb a B\nA ccc b');
  const words = every('word', page);
  expect(await client.get(words, { offset: 2, limit: 3 })).toEqual(['B', 'A', 'ccc']);
  expect(await client.get(words, { sort: [{ key: IT }] })).toEqual(['a', 'A', 'B', 'b', 'bb', 'ccc']);
  expect(await client.get(words, { sort: [{ key: 'length', descending: true }], limit: 3 })).toEqual([
    'ccc',
    'bb',
    'a',
  ]);
  expect(await client.get(nth('word', 1, every('paragraph', page)), { offset: 1 })).toEqual(['A']);
  expect(await outcome(client.get(every('word', pages), { limit: 1 }))).toBe(-32602);
});

test('count and exists', async () => {
  const { client, page } = await notebook(BODY);
  const empty = await client.make('page');
  const count = (target: unknown, each?: string) => client.call('count', { target, each });
  const exists = (target: unknown) => client.call('exists', { target });
  expect(await count(every('word', every('paragraph', pages)))).toBe(5);
  expect(await count(nth('word', 3, page))).toBe(5);
  expect([await count(page, 'paragraph'), await count(property('name', page), 'words')]).toEqual([3, 2]);
  expect(await count([page, empty, nth('paragraph', 1, page)], 'word')).toBe(8);
  const present = [nth('paragraph', 2, page), every('word', pages), nth('word', 3, every('paragraph', pages))];
  const absent = [
    nth('word', 6, page),
    every('paragraph', empty),
    named('word', 'x', pages),
    nth('word', 1, nth('page', 9)),
  ];
  expect(await Promise.all([...present, ...absent].map(exists))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});

test('a result past the limit is refused, and can be paged', async () => {
  const { client, page } = await notebook('ab '.repeat(20_000), { limits: { resultBytes: 70_000 } });
  expect(await outcome(client.get(every('character', page)))).toBe(-32001);
  expect(await client.get(every('character', page), { offset: 59_998 })).toEqual(['b', ' ']);
  expect(await outcome(client.set(every('word', page), 'x'.repeat(1000)))).toBe(-32001);
});

test('a long text is read away from the main connection, also by watches and scripts', async () => {
  const { client, page } = await notebook(`${'one två 三\n'.repeat(30_000)}end`);
  expect(await client.count(every('word', page))).toBe(90_001);
  expect(await client.call('watch', { target: nth('word', -1, page) })).toMatchObject({ value: 'end' });
  expect(await client.call('run script', { source: 'count (pages whose last paragraph is "end")' })).toBe(1);
});

import { expect, onTestFinished, test } from 'vitest';
import { openApplication } from '../../src/open.js';
import { countQueries, makeMany, outcome } from '../query/workshop.js';
import { startClient } from '../support/server.js';
import { compare, element, every, location, nth, property, whose } from '../support/specifiers.js';
import { IT, notebook, NOTEBOOK, STYLED } from './notebook.js';

const page = nth('page', 1);
const [word, paragraph, character] = ['word', 'paragraph', 'character'].map(
  (unit) => (n: number) => nth(unit, n, page),
);
const make = (unit: string, at: unknown, data: unknown = 'X') => ['make', { new: unit, at, 'with data': data }];
const remove = (target: unknown) => ['delete', { target }];

test('what each command does to a text, or why it does nothing', async () => {
  const { client, body } = await notebook(null);
  const cases = [
    ['a b a', ['set', { target: whose('word', compare(IT, '=', 'a'), page), to: 1.5 }], '1.5 b 1.5'],
    ['a b c', ['set', { target: [word(3), word(1), word(3)], to: 'x y' }], 'x y b x y'],
    ['a\n\nb', ['set', { target: property('contents', paragraph(2)), to: word(1) }], 'a\na\nb'],
    ['a b', ['set', { target: word(2), to: 'c', expecting: 'b' }], 'a c'],
    ['a b', ['set', { target: word(2), to: 'c', expecting: 'B' }], 1551],
    ['a b', ['set', { target: word(2), to: null }], -1700],
    ['a b', ['set', { target: [paragraph(1), word(2)], to: 'c' }], -10006],
    ['a b', ['set', { target: property('length', word(1)), to: 3 }], -10006],
    ['a b', ['set', { target: whose('word', { or: [] }, property('stamp', page)), to: 'c' }], -10006],
    ['a b', ['set', { target: nth('word', 1, property('name', page)), to: 'Much too long' }], 1550],
    ['a b c', remove(word(2)), 'a  c'],
    ['a\r\nb\nc', remove(paragraph(1)), 'b\nc'],
    ['a\r\nb\nc', remove([paragraph(3), word(2), paragraph(2)]), 'a'],
    ['a\n', remove(paragraph(2)), 'a'],
    ['a\rb\n\nc', remove(paragraph(2)), 'a\r\n\nc'],
    ['a\rb\nc', ['set', { target: paragraph(2), to: '' }], 'a\r\n\nc'],
    ['a\rb\nc', make('paragraph', location('after', paragraph(2)), ''), 'a\rb\r\n\nc'],
    ['ab c ab', ['set', { target: nth('character', -1, every('word', page)), to: 'X' }], 'aX X aX'],
    ['a\nb', remove(every('paragraph', page)), ''],
    [null, remove(every('word', page)), null],
    ['a', remove(nth('word', 1, property('stamp', page))), -10006],
    [null, make('paragraph', page), 'X'],
    ['a', make('paragraph', location('beginning', property('body', page))), 'X\na'],
    ['a\rb', make('paragraph', location('end', every('paragraph', page))), 'a\rb\rX'],
    ['a b\r\nc', make('paragraph', location('after', word(1))), 'a b\r\nX\r\nc'],
    ['a, b', make('word', location('after', word(1))), 'a X, b'],
    ['a, b', make('word', location('before', word(2))), 'a, X b'],
    ['a.\nb', make('word', paragraph(1)), 'a. X\nb'],
    ['a\n\nb', make('word', location('beginning', paragraph(2))), 'a\nX\nb'],
    ['ab', make('word', location('after', character(1))), 'a X b'],
    ['a b', make('character', location('end', word(1))), 'aX b'],
    ['a', make('word', page, null), -1701],
    ['a', make('word', undefined), -10024],
    ['a', make('word', location('after', page)), -10024],
    ['a', make('word', location('after', every('word', page))), -10014],
    ['a', make('word', every('page')), -10014],
    ['a', make('word', property('stamp', page)), -10006],
    ['a b c', ['move', { target: word(1), to: location('end', page) }], 'b c a'],
    ['a b c', ['move', { target: word(3), to: location('after', word(3)) }], 'a b c'],
    ['a\nb\nc', ['move', { target: [paragraph(3), paragraph(2)], to: location('beginning', page) }], 'b\nc\na'],
    ['a b', ['move', { target: word(1), to: property('shout', page) }], 'b'],
    ['ab', ['move', { target: word(1), to: location('after', character(1)) }], -10024],
    ['a\nb', ['duplicate', { target: every('paragraph', page) }], 'a\na\nb\nb'],
    [
      'a b',
      ['duplicate', { target: nth('word', 2, property('stamp', page)), to: location('beginning', page) }],
      'b a b',
    ],
    ['a b', ['duplicate', { target: [word(1), page] }], -1700],
  ];
  for (const [before, [method, params], expected] of cases) {
    await client.set(property('body', page), before);
    const result = await outcome(client.call(method, params));
    const seen = typeof expected === 'number' ? [result, await body()] : await body();
    expect
      .soft(seen, JSON.stringify([before, method, params]))
      .toEqual(typeof expected === 'number' ? [expected, before] : expected);
  }
});

test('a change is one set of the property, to undo, previews and watches', async () => {
  const { client, page, body } = await notebook('a b');
  expect(await client.call('make', { new: 'word', at: page, 'with data': 'c', $preview: true })).toEqual({
    result: 'c',
    changes: [{ kind: 'set', object: page, properties: ['body'] }],
  });
  const changed = new Promise((resolve) =>
    client.socket.on('message', (data) => /"changed"/.test(data) && resolve(JSON.parse(data))),
  );
  expect(await client.call('watch', { target: nth('word', -1, page) })).toMatchObject({ value: 'b' });
  await client.set(every('word', page), 'x');
  expect(await changed).toMatchObject({ params: { value: 'x' } });
  await client.call('undo');
  expect(await body()).toBe('a b');
});

test('the texts of a plural are written together', async () => {
  const { client } = await notebook('a 0');
  await makeMany(
    client,
    'page',
    Array.from({ length: 300 }, (_, n) => ({ body: `a ${n + 1}` })),
  );
  expect(await countQueries(() => client.set(nth('word', 1, every('page')), 'b'))).toBeLessThan(20);
  expect(await client.get(property('body', element('page', { from: -2, to: -1 })))).toEqual(['b 299', 'b 300']);
});

test('computed text is read and set through its code; hooks hear of it, and handlers for objects do not', async () => {
  const heard = [];
  const shout = {
    get: async ({ object }) => (await object.body.get()).toUpperCase(),
    set: ({ object, value }) => object.body.set(value.toLowerCase()),
  };
  const refuse = () => Promise.reject(new Error('No deleting.'));
  const page = {
    properties: { shout },
    changed: ({ properties }) => void heard.push(properties),
    commands: { delete: refuse },
  };
  const application = await openApplication({ dictionary: NOTEBOOK, classes: { page } }, { store: ':memory:' });
  onTestFinished(() => application.close());
  const made = await application.app.make('page', { body: 'a b\nc' });
  expect(await made.shout.words.get()).toEqual(['A', 'B', 'C']);
  await made.shout.words.whose('b').set('Long');
  await made.paragraphs.last().delete();
  expect(await made.words.whose({ length: { gt: 1 }, beginsWith: 'l' }).get()).toEqual(['long']);
  expect(await application.app.pages.whose({ words: { contains: 'long' } }).body.get()).toEqual(['a long']);
  expect(heard).toEqual([['body'], ['body']]);
});

test('declared classes of text describe its parts, which have no styles', async () => {
  const client = await startClient({ app: STYLED });
  const sheet = await client.make('sheet', { text: 'a b' });
  const run = (source: string) => client.call('run script', { source: `tell sheet 1\n${source}\nend tell` });
  await client.call('make', { new: 'paragraph', at: sheet, 'with data': 'c' });
  expect(await client.get(every('word', every('paragraph', sheet)))).toEqual([['a', 'b'], ['c']]);
  expect(await run('{font of paragraph 1, word 2 of its text, count paragraphs, last character}')).toEqual([
    null,
    'b',
    2,
    'c',
  ]);
  expect(await run('every sheet whose paragraph 2 is "c"')).toEqual([sheet]);
  expect(await run('paragraphs whose length is 1')).toEqual(['c']);
  await expect(run('set font of paragraph 1 to "Times"')).rejects.toThrow('without styles');
});

test("an application's own words are objects, and their names have words", async () => {
  const client = await startClient({ app: STYLED });
  const deck = await client.make('deck', { blurb: 'a b c' });
  const made = await client.make('word', { name: 'ice cream' }, deck);
  expect(await client.get(every('word', deck))).toEqual([made]);
  expect(await client.get(nth('word', 2, property('name', made)))).toBe('cream');
  expect(await client.call('count', { target: every('word', deck), each: 'word' })).toBe(1);
  const source =
    '{first word of deck 1 whose name begins with "ice", count deck 1 each word, words of blurb of deck 1}';
  expect(await client.call('run script', { source })).toEqual([made, 1, ['a', 'b', 'c']]);
  await client.call('delete', { target: await client.call('duplicate', { target: made }) });
  expect(await client.count(every('word', deck))).toBe(1);
});

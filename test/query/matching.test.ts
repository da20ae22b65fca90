// Every test and sort has two implementations, one in SQL and one outside it, which must agree.
import { expect, test } from 'vitest';
import { compare, element, every, nth, property, whose } from '../support/specifiers.js';
import { APPLICATION, box, emptyWorkshop, makeMany, names, outcome, part, stockedWorkshop, tag } from './workshop.js';

const OPERATORS = ['=', '!=', '<', '<=', '>', '>=', 'begins with', 'ends with', 'contains', 'in'];
const FOLDINGS = [{}, { $considering: ['case'] }, { $ignoring: ['diacriticals', 'white space', 'punctuation'] }];
const IT = { $it: true };
// prettier-ignore
const TEXTS = [
  '', 'e', 'E', 'é', 'e\u0301', 'Ée', 'a\0b', 'a\0', '\0', 'a', 'ß', 'SS', '%', 'a_b', 'a b',
  '❤️', '❤', '😀', '\uffff', 'ΟΔΟΣ', 'σ', '한', '하', '"\\', '5',
];
const VALUES: Record<string, unknown[]> = {
  name: TEXTS,
  remark: TEXTS,
  whole: [0, -1, 5, 2 ** 53 - 1],
  length: [0, -1.5, 0.1, 5, 1e300, 1e21, 5e-324],
  price: ['0', '-1.5', '-10', '0.1', '10', '9.99', '12345678901234567890.1'],
  done: [true, false],
  due: ['1969-12-31T23:59:59Z', '1970-01-01', '2026-03-05T13:00:00.001Z'],
  grade: ['rough', 'fine', 'polished'],
  source: ['a.txt', 'A.txt', 'b/é'],
  bytes: [{ $data: '' }, { $data: 'AAEC' }],
  kind: ['box', 'text'],
  peer: [nth('sample', 1), nth('sample', 2)],
  words: [[], ['a'], ['A', 'é'], ['é', 'a', 'b'], ['a', null]],
  details: [{}, { a: 1 }, { a: 1, b: 'É' }],
  anything: [1, '1', 'É', true, [1, 'é'], [null], [], { a: 1 }, { $decimal: '1' }, nth('sample', 1), APPLICATION],
  either: [1, 10, '1', 'a'],
  maybe: [0, 1],
};

/** The store has no column for `index`, so this takes a whole test out of SQL without changing its answer. */
const outsideSql = (test: unknown) => ({ or: [test, compare('index', '<', 0)] });

async function samplesOf(key: string) {
  const client = await emptyWorkshop();
  await makeMany(client, 'sample', [{}, {}]);
  const values = [null, ...VALUES[key]];
  await makeMany(
    client,
    'sample',
    values.map((value) => ({ [key]: value })),
  );
  return { client, values };
}

async function disagreements(client, kind: string, tests: unknown[], foldings: object[] = [{}]) {
  const cases = foldings.flatMap((options) => tests.map((test) => ({ test, options })));
  const answers = await Promise.all(
    cases.map(async ({ test, options }) => {
      const ask = (each: unknown) => outcome(client.get(property('id', whose(kind, each)), options));
      const [inside, outside] = await Promise.all([ask(test), ask(outsideSql(test))]);
      return { test, options, inside, outside };
    }),
  );
  expect(answers.some(({ inside }) => inside.length > 0)).toBe(true);
  return answers
    .filter(({ inside, outside }) => String(inside) !== String(outside) || inside === -10000)
    .map((answer) => JSON.stringify(answer));
}

test.each(Object.keys(VALUES))('tests on %s agree', async (key) => {
  const { client, values } = await samplesOf(key);
  const tests = [
    ...OPERATORS.flatMap((op) => values.map((value) => compare(key, op, value))),
    ...[[], values, values.slice(1), values.slice(-1), [null]].map((list) => compare(key, 'in', list)),
  ];
  expect(await disagreements(client, 'sample', tests, VALUES[key] === TEXTS ? FOLDINGS : [{}])).toEqual([]);
});

test.each(Object.keys(VALUES))('a long chain of = or != on %s is the same as its links', async (key) => {
  const { client, values } = await samplesOf(key);
  const ids = (test: unknown) => client.get(property('id', whose('sample', test)));
  for (const [word, op] of [
    ['or', '='],
    ['and', '!='],
  ]) {
    const tests = [null, values[2]].map((value) => compare(key, op, value));
    expect(await ids({ [word]: Array(5).fill(tests).flat() })).toEqual(await ids({ [word]: tests }));
  }
});

// The store reads a list of numbers as JSON, where one between 2 ** 53 and 2 ** 63 becomes a different integer.
test('"in" finds a real that is written without a point or an exponent', async () => {
  const client = await emptyWorkshop();
  await client.make('sample', { length: 2 ** 60 });
  expect(await client.count(whose('sample', compare('length', 'in', [1, 2 ** 60])))).toBe(1);
});

test.each(Object.keys(VALUES))('sorts on %s agree', async (key) => {
  const { client } = await samplesOf(key);
  for (const options of FOLDINGS) {
    for (const descending of [false, true]) {
      const paging = { sort: [{ key, descending }], ...options };
      const range = element('sample', { from: 1, to: -1 });
      expect(await client.get(every('sample'), paging)).toEqual(await client.get(range, paging));
    }
  }
});

test('tests between two properties of the candidate agree', async () => {
  const client = await emptyWorkshop();
  const pairs = (one: string, other: string, left: unknown[], right = left) =>
    [null, ...left].flatMap((a) => [null, ...right].map((b) => ({ [one]: a, [other]: b })));
  await makeMany(client, 'sample', [...pairs('name', 'remark', TEXTS), ...pairs('whole', 'maybe', [0, 5])]);
  const keys = [
    ['name', 'remark'],
    ['remark', 'name'],
    ['whole', 'maybe'],
    ['whole', 'length'],
    ['due', 'due'],
    ['done', 'done'],
  ];
  const tests = keys.flatMap(([key, other]) => OPERATORS.map((op) => compare(key, op, property(other, IT))));
  expect(await disagreements(client, 'sample', tests, FOLDINGS)).toEqual([]);
});

test('tests on a property whose type differs by class agree', async () => {
  const client = await stockedWorkshop();
  const values = [null, 0, 0.5, '8', 'M8', [0, 0.5], [null, 'M8']];
  const tests = ['size', 'pitch'].flatMap((key) =>
    OPERATORS.flatMap((op) => values.map((value) => compare(key, op, value))),
  );
  expect(await disagreements(client, 'part', tests)).toEqual([]);
});

test('tests that reach other objects agree', async () => {
  const client = await stockedWorkshop();
  await client.set(property('twin', part('a1')), part('a2'));
  await client.set(property('best', box('A')), part('a2'));
  const container = property('container');
  const heavy = compare('weight', '>', 4);
  const objects = [
    IT,
    container,
    property('twin'),
    nth('tag', 1),
    nth('tag', -2),
    every('tag'),
    every('part', container),
  ];
  objects.push(property('best', container), whose('part', heavy, container), element('tag', { name: 'blue' }));
  objects.push(every('part', every('tag')), nth('bolt', 1, every('tag')), property('twin', every('part', container)));
  const keys = objects.flatMap((of) => [of, ...['name', 'class', 'id', 'size'].map((name) => property(name, of))]);
  const values = [null, 'a2', 'red', 'bolt', '6', 8, [], [null], ['red', 'blue'], part('a2'), tag('red'), APPLICATION];
  const tests = keys.flatMap((key) =>
    ['=', '<', 'contains', 'in'].flatMap((op) => values.map((value) => compare(key, op, value))),
  );
  expect(await disagreements(client, 'part', tests)).toEqual([]);
});

test.each([
  ['é', '=', 'E\u0301', {}, true],
  ['é', '=', 'e', {}, false],
  ['é', '=', 'e', { $ignoring: ['diacriticals'] }, true],
  ['é', '=', 'É', { $considering: ['case'] }, false],
  ['é', 'begins with', 'e', {}, false],
  ['Straße', 'ends with', 'SSE', {}, true],
  ['❤️', '=', '❤', {}, true],
  ['abc', 'contains', '%', {}, false],
  ['a\0b', 'ends with', 'B', {}, true],
  ['ell', 'in', 'Hello', {}, true],
  [null, '=', null, {}, true],
  [null, '!=', 'a', {}, true],
  [null, '<', 'a', {}, false],
  [null, 'contains', '', {}, false],
  ['a', '>=', null, {}, false],
])('%j %s %j with %j is %s', async (name, op, value, options, expected) => {
  const client = await emptyWorkshop();
  await client.make('sample', { name });
  expect(await names(client, whose('sample', compare('name', op, value)), options)).toEqual(expected ? [name] : []);
});

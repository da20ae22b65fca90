import { expect, test } from 'vitest';
import { compare, element, every, named, nth, property, whose } from '../support/specifiers.js';
import { APPLICATION, box, countQueries, names, outcome, part, stockedWorkshop, tag } from './workshop.js';

const [A, B, BOXES] = [box('A'), box('B'), every('box')];
const even = compare('weight', 'in', [2, 4, 6]);
const evenOutsideSql = { and: [even, compare('index', '>', 0)] };
const parts = (key: object, of?: unknown) => element('part', key, of);

test.each<[string, object, unknown]>([
  ['the application has all objects of a class', every('part'), ['a1', 'a2', 'a3', 'a4', 'b1', 'b2', 'loose']],
  ['a link is among the elements', every('part', B), ['b1', 'b2', 'a1']],
  ['a plural keeps its shape', every('bolt', BOXES), [['a2', 'a4'], ['b2']]],
  ['three plurals', every('tag', every('bolt', BOXES)), [[['red', 'blue'], []], [[]]]],
  ['a subclass counts within itself', nth('bolt', 2, A), 'a4'],
  ['an index from the end', nth('part', -2, APPLICATION), 'b2'],
  ['an index in each', nth('part', -1, BOXES), ['a4', 'a1']],
  ['an index of a subclass in each', nth('bolt', 1, BOXES), ['a2', 'b2']],
  ['a name in each', part('A1', BOXES), ['a1', 'a1']],
  ['the middle of each', parts({ ordinal: 'middle' }, BOXES), ['a2', 'b2']],
  [
    'the first and the last',
    parts({ from: parts({ ordinal: 'first' }), to: parts({ ordinal: 'last' }, A) }),
    ['a1', 'a2', 'a3', 'a4'],
  ],
  ['some of one', element('nut', { ordinal: 'some' }), 'a3'],
  [
    'a range in each',
    parts({ from: 2, to: -1 }, BOXES),
    [
      ['a2', 'a3', 'a4'],
      ['b2', 'a1'],
    ],
  ],
  ['a range backwards', parts({ from: 3, to: 2 }, A), ['a2', 'a3']],
  ['a range of one', parts({ from: 1, to: 1 }, A), ['a1']],
  [
    'a range to a member in each',
    parts({ from: 2, to: part('a1') }, BOXES),
    [
      ['a1', 'a2'],
      ['b2', 'a1'],
    ],
  ],
  ['after, in the neighbour’s "of"', parts({ after: nth('part', 2, B) }), 'a1'],
  ['after, in the application', parts({ after: part('a4') }), 'b1'],
  ['a subclass before another class', element('bolt', { before: part('a3', A) }), 'a2'],
  ['after the one after', parts({ after: parts({ after: part('b1', B) }) }), 'a1'],
  [
    'the container as a container',
    nth('part', 1, property('container', parts({ from: 4, to: -1 }))),
    ['a1', 'b1', 'b1', 'a1'],
  ],
  ['other spellings', element('Parts', { index: 1 }, element('«class Wbox»', { index: 2 })), 'b1'],
  ['index 0', nth('part', 0), -1719],
  ['index 0 in each', nth('part', 0, property('container', parts({ from: -1, to: -1 }))), -1719],
  [
    'before the start of the application, in a plural',
    nth('part', -8, property('container', parts({ from: -1, to: -1 }))),
    -1719,
  ],
  ['an index that one container lacks', nth('part', 4, BOXES), -1719],
  ['a range is not clamped', parts({ from: 1, to: 5 }, A), -1719],
  ['a bound that is no member', parts({ from: 1, to: part('b1') }, A), -1719],
  ['an ordinal of nothing', element('nut', { ordinal: 'middle' }, B), -1719],
  ['stepping off the end', parts({ after: part('a4', A) }), -1719],
  ['no such name', part('b1', A), -1728],
  ['no such elements', every('tag', A), -1728],
  ['elements of a value', every('part', property('name', A)), -1728],
  ['no such class', every('gear'), -1731],
  ['a plural neighbour', parts({ after: every('part') }), -10014],
  ['a class with no name', property('container', named('note', 'x', A)), -10002],
])('%s', async (_, target, expected) => {
  expect(await outcome(names(await stockedWorkshop(), target))).toEqual(expected);
});

test.each<[object, unknown, unknown]>([
  [{}, BOXES, [['a2', 'a4'], ['b2']]],
  [{ index: 2 }, A, 'a4'],
  [{ index: -1 }, BOXES, ['a4', 'b2']],
  [{ index: 2 }, BOXES, -1719],
  [{ name: 'a4' }, A, 'a4'],
  [{ name: 'a1' }, A, -1728],
  [{ id: '6' }, undefined, 'a2'],
  [{ id: '5' }, undefined, -1728],
  [{ ordinal: 'middle' }, undefined, 'a4'],
  [{ ordinal: 'some' }, B, 'b2'],
  [{ from: 2, to: 3 }, undefined, ['a4', 'b2']],
  [{ from: 1, to: -1 }, BOXES, [['a2', 'a4'], ['b2']]],
  [{ from: part('a4'), to: 1 }, A, ['a2', 'a4']],
  [{ from: part('a3'), to: 1 }, A, -1719],
  [{ after: part('a2') }, A, 'a4'],
  [{ before: part('b1') }, undefined, 'a4'],
  [{ before: part('a2') }, A, -1719],
])('whose applies before %j of %j', async (key, of, expected) => {
  const client = await stockedWorkshop();
  for (const whose of [even, evenOutsideSql])
    expect(await outcome(names(client, parts({ ...key, whose }, of)))).toEqual(expected);
});

test('an id alone finds its object anywhere, and with "of" only there', async () => {
  const client = await stockedWorkshop();
  const { id } = await client.get<{ id: string }>(part('a1'));
  expect(await client.get(parts({ id }, BOXES))).toEqual([1, 2].map(() => ({ $element: 'part', id })));
  expect(await outcome(client.get(parts({ id }, tag('red'))))).toBe(-1728);
  expect(await outcome(client.get(element('bolt', { id })))).toBe(-1728);
  expect(await names(client, parts({ after: parts({ id }) }))).toBe('a2');
  expect(await outcome(client.get(parts({ after: await client.get(part('a4')) })))).toBe(-1719);
  expect(await client.get(part('a2'))).toMatchObject({ $element: 'bolt' });
});

test('a plural gives null where one object would be an error', async () => {
  const client = await stockedWorkshop();
  await client.set(property('best', A), part('a3'));
  await client.set(property('spares', A), every('part', B));
  expect(await client.get(property('size', every('part', A)))).toEqual([null, 8, 'M8', 10]);
  expect(await names(client, property('best', BOXES))).toEqual(['a3', null]);
  expect(await names(client, property('spares', BOXES))).toEqual([['b1', 'b2', 'a1'], []]);
  const note = await client.make('note', {}, B);
  expect(await client.get(every('note', property('container', parts({ from: -2, to: -1 }))))).toEqual([[note], null]);
  expect(await outcome(client.get(property('size', part('a1'))))).toBe(-1728);
  expect(await outcome(names(client, property('best', B)))).toBe(-1728);
});

test.each<[string, unknown, unknown]>([
  ['a value is coerced for each subclass', compare('size', 'in', ['8']), ['a2']],
  ['one subclass is enough to take a value', compare('size', '=', 'm8'), ['a3']],
  ['a value that none takes', compare('weight', '=', 'heavy'), -1700],
  ['a lacking property is null', compare('size', '=', null), ['a1', 'b1', 'loose']],
  ['the class', compare('class', '=', 'Nut'), ['a3']],
  ['the owner, not a link', compare('container', '=', B), ['b1', 'b2']],
  ['a value from the application', compare('weight', '>', property('weight', part('b2'))), ['loose']],
  [
    'a value from the candidate',
    compare('size', '=', property('size', nth('bolt', -1, property('container', { $it: true })))),
    ['a4', 'b2'],
  ],
  ['a member of a plural', compare(every('tag'), 'contains', tag('red')), ['a2', 'b1']],
  ['a run of members', compare(property('name', every('tag')), 'contains', ['red', 'blue']), ['a2']],
  ['a run is in order', compare(property('name', every('tag')), 'contains', ['blue', 'red']), []],
  ['a search for null is false', compare(property('size', every('part', property('container'))), 'contains', null), []],
  ['none of nothing', { or: [] }, []],
  ['no such property', compare('colour', '=', 1), -1731],
])('%s', async (_, test, expected) => {
  expect(await outcome(names(await stockedWorkshop(), whose('part', test)))).toEqual(expected);
});

test.each<[unknown, string]>([
  [nth('part', 9, A), 'Can\'t get part 9 of box "A". It has 4 parts.'],
  [nth('bolt', 2, BOXES), 'Can\'t get bolt 2 of every box. Box id "2" has 1 bolt.'],
  [nth('nut', 0), "Can't get nut 0. There is 1 nut. Indexes begin at 1."],
  [parts({ index: 4, whose: even }), "Can't get part 4 whose weight is in {2, 4, 6}. There are 3 parts that match."],
  [part('x', A), 'Can\'t get part "x" of box "A". There is no such part.'],
  [every('tag', A), 'Can\'t get every tag of box "A". Box "A" has no tags among its elements.'],
  [property('wieght', part('a1')), 'The class part has no property "wieght". Did you mean "weight"?'],
])('an error names the culprit: %#', async (target, message) => {
  await expect((await stockedWorkshop()).get(target)).rejects.toMatchObject({ message });
});

test('exists looks an array of references up together', async () => {
  const client = await stockedWorkshop();
  const gone = Array.from({ length: 200 }, (_, n) => ({ $element: 'part', id: String(1000 + n) }));
  const present = await client.get(part('a2'));
  const queries = await countQueries(async () => {
    expect(await client.call('exists', { target: gone })).toBe(false);
    expect(await client.call('exists', { target: [...gone, present] })).toBe(true);
  });
  expect(queries).toBeLessThan(5);
});

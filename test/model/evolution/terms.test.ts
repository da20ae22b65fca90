import { expect, test } from 'vitest';
import { compare, every, property, whose } from '../../support/specifiers.js';
import { contentsOf } from '../../support/stores.js';
import { holds, kind, listProp, prop } from '../rules/sdef.js';
import { changing } from './changing.js';

const NAME = prop('name', 'text');
const SIZE = prop('size', 'integer', 'model:default="5"');
const coded = (name: string, code: string) => prop(name, 'text', `code="${code}"`);
const levels = (low: string, high: string) =>
  `<enumeration name="level" code="levl"><enumerator name="${low}" code="lo__"/><enumerator name="${high}" code="hi__"/></enumeration>`;

test('a class and a property are renamed by their codes, and undo goes on', async () => {
  const app = await changing(kind('task', coded('title', 'pppp') + listProp('links', 'task'), 'code="cccc"'));
  const { id } = await app.client.make('task', { title: 'a' });
  await app.client.call('delete', {
    target: await app.client.make('task', { title: 'b', links: [{ $element: 'task', id }] }),
  });
  await app.become(kind('job', coded('label', 'pppp') + listProp('links', 'job'), 'code="cccc"'));
  await app.client.call('undo');
  expect(await app.all('label', 'job')).toEqual(['a', 'b']);
  expect(await app.all('links', 'job')).toEqual([[], [{ $element: 'job', id }]]);
});

test('names outrank codes, and a code that two new names share moves nothing', async () => {
  const app = await changing(kind('task', coded('a', '1111') + coded('b', '2222')));
  await app.client.make('task', { a: 'A', b: 'B' });
  await app.become(kind('task', coded('a', '2222') + coded('b', '1111')));
  expect(await app.all('properties', 'task')).toMatchObject([{ a: 'A', b: 'B' }]);
  await app.become(kind('task', coded('c', '2222') + coded('d', '2222')));
  expect(await app.all('properties', 'task')).toMatchObject([{ c: null, d: null }]);
});

test('an enumerator is renamed by its code, in lists too, and cannot go while in use', async () => {
  const task = kind('task', prop('level', 'level') + listProp('past', 'level'));
  const app = await changing(task, levels('low', 'high'));
  await app.client.make('task', { level: 'high', past: ['low', 'high'] });
  await app.become(task, levels('low', 'urgent'));
  expect(await app.all('properties', 'task')).toMatchObject([{ level: 'urgent', past: ['low', 'urgent'] }]);
  await app.become(task, levels('urgent', 'low'));
  expect(await app.all('level', 'task')).toEqual(['urgent']);
  expect(await app.refuse(task, levels('calm', 'low').replace('lo__', 'calm'))).toMatch(/"level".*task id "1".*urgent/);
});

test('a property returns with its values, and objects made meanwhile start afresh', async () => {
  const app = await changing(kind('task', SIZE));
  await app.client.make('task', { size: 1 });
  await app.client.make('task', { size: null });
  await app.become(kind('task'));
  await expect(app.all('size', 'task')).rejects.toMatchObject({ code: -1731 });
  await app.client.make('task');
  await app.client.make('task');
  await app.client.call('delete', { target: { $element: 'task', from: 2, to: 3 } });
  await app.become(kind('task', SIZE));
  await app.client.call('undo');
  expect(await app.all('size', 'task')).toEqual([1, null, 5, 5]);
});

test('undo brings an object back with the properties that its class has gained', async () => {
  const app = await changing(kind('task', NAME));
  await app.client.call('delete', { target: await app.client.make('task', { name: 'a' }) });
  await app.become(kind('task', NAME + SIZE), kind('note', prop('name', 'text', 'model:required="yes"')));
  await app.client.call('undo');
  expect(await app.all('properties', 'task')).toMatchObject([{ name: 'a', size: 5 }]);
});

test('a removed subclass is out of sight until it returns, and costs later starts nothing', async () => {
  const kept = [kind('shelf', holds('thing')), kind('thing', NAME)];
  const box = kind('box', '', 'inherits="thing"');
  const app = await changing(...kept, box);
  const shelf = await app.client.make('shelf');
  for (const name of ['box', 'thing']) await app.client.make(name, { name }, shelf);
  expect(await app.become(...kept)).toEqual(['the class box is kept out of sight']);
  expect(await app.client.get(property('name', { $element: 'thing', index: 1, of: shelf }))).toBe('thing');
  expect(await app.client.count(every('thing'))).toBe(1);
  await app.stop();
  const before = await contentsOf(app.store);
  expect(await app.become(...kept)).toEqual([]);
  await app.stop();
  expect((await contentsOf(app.store)).equals(before)).toBe(true);
  expect(await app.become(...kept, box)).toEqual(['the class box returns']);
  expect(await app.client.get(property('name', every('thing', shelf)))).toEqual(['box', 'thing']);
});

test('references to objects out of sight outlast the absence of their class', async () => {
  const task = kind('task', prop('main', 'tag') + listProp('others', 'tag'));
  const app = await changing(task, kind('tag'));
  const tag = await app.client.make('tag');
  await app.client.make('task', { main: tag, others: [tag] });
  await app.become(task);
  expect(await app.all('properties', 'task')).toMatchObject([{ main: null, others: [] }]);
  expect(await app.refuse(kind('task', prop('main', 'text')))).toMatch(/"main".*task id "2".*out of sight/);
  await app.become(task, kind('tag'));
  expect(await app.all('properties', 'task')).toMatchObject([{ main: tag, others: [tag] }]);
});

test('a class cannot return into a property that no longer admits it', async () => {
  const app = await changing(kind('task', prop('main', 'task | tag')), kind('tag'));
  await app.client.make('task', { main: await app.client.make('tag') });
  await app.become(kind('task', prop('main', 'task')));
  expect(await app.refuse(kind('task', prop('main', 'task')), kind('tag'))).toMatch(/"main".*task id "2"/);
});

test('a property moves up and down the hierarchy with its values', async () => {
  const [low, high] = [
    [kind('thing'), kind('box', SIZE, 'inherits="thing"')],
    [kind('thing', SIZE), kind('box', '', 'inherits="thing"')],
  ];
  const app = await changing(...low);
  await app.client.make('thing');
  await app.client.make('box', { size: 1 });
  await app.become(...high);
  expect(await app.all('size', 'thing')).toEqual([5, 1]);
  await app.become(...low);
  expect(await app.all('size', 'thing')).toEqual([null, 1]);
  expect(await app.client.count(whose('thing', compare('size', '=', 5)))).toBe(0);
});

test('a class with a new root keeps its ids, order, references and sequence', async () => {
  const body = NAME + prop('number', 'integer', 'model:sequence="yes"') + prop('shelf', 'shelf');
  const others = [kind('shelf', holds('box')), kind('thing')];
  const app = await changing(...others, kind('box', body));
  const shelf = await app.client.make('shelf');
  await app.client.make('thing');
  const a = await app.client.make('box', { name: 'a', shelf }, shelf);
  const b = await app.client.make('box', { name: 'b' }, { $location: 'beginning', of: shelf });
  await app.client.call('delete', { target: await app.client.make('box') });
  await app.become(...others, kind('box', body, 'inherits="thing"'));
  expect(await app.client.get([every('box', shelf), property('shelf', a)])).toEqual([[b, a], shelf]);
  await app.client.make('box');
  expect([await app.all('number', 'box'), await app.client.count(every('thing'))]).toEqual([[1, 2, 4], 4]);
  await app.become(...others, kind('box', body));
  expect(await app.client.get({ $element: 'box', name: 'B' })).toEqual(b);
});

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { startClient } from '../support/server.js';
import { every, location, named, nth, property } from '../support/specifiers.js';
import { dataOf, openShop } from './shop.js';

const numbered = (count: number) => Array.from({ length: count }, (_, n) => `n${n}`);

describe('import', () => {
  test('many rows keep their order at a place in the middle, and are one step', async () => {
    const { client, load, each } = await openShop();
    const shelf = await client.make('shelf');
    await load('name\nfirst\nlast', { at: shelf });
    await load(['name', ...numbered(4500)].join('\n'), { at: location('after', nth('item', 1, shelf)) });
    expect(await each('name', 'item', shelf)).toEqual(['first', ...numbered(4500), 'last']);
    await client.call('undo');
    expect(await each('name')).toEqual(['first', 'last']);
  });

  test('the class comes from new, the file or the location', async () => {
    const { client, load, each } = await openShop();
    await load('class,name\nbook,a\ntag,b', { new: null });
    await load('name\nc', { new: null, at: location('end', every('item', nth('tag', 1))) });
    expect([await each('class'), await each('name', 'item', nth('tag', 1))]).toEqual([['book', 'item'], ['c']]);
    for (const csv of ['name\nd', 'name', 'name,effort\nd,1'])
      await expect(load(csv, { new: null, at: nth('tag', 1) })).rejects.toMatchObject({ code: -1701 });
    await expect(load('name\nd', { at: await client.make('note') })).rejects.toMatchObject({ code: -10024 });
  });

  test('broken rules name their rows, also in French and in a transaction', async () => {
    const { client, load } = await openShop();
    const csv = 'Staff\nname,pay\nAda,1\n,2\n\nBob,-1';
    const violations = [
      { row: 4, property: 'name', rule: 'required' },
      { row: 6, property: 'pay', rule: 'min' },
    ];
    const message = expect.stringMatching(/Row 4: “name”.*Row 6: “pay”/);
    await expect(load(csv, { new: 'clerk' })).rejects.toMatchObject({ code: 1550, message, data: { violations } });
    await expect(load('name\nA\nB\na', { new: 'team', $locale: 'fr' })).rejects.toThrow(/Ligne 4/);
    const commands = [{ method: 'import', params: { data: csv, new: 'clerk' } }];
    await expect(client.call('transaction', { commands })).rejects.toMatchObject({ data: { violations } });
    expect(await client.count(every('clerk'))).toBe(0);
  });

  test('a clash is found across batches', async () => {
    const { load } = await openShop();
    const loading = load(['name', ...numbered(4500), 'N7'].join('\n'), { new: 'team' });
    await expect(loading).rejects.toMatchObject({ data: { violations: [{ row: 4502, rule: 'unique' }] } });
  });

  test('references go by name, or by an id in the file', async () => {
    const { client, load, each } = await openShop();
    await client.make('team', { name: 'Sales' });
    await load('id,name,team,boss\n7,Ada,sales,Bob\n8,Bob,Sales,\n9,Cy,,7', { new: 'clerk' });
    expect(await client.get(property('name', property('boss', every('clerk'))))).toEqual(['Bob', null, 'Ada']);
    expect(await each('name', 'clerk', nth('team', 1))).toEqual(['Ada', 'Bob']);
    await expect(load('name,team\nDi,Sails', { new: 'clerk' })).rejects.toThrow(
      /row 2, column "team". No team is named/,
    );
    await client.make('clerk', { name: 'Bob' });
    await expect(load('name,boss\nDi,Bob', { new: 'clerk' })).rejects.toThrow(/ambiguous/);
  });

  test('an id from another store does not lead to a stranger', async () => {
    const [from, to] = [await openShop(), await openShop()];
    await from.client.make('clerk', { name: 'Ada' }, await from.client.make('team', { name: 'Sales' }));
    const csv = await from.text(every('clerk'), 'csv');
    await to.client.make('team', { name: 'Legal' });
    await expect(to.load(csv, { new: 'clerk' })).rejects.toMatchObject({ code: -1728 });
    await to.client.make('team', { name: 'Sales' });
    await to.load(csv, { new: 'clerk' });
    expect(await to.each('name', 'clerk', named('team', 'Sales'))).toEqual(['Ada']);
  });

  test.each(['csv', 'json'])('a copy from %s keeps outside references, and takes new numbers', async (as) => {
    const { client, load, each, text } = await openShop();
    const [sales, legal] = [await client.make('team', { name: 'Sales' }), await client.make('team', { name: 'Legal' })];
    await load('name,number\nAda,5\nBob,3\nCy,', { new: 'clerk', at: sales });
    const content = await text(every('clerk'), as);
    await load(content, { new: 'clerk' });
    await load(content, { new: 'clerk', at: legal });
    expect([await each('number', 'clerk', sales), await each('number', 'clerk', legal)]).toEqual([
      [5, 3, 6, 7, 8, 9],
      [10, 11, 12],
    ]);
    await expect(load('name,number\nDi,4', { new: 'clerk' })).rejects.toMatchObject({ code: -10006 });
  });

  test('$preview, $atMost and $once hold', async () => {
    const { load, each } = await openShop();
    expect(await load('name\na', { $preview: true })).toMatchObject({
      result: { made: 1 },
      changes: [{ kind: 'made' }],
    });
    await expect(load('name\na\nb', { $atMost: 1 })).rejects.toMatchObject({ code: 1551 });
    for (let attempt = 0; attempt < 2; attempt++) await load('name\nc', { $once: 'key' });
    expect(await each('name')).toEqual(['c']);
  });

  test('hooks hear of every object', async () => {
    const folder = scratchFolder();
    const module = `export default { dictionary: ${JSON.stringify(path.resolve('sdef/ToDo.sdef'))},
      classes: { task: { async made({ object }) { await object.notes.set('heard'); } } } };`;
    writeFileSync(path.join(folder, 'app.mjs'), module);
    const client = await startClient({ app: path.join(folder, 'app.mjs') });
    await client.call('import', { data: dataOf('name\na\nb'), new: 'task' });
    expect(await client.get('notes of every task')).toEqual(['heard', 'heard']);
  });

  test('computed columns of an export are passed over', async () => {
    const client = await startClient();
    await client.make('task', { name: 'a', 'due date': '2001-01-01' });
    const data = await client.call('export', { target: 'every task', as: 'csv' });
    expect(data).toContain('overdue');
    expect(await client.call('import', { data })).toEqual({ made: 1 });
  });
});

describe('files', () => {
  test('the extension gives the format, and none is overwritten unasked', async () => {
    const documents = scratchFolder();
    const { client, each } = await openShop({ documents });
    const target = await client.make('tag', { name: 'a' });
    for (const to of ['a.csv', 'b/a.json', 'a.plist', 'a.txt']) {
      expect(await client.call('export', { target, to })).toBeNull();
      await client.call('import', { target: to, new: 'tag' });
    }
    expect(await each('name', 'tag')).toEqual(Array(5).fill('a'));
    await expect(client.call('export', { target, to: 'a.txt' })).rejects.toMatchObject({ code: -48 });
    await client.call('export', { target: every('tag'), to: 'a.txt', replacing: true });
    expect(readFileSync(path.join(documents, 'a.txt'), 'utf8')).toBe('a\n'.repeat(5));
    writeFileSync(path.join(documents, 'sheet.txt'), iconv.encode('name\tstock\r\nb\t2\r\n', 'utf-16'));
    await client.call('import', { target: { $file: 'sheet.txt' }, new: 'item' });
    expect(await each('stock')).toEqual([2]);
  });

  test('what is not allowed writes nothing', async () => {
    const documents = scratchFolder();
    const limits = { importBytes: 10, resultBytes: 300 };
    const { server, client, load } = await openShop({ documents, limits, server: { token: 'w', readToken: 'r' } });
    const reader = await server.connect({ token: 'r' });
    const target = await client.make('tag', { name: 'a' });
    const writing = { target, to: 'a.csv' };
    expect(await reader.call('export', { target, as: 'text' })).toBe('a\n');
    for (const [code, attempt] of [
      [-10004, () => reader.call('export', writing)],
      [-10004, () => reader.call('import', { data: 'name\na', new: 'tag' })],
      [-10004, () => client.call('export', { target, to: '../a.csv' })],
      [-10004, () => client.call('import', { target: '../a.csv' })],
      [-32602, () => client.call('export', { ...writing, $preview: true })],
      [-32602, () => client.call('transaction', { commands: [{ method: 'export', params: writing }] })],
      [-43, () => client.call('import', { target: 'a.csv' })],
      [-1701, () => client.call('import', { new: 'tag' })],
      [-1700, () => client.call('export', { target, as: 'xlsx' })],
      [-32001, () => load('name\n123456')],
      [-32001, () => client.call('export', { target, as: 'plist' })],
    ] as const)
      await expect(attempt()).rejects.toMatchObject({ code });
    expect(existsSync(path.join(documents, 'a.csv'))).toBe(false);
  });
});

test('properties and parts of text come in every format', async () => {
  const { client, load, each, text } = await openShop();
  await load('[{"items":[{"name":"=a b","keywords":["k","l"]},{}]},{"items":[]}]', { new: 'shelf' });
  const [names, keywords] = ['name', 'keywords'].map((name) => property(name, every('item', every('shelf'))));
  expect(JSON.parse(await text(names, 'json'))).toEqual([['=a b', null], []]);
  expect(await text(names, 'plist')).toContain('<string>=a b</string>');
  expect(await text('words of name of item 1', 'csv')).toBe('text\r\na\r\nb\r\n');
  for (const target of [names, keywords]) await load(await text(target, 'csv'));
  expect((await each('name')).slice(2, 4)).toEqual(['=a b', null]);
  expect(await client.get('keywords of items 5 thru 6')).toEqual([['k', 'l'], []]);
});

test('scripts import and export', async () => {
  const client = await startClient({ documents: scratchFolder() });
  const source = `set home to make new list
    import data ("name" & linefeed & "Milk") as "csv" new task at home
    export every task of home to "tasks.csv"
    with transaction
      set outcome to import "tasks.csv" at home
      import data (export task 1 as "json")
    end transaction
    {made of outcome, export every task as "text", export name of task 1 as "text"}`;
  expect(await client.call('run script', { source })).toEqual([1, 'Milk\nMilk\nMilk\n', 'Milk']);
});

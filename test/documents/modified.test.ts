import { describe, expect, test } from 'vitest';
import { compare, nth, property, whose } from '../support/specifiers.js';
import { restart, saved } from './ledger.js';

describe('modified', () => {
  test('follows every kind of change at any depth, and undo', async () => {
    const { client, document, entry, save, modified, turn } = await saved();
    const group = await client.make('group', {}, await client.make('group', {}, document));
    const tag = await client.make('tag');
    await client.make('entry', {}, group);
    await save(document);
    const changes: [string, object][] = [
      ['set', { target: property('name', nth('entry', 1, group)), to: 'deep' }],
      ['make', { new: 'entry', at: group }],
      ['delete', { target: group }],
      ['move', { target: entry, to: group }],
      ['move', { target: entry, to: { $application: true } }],
      ['add', { target: entry, to: tag }],
      ['duplicate', { target: entry }],
    ];
    for (const [method, params] of changes) {
      await client.call(method, params);
      expect([await modified(), await turn('undo'), await turn('redo'), await turn('undo')], method).toEqual([
        true,
        false,
        true,
        false,
      ]);
    }
    await client.set(property('name', entry), 'first');
    await client.make('entry');
    expect(await modified()).toBe(false);
  });

  test('is right when undo goes back past a save, which is no step', async () => {
    const { client, entry, read, of, document, modified, turn } = await saved();
    const file = read('a.json');
    expect(await turn('undo')).toBe(true);
    expect([await client.call('exists', { target: entry }), await of('name', document)]).toEqual([false, 'a.json']);
    expect(await turn('redo')).toBe(false);
    await turn('undo');
    await client.make('entry', {}, document);
    expect([await modified(), await turn('undo'), read('a.json')]).toEqual([true, true, file]);
  });

  test('is seen by watches, tests and transactions, and not counted by $atMost', async () => {
    const { client, document, entry, save } = await saved();
    await client.call('watch', { target: property('modified', document) });
    const set = { target: property('name', entry), to: 'second' };
    const commands = [
      { method: 'set', params: set },
      { method: 'get', params: { target: whose('document', compare('modified', '=', true)) } },
    ];
    expect(await client.call('transaction', { commands, $atMost: 1 })).toEqual([null, [document]]);
    await expect.poll(() => client.notifications.at(-1)).toMatchObject({ params: { value: true } });
    await save(document);
    await expect.poll(() => client.notifications.at(-1)).toMatchObject({ params: { value: false } });
  });

  test('survives a restart, with the unsaved work', async () => {
    const before = await saved();
    await before.client.set(property('body', before.document), 'two');
    const { of, client } = await restart(before);
    expect([await of('modified', before.document), await of('body', before.document)]).toEqual([true, 'two']);
    await client.call('undo');
    expect(await of('modified', before.document)).toBe(false);
  });
});

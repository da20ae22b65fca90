import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { openZoo } from '../framework/zoo.js';
import { newDatabase } from '../support/stores.js';
import { upTo } from './servers.js';

async function openPair(definition: object) {
  const store = await newDatabase();
  const pair = await Promise.all([openZoo(definition, { store }), openZoo(definition, { store })]);
  onTestFinished(async () => void (await Promise.all(pair.map(({ zoo }) => zoo.close()))));
  return pair;
}

test('first-run data is made once', async () => {
  const [{ app }] = await openPair({ firstRun: ({ app }) => app.make('cat') });
  expect(await app.cats.count()).toBe(1);
});

test('each date fires on one server, and on the other once the first has gone', async () => {
  const fed = [];
  const feedingTime = async ({ object }) => void fed.push(await object.name.get());
  const [first, second] = await openPair({ classes: { animal: { due: { feedingTime } } } });
  const soon = new Date(Date.now() + 500);
  const names = upTo(20).map(String);
  await Promise.all(names.map((name) => first.app.make('cat', { name, feedingTime: soon })));
  await expect.poll(() => fed.length).toBeGreaterThanOrEqual(20);
  await first.app.make('cat', { name: 'last', feedingTime: new Date(Date.now() + 1000) });
  await first.zoo.close();
  await expect.poll(() => fed).toEqual([...names, 'last']);
  expect([...first.errors, ...second.errors]).toEqual([]);
});

test('a date whose function throws fires once too, and changes nothing', async () => {
  const tried = [];
  const feedingTime = async ({ object }) => {
    tried.push(await object.name.get());
    await object.name.set('fed');
    throw new Error('It bites');
  };
  const [first, second] = await openPair({ classes: { animal: { due: { feedingTime } } } });
  const names = upTo(20).map(String);
  await Promise.all(names.map((name) => first.app.make('cat', { name, feedingTime: new Date(0) })));
  await expect.poll(() => tried).toContain('20');
  await expect.poll(() => first.errors.length + second.errors.length).toBe(20);
  expect([tried, await second.app.cats.name.get()]).toEqual([names, names]);
});

test('each time of a schedule runs on one server, even if it fails', async () => {
  const runs = [];
  const tick = () => void runs.push(Date.now());
  const fail = () => Promise.reject(new Error('It bites'));
  const began = Date.now();
  const [first, second] = await openPair({ schedules: { '* * * * * *': tick, '*/1 * * * * *': fail } });
  await setTimeout(3000);
  await first.zoo.close();
  const before = runs.length;
  await expect.poll(() => runs.length).toBeGreaterThan(before);
  const seconds = Math.floor(Date.now() / 1000) - Math.floor(began / 1000);
  expect(runs.length).toBeLessThanOrEqual(seconds);
  expect(first.errors.length + second.errors.length).toBeLessThanOrEqual(seconds);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchesOf } from '../../src/store/batches.js';
import { emptyWorkshop, makeMany, names } from '../query/workshop.js';
import { element, every, location, nth, property } from '../support/specifiers.js';

const choice = fc.nat({ max: 1_000_000 });
const plan = fc.sample(fc.tuple(fc.constantFrom('make', 'duplicate', 'move', 'delete'), choice, choice, choice), {
  seed: 2,
  numRuns: 40,
});

test.each(['the application', 'a box'])(
  'an order of thousands in %s behaves as an array does',
  async (where) => {
    const client = await emptyWorkshop();
    const owner = where === 'a box' ? await client.make('box') : undefined;
    const kindOf = (name: string) => (Number(name) % 3 === 0 ? 'bolt' : 'part');
    let made = 0;
    let order: string[] = [];
    const insert = async (count: number, placeOf: (n: number) => number) => {
      const commands = Array.from({ length: count }, (_, n) => {
        const [name, place] = [String(made++), placeOf(n)];
        const at = place === 0 ? location('beginning', owner) : location('after', nth('part', place, owner));
        order.splice(place, 0, name);
        return { method: 'make', params: { new: kindOf(name), at, 'with properties': { name } } };
      });
      for (const batch of batchesOf(commands, 100)) await client.call('transaction', { commands: batch });
    };
    await insert(2500, (n) => n);
    // Each of these halves the room at one spot.
    await insert(600, () => 1000);
    await insert(600, (n) => 2000 + (n >> 1));

    for (const [action, first, length, goal] of plan) {
      const from = first % order.length;
      const run = order.slice(from, from + 1 + (length % 1500));
      const target = element('part', { from: from + 1, to: from + run.length }, owner);
      const place = goal % order.length;
      if (action === 'make') await insert(50, () => place);
      else if (action === 'duplicate') {
        await client.call(action, { target });
        order.splice(from, run.length, ...run.flatMap((name) => [name, name]));
      } else if (action === 'move') {
        await client.call(action, { target, to: location('before', nth('part', place + 1, owner)) });
        const rest = (start: number, end: number) =>
          order.filter((_, n) => n >= start && n < end && (n < from || n >= from + run.length));
        order = [...rest(0, place), ...run, ...rest(place, Infinity)];
      } else if (order.length > 3000) {
        await client.call(action, { target });
        order.splice(from, run.length);
      }
      const bolts = order.filter((name) => kindOf(name) === 'bolt');
      const [at, boltAt] = [goal % order.length, goal % bolts.length];
      expect(await names(client, every('part', owner))).toEqual(order);
      expect(await client.count(every('bolt', owner))).toBe(bolts.length);
      expect(await names(client, nth('part', at - order.length, owner))).toBe(order[at]);
      expect(await names(client, nth('bolt', boltAt + 1, owner))).toBe(bolts[boltAt]);
      expect(await client.get(property('index', nth('bolt', boltAt + 1, owner)))).toBe(boltAt + 1);
      expect(await names(client, every('part', owner), { offset: at, limit: 3 })).toEqual(order.slice(at, at + 3));
    }
  },
  240_000,
);

test('copies find room beside originals that have none between them', async () => {
  const client = await emptyWorkshop();
  await makeMany(client, 'part', [{ name: 'a' }, { name: 'b' }, { name: 'c' }]);
  for (let n = 0; n < 40; n++)
    await client.call('duplicate', { target: [nth('part', 1), element('part', { name: 'b' })] });
  expect(((await names(client, every('part'))) as string[]).join('')).toBe(`${'a'.repeat(41)}${'b'.repeat(41)}c`);
});

import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, writeDictionary } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { compare, every, location, nth, property, whose } from '../support/specifiers.js';

const BEADS = `<class name="application" code="capp"><element type="bead"/><element type="box"/></class>
  <class name="box" code="boxx"><element type="bead"/></class>
  <class name="bead" code="bead"><property name="size" code="size" type="integer"/></class>`;
/** Enough for a scan to be shared by two threads. */
const COUNT = 2 ** 16;

async function startWithBeads(box?: 'in a box') {
  const server = await startServer({ app: writeDictionary(BEADS), store: path.join(scratchFolder(), 'beads.sqlite') });
  const [writer, reader] = [await server.connect(), await server.connect()];
  const owner = box && (await writer.make('box'));
  await writer.make('bead', {}, owner);
  for (let count = 1; count < COUNT; count *= 2)
    await writer.call('duplicate', { target: every('bead'), to: owner ?? { $application: true } });
  return { writer, reader, owner };
}

test.for([undefined, 'in a box'] as const)('a list that two threads share is whole and in order (%s)', async (box) => {
  const { writer, reader, owner } = await startWithBeads(box);
  const sizes = Array(COUNT).fill(0);
  for (const index of [1, COUNT / 2, COUNT / 2 + 1, COUNT / 2 + 2, COUNT]) {
    await writer.set(property('size', nth('bead', index, owner)), index);
    sizes[index - 1] = index;
  }
  expect(await reader.get(property('size', every('bead', owner)))).toEqual(sizes);
  await writer.call('move', { target: nth('bead', -1, owner), to: location('beginning', owner) });
  await writer.call('delete', { target: nth('bead', 3, owner) });
  expect(await reader.get(property('size', every('bead', owner)))).toEqual([COUNT, 1, ...sizes.slice(2, -1)]);
});

test('a count that two threads share sees one state of the store', async () => {
  const { writer, reader } = await startWithBeads();
  expect(await reader.count(whose('bead', compare('size', '=', 0)))).toBe(COUNT);

  // Exactly one end is marked at any time, and the ends lie in different halves.
  const set = (index: number, to: number) => ({
    method: 'set',
    params: { target: property('size', nth('bead', index)), to },
  });
  const mark = (end: number) => writer.call('transaction', { commands: [set(end, 1), set(-end, 0)] });
  await mark(1);
  let counting = true;
  const marking = (async () => {
    for (let end = -1; counting; end = -end) await mark(end);
  })();
  const counts = [];
  for (let n = 0; n < 30; n++) counts.push(await reader.count(whose('bead', compare('size', '=', 1))));
  counting = false;
  await marking;
  expect(new Set(counts)).toEqual(new Set([1]));
});

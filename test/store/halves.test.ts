import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, writeDictionary } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { compare, every, nth, property, whose } from '../support/specifiers.js';

const BEADS = `<class name="application" code="capp"><element type="bead"/></class>
  <class name="bead" code="bead"><property name="size" code="size" type="integer"/></class>`;
/** Enough for a count to be shared by two threads. */
const COUNT = 2 ** 16;

test('a count that two threads share sees one state of the store', async () => {
  const server = await startServer({ app: writeDictionary(BEADS), store: path.join(scratchFolder(), 'beads.sqlite') });
  const [writer, reader] = [await server.connect(), await server.connect()];
  await writer.make('bead');
  for (let count = 1; count < COUNT; count *= 2)
    await writer.call('duplicate', { target: every('bead'), to: { $application: true } });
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

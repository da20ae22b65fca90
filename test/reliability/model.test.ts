import fc from 'fast-check';
import { expect, test } from 'vitest';
import { every, location, nth, property } from '../support/specifiers.js';
import { ON_POSTGRES } from '../support/stores.js';
import { expectSound, PATIENCE, SCALE, seeded } from './mode.js';
import { KINDS } from './model/dictionary.js';
import { Driver } from './model/driver.js';
import { requests } from './model/requests.js';
import type { Json } from './model/world.js';

const make = (kind: string, at?: unknown) => ({ method: 'make', params: { new: kind, at } });
const ONE_OF_EACH = KINDS.map((kind) => make(kind));
/** The whole state is compared after each step, which takes PostgreSQL many round trips. */
const WORK = ON_POSTGRES ? { histories: 3, steps: 40, longSteps: 6 } : { histories: 15, steps: 150, longSteps: 30 };
const shrinking = { interruptAfterTimeLimit: PATIENCE.timeout * 0.8, markInterruptAsFailure: true };

async function play(history: Json[], outcomes: Record<string, number>, mostObjects: number) {
  const driver = await Driver.start(outcomes, mostObjects);
  try {
    for (const request of history) await driver.send(request);
    await expectSound(driver.server.store);
  } finally {
    await driver.server.stop();
  }
}

test('random histories give the answers and the state of the model', PATIENCE, async ({ annotate }) => {
  const { make, step } = requests(3);
  const outcomes: Record<string, number> = {};
  const histories = fc.tuple(
    fc.array(make, { maxLength: 25, size: 'max' }),
    fc.array(step, { maxLength: WORK.steps, size: 'max' }),
  );
  await fc.assert(
    fc.asyncProperty(fc.noBias(histories), ([start, steps]) =>
      play([...ONE_OF_EACH, ...start, ...steps.flat()], outcomes, 50),
    ),
    { ...seeded(WORK.histories), ...shrinking },
  );

  // A generator that has drifted into making only refusals would prove nothing.
  expect(outcomes.succeeded).toBeGreaterThan(WORK.steps);
  if (ON_POSTGRES) return;
  const changes = ['set', 'make', 'delete', 'duplicate', 'move', 'add', 'remove', 'transaction', 'redo'];
  for (const method of [...changes, 'get', 'count', 'exists', 'undo', 'restart'])
    expect(outcomes[`${method} succeeded`], method).toBeGreaterThan(5);
  for (const method of changes) expect(outcomes[`${method} failed`], method).toBeGreaterThan(0);
  expect(outcomes.unspecified).toBeLessThan(outcomes.succeeded / 5);
  await annotate(`${outcomes.succeeded} succeeded, ${outcomes.failed} failed, ${outcomes.unspecified} unspecified`);
});

test('so do entanglements that chance seldom builds', PATIENCE, async () => {
  const [home, away] = [nth('folder', 1), nth('folder', 2)];
  const task = nth('task', 1, home);
  const send = (method: string, params?: object) => ({ method, params });
  const history = [
    ...[make('folder'), make('folder'), make('task', home), make('milestone', home), make('tag', task)],
    send('set', { target: property('properties', every('task', home)), to: { blocker: task, related: [task] } }),
    send('add', { target: every('task', home), to: away }),
    send('duplicate', { target: home, to: away }),
    send('move', { target: task, to: away }),
    send('remove', { target: nth('tag', 1), from: nth('task', 1) }),
    send('delete', { target: away }),
    ...Array(4).fill(send('undo')),
  ];
  const outcomes: Record<string, number> = {};
  await play(history, outcomes, 50);
  expect(outcomes.succeeded).toBe(history.length);
});

test('so do histories on orders long enough to be counted in blocks', PATIENCE, async () => {
  const folder = nth('folder', 1);
  const double = { method: 'duplicate', params: { target: every('task', folder), to: location('beginning', folder) } };
  const start = [
    ...ONE_OF_EACH,
    make('task', folder),
    make('milestone', folder),
    make('task', folder),
    ...Array(9).fill(double),
  ];
  const steps = fc.array(requests(1500).step, { minLength: WORK.longSteps, maxLength: WORK.longSteps });
  await fc.assert(
    fc.asyncProperty(fc.noBias(steps), (steps) => play([...start, ...steps.flat()], {}, 2000)),
    { ...seeded(1), ...shrinking, endOnFailure: true },
  );
});

test('the last hundred steps can be undone and redone, across a restart', PATIENCE, async () => {
  const turns = (method: string) => [{ method: 'restart' }, ...Array(102).fill({ method })];
  const outcomes: Record<string, number> = {};
  await play([...Array(100 + 5 * SCALE).fill(make('tag')), ...turns('undo'), ...turns('redo')], outcomes, 0);
  expect(outcomes).toMatchObject({ 'undo succeeded': 100, 'redo succeeded': 100 });
});

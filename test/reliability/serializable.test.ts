import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { startServer } from '../support/server.js';
import { every, nth, property } from '../support/specifiers.js';
import { expectSound, PATIENCE, SCALE, seeded } from './mode.js';

const LISTS = [1, 2, 3].map((n) => nth('list', n));
const READ_ALL = { method: 'get', params: { target: property('name', every('task', every('list'))) } };

interface Observation {
  began: number;
  ended: number;
  name: string;
  appendedTo: number[];
  saw: string[][];
}

test('appends and reads fit one serial order, which keeps to real time', PATIENCE, async () => {
  const server = await startServer();
  const clients = await Promise.all(Array.from({ length: 6 }, () => server.connect()));
  await Promise.all(LISTS.map(() => clients[0].make('list')));
  const plans = fc.sample(
    fc.record({ appendedTo: fc.subarray([0, 1, 2]), fails: fc.nat(5).map((n) => n === 5) }),
    seeded(300),
  );
  const history: Observation[] = [];
  let clock = 0;

  const work = async (client: Client) => {
    for (let plan = plans.pop(); plan; plan = plans.pop()) {
      const { appendedTo, fails } = plan;
      const began = clock++;
      const name = String(began);
      const appends = appendedTo.map((n) => ({
        method: 'make',
        params: { new: 'task', at: LISTS[n], 'with properties': { name } },
      }));
      if (fails) {
        const commands = [...appends, { method: 'delete', params: { target: nth('list', 9) } }];
        await expect(client.call('transaction', { commands })).rejects.toMatchObject({ code: -1719 });
        continue;
      }
      const saw = await (appends.length === 0
        ? client.call<string[][]>(READ_ALL.method, READ_ALL.params)
        : client.call<string[][][]>('transaction', { commands: [READ_ALL, ...appends] }).then(([first]) => first));
      history.push({ began, ended: clock++, name, appendedTo, saw });
    }
  };
  await Promise.all([...clients, ...clients, ...clients].map(work));

  // Lists only grow, so what each saw gives the only order that could explain it. Replaying that is the proof.
  const place = ({ saw, appendedTo }: Observation) => 2 * saw.flat().length + Number(appendedTo.length > 0);
  const lists: string[][] = LISTS.map(() => []);
  let latestStart = -1;
  for (const each of history.sort((a, b) => place(a) - place(b) || a.began - b.began)) {
    expect(each.saw).toEqual(lists);
    expect(each.ended).toBeGreaterThan(latestStart);
    latestStart = Math.max(latestStart, each.began);
    for (const n of each.appendedTo) lists[n].push(each.name);
  }
  expect(await clients[0].call(READ_ALL.method, READ_ALL.params)).toEqual(lists);
  await expectSound(server.store);
});

test('of clients that increment with `expecting`, exactly one wins each value', PATIENCE, async () => {
  const server = await startServer();
  const clients = await Promise.all(Array.from({ length: 6 }, () => server.connect()));
  const target = property('priority', await clients[0].make('task'));
  const won: number[] = [];
  let conflicts = 0;
  const increment = async (client: Client) => {
    while (won.length < 60 * SCALE) {
      const expecting = await client.get<number>(target);
      await client.call('set', { target, to: expecting + 1, expecting }).then(
        () => won.push(expecting),
        (error) => (conflicts++, expect(error.code).toBe(1551)),
      );
    }
  };
  await Promise.all(clients.map(increment));
  expect(won.toSorted((a, b) => a - b)).toEqual([...won.keys()]);
  expect(await clients[0].get(target)).toBe(won.length);
  expect(conflicts).toBeGreaterThan(0);
  await expectSound(server.store);
});

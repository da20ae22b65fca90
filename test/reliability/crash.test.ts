import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { every, property } from '../support/specifiers.js';
import { expectSound, PATIENCE, seeded } from './mode.js';
import { expectVerified, serve } from './process.js';

interface Made {
  $element: string;
  id: string;
}
interface Event {
  seq: number;
}

/** A list with two tasks, copied, and the copy renamed: six objects, or none. */
function batch(name: string) {
  const task = { new: 'task', at: { $result: 0 }, 'with properties': { name, notes: name.repeat(300) } };
  return [
    { method: 'make', params: { new: 'list', 'with properties': { name } } },
    { method: 'make', params: task },
    { method: 'make', params: task },
    { method: 'duplicate', params: { target: { $result: 0 }, 'with properties': { name: `${name} copy` } } },
  ];
}

const eventsOf = (client: Client) => client.notifications.map(({ params }) => params as Event);

/** What clients have been told, over all of the server's lives. */
class Told {
  readonly names = new Map<string, string>();
  events: Event[] = [];
  private sent = 0;

  /** Writes until the connection is lost. */
  async write(client: Client, onReply: () => void): Promise<void> {
    for (;;) {
      const name = `batch ${this.sent++}`;
      const made = await client.call<Made[]>('transaction', { commands: batch(name) }).catch((error) => {
        if (typeof error.code === 'number') throw error;
      });
      if (!made) return;
      for (const [n, { id }] of made.entries()) {
        expect(this.names.has(id), `id ${id} was given twice`).toBe(false);
        this.names.set(id, n === 3 ? `${name} copy` : name);
      }
      onReply();
    }
  }

  async expectKept(client: Client): Promise<void> {
    const records = (kind: string) =>
      client.get<{ id: string; name: string }[]>(every(kind), { properties: ['id', 'name'] });
    const [lists, tasks] = [await records('list'), await records('task')];
    const kept = new Map([...lists, ...tasks].map(({ id, name }) => [id, name]));
    expect(
      [...this.names].filter(([id, name]) => kept.get(id) !== name),
      'lost',
    ).toEqual([]);

    const originals = lists.filter((_, n) => n % 2 === 0).map(({ name }) => name);
    expect(lists.map(({ name }) => name)).toEqual(originals.flatMap((name) => [name, `${name} copy`]));
    expect(await client.get(property('name', every('task', every('list'))))).toEqual(
      originals.flatMap((name) => Array(2).fill([name, name])),
    );
    expect(tasks).toHaveLength(originals.length * 4);

    const since = (this.events[0]?.seq ?? 1) - 1;
    if (this.events.length === 0) return;
    await client.call('subscribe', { since });
    await expect.poll(() => client.notifications.length).toBe(originals.length - since);
    expect(eventsOf(client).slice(0, this.events.length)).toEqual(this.events);
    await client.call('unsubscribe');
  }
}

test(
  'kill -9 loses no acknowledged write, tears none, reuses no id and takes back no event',
  PATIENCE,
  async ({ annotate }) => {
    const told = new Told();
    let server = await serve();
    const moments = fc.sample(fc.noBias(fc.tuple(fc.integer({ min: 1, max: 120 }), fc.nat(20))), seeded(4));
    for (const [replies, delay] of moments) {
      const listener = await server.connect();
      await listener.call('subscribe');
      const clients = await Promise.all(Array.from({ length: 4 }, server.connect));
      const { stop } = server;
      let left = replies;
      const onReply = () => void (--left === 0 && sleep(delay).then(() => stop('SIGKILL')));
      await Promise.all(clients.flatMap((client) => Array.from({ length: 4 }, () => told.write(client, onReply))));
      expect(left).toBeLessThanOrEqual(0);
      await Promise.all([stop('SIGKILL'), listener.closed]);
      told.events = eventsOf(listener);

      await expectSound(server.store);
      server = await serve({ store: server.store });
      await told.expectKept(await server.connect());
    }
    await annotate(`${moments.length} kills, ${told.names.size / 4} acknowledged transactions`);
    await expectVerified(server.store);
  },
);

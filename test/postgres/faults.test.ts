import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { runCli } from '../support/cli.js';
import type { Client } from '../support/client.js';
import { findPrograms, startCluster } from '../support/postgres/cluster.js';
import { startServer } from '../support/server.js';
import { every, property } from '../support/specifiers.js';
import { newDatabase, runSql } from '../support/stores.js';
import { health, seqsHeard, spawnOn, UNREACHABLE, upTo } from './servers.js';

const NAMES = property('name', every('tag'));

/** Makes tags on several lanes until it is stopped, and notes what it was told of each. */
function load(client: Client, prefix: string) {
  const told = { made: [] as string[], refused: [] as string[], errors: new Set<string>() };
  let [count, isRunning] = [0, true];
  const lanes = upTo(8).map(async () => {
    while (isRunning) {
      const name = `${prefix}${count++}`;
      try {
        await client.make('tag', { name });
        told.made.push(name);
      } catch (error) {
        told.errors.add(error.data?.store ?? error.message);
        if (error.data?.store === 'unreachable') told.refused.push(name);
        await setTimeout(20);
      }
    }
  });
  return {
    told,
    more: (least = told.made.length + 50) =>
      expect.poll(() => told.made.length, { timeout: 30_000 }).toBeGreaterThan(least),
    stop: () => ((isRunning = false), Promise.all(lanes)),
  };
}

/** Each tag is one step, so the feed must have as many. */
async function expectWhole(store: string, subscriber: Client, loads: ReturnType<typeof load>[]) {
  await Promise.all(loads.map(({ stop }) => stop()));
  const names = await subscriber.get<string[]>(NAMES);
  const kept = new Set(names);
  expect(loads.flatMap(({ told }) => told.made).filter((name) => !kept.has(name))).toEqual([]);
  expect(loads.flatMap(({ told }) => told.refused).filter((name) => kept.has(name))).toEqual([]);
  await expect.poll(() => seqsHeard(subscriber)).toEqual(upTo(names.length));
  expect(await runCli(['verify', store])).toMatchObject({ status: 0, stderr: '' });
}

test('a server that is killed under load loses nothing that it acknowledged', async () => {
  const store = await newDatabase();
  const [doomed, survivor] = await Promise.all([spawnOn(store), spawnOn(store)]);
  await survivor.client.call('subscribe');
  const loads = [load(doomed.client, 'a'), load(survivor.client, 'b')];
  await Promise.all(loads.map(({ more }) => more()));
  await doomed.stop('SIGKILL');
  await loads[1].more();
  await expectWhole(store, survivor.client, loads);
  expect(loads[1].told.errors).toEqual(new Set());
});

test.skipIf(!findPrograms())('servers outlast a restart of the database, and a crash', async () => {
  const cluster = await startCluster({ sync: false });
  onTestFinished(cluster.remove);
  const servers = await Promise.all([spawnOn(cluster.url), spawnOn(cluster.url)]);
  const [{ client }] = servers;
  await client.call('subscribe');
  const loads = servers.map((server, n) => load(server.client, `${n}-`));
  for (const how of ['cleanly', 'crash'] as const) {
    await Promise.all(loads.map(({ more }) => more()));
    await cluster.stop(how);
    expect(await health(servers[0])).toEqual([503, 'The store cannot be reached.\n']);
    await expect(client.get(NAMES)).rejects.toMatchObject(UNREACHABLE);
    await cluster.start();
    await expect.poll(() => health(servers[0])).toEqual([200, 'ok\n']);
  }
  await Promise.all(loads.map(({ more }) => more()));
  await expectWhole(cluster.url, client, loads);
  for (const { told } of loads)
    expect([...told.errors].filter((each) => each !== 'unconfirmed')).toEqual(['unreachable']);
  const { stdout, stderr } = await servers[0].stop();
  expect(stderr).toMatch(/cannot be reached.*can be reached again/s);
  expect(stdout + stderr).not.toContain(new URL(cluster.url).password);
});

test('a stalled server loses the lock and its transaction, and then goes on', async () => {
  const store = await newDatabase();
  const [stalled, other] = await Promise.all([spawnOn(store), spawnOn(store)]);
  const source = 'make new tag with properties {name:"lost"}\nlog (count tags)\ndelay 9';
  const script = stalled.client.call('run script', { source, atomic: true }).catch((error) => error);
  // A timer may take the write lock too, but only the script writes an object.
  const writers = `SELECT DISTINCT pid FROM pg_locks JOIN pg_database d ON d.oid = database
    JOIN pg_class c ON c.oid = relation
    WHERE relname LIKE 'family%' AND mode = 'RowExclusiveLock' AND datname = current_database()`;
  await expect.poll(() => runSql(store, writers)).toHaveLength(1);
  stalled.child.kill('SIGSTOP');
  await other.client.make('tag', { name: 'first' });
  stalled.child.kill('SIGCONT');
  expect(await script).toMatchObject(UNREACHABLE);
  await stalled.client.make('tag', { name: 'second' });
  expect(await other.client.get(NAMES)).toEqual(['first', 'second']);
});

test('a server that is only waiting keeps its transaction', async () => {
  const client = await (await startServer()).connect();
  await client.call('run script', { source: 'make new tag\ncount tags\ndelay 11', atomic: true });
  expect(await client.count(every('tag'))).toBe(1);
});

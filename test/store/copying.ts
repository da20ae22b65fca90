import { expect } from 'vitest';
import { furnish, history, MUSEUM } from '../fixtures/museum.js';
import { runCli } from '../support/cli.js';
import type { Client } from '../support/client.js';
import { startServer } from '../support/server.js';
import { every } from '../support/specifiers.js';

export async function openMuseum(store: string) {
  const server = await startServer({ app: MUSEUM, store });
  return { server, client: await server.connect() };
}

export async function furnishedMuseum(store: string) {
  const museum = await openMuseum(store);
  await furnish(museum.client);
  return museum;
}

/** Verifies the copy, serves it, and expects it to answer and go on exactly as the original does. */
export async function expectSameMuseum(original: Client, copy: string) {
  expect(await runCli(['verify', copy])).toMatchObject({ status: 0, stderr: '' });
  const { client, server } = await openMuseum(copy);
  expect(server.logs).toEqual([]);
  expect(await lifeOf(client)).toEqual(await lifeOf(original));
}

async function lifeOf(client: Client) {
  const subscribed = await client.call('subscribe', { since: 0 });
  const answers = await history(client);
  await expect.poll(() => client.notifications.at(-1)?.params).toMatchObject({ changes: [{ object: answers.made }] });
  return { subscribed, answers, feed: client.notifications };
}

/** Makes tasks two to a transaction for as long as `work` runs. */
export async function whileWriting<T>(client: Client, work: () => Promise<T>): Promise<T> {
  let going = true;
  const make = { method: 'make', params: { new: 'task', 'with properties': { notes: 'x'.repeat(2000) } } };
  const writing = (async () => {
    while (going) await client.call('transaction', { commands: [make, make] });
  })();
  try {
    return await work();
  } finally {
    going = false;
    await writing;
  }
}

/** Expects a sound copy of what `whileWriting` makes, with at least `least` tasks and no half of a transaction. */
export async function expectWholeSteps(copy: string, least: number) {
  expect(await runCli(['verify', copy])).toMatchObject({ status: 0, stderr: '' });
  const client = await (await startServer({ store: copy })).connect();
  const tasks = await client.count(every('task'));
  expect(tasks).toBeGreaterThanOrEqual(least);
  expect(tasks % 2).toBe(0);
}

/** Enough for a copy to take several steps. */
export async function stockTasks(client: Client, count: number) {
  const make = { method: 'make', params: { new: 'task', 'with properties': { notes: 'x'.repeat(2000) } } };
  await client.call('transaction', { commands: Array.from({ length: count }, () => make) });
}

/** A monitor that stops the copy once it has made some progress. */
export function interrupting() {
  const controller = new AbortController();
  return { signal: controller.signal, begin() {}, advance: (amount: number) => amount > 100 && controller.abort() };
}

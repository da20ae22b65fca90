import { spawnServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { startServer, type Setup } from '../support/server.js';

export const UNREACHABLE = { code: -10000, data: { store: 'unreachable' } };

/** Two servers in this process on one database, and a client of each. */
export async function startPair(setup: Setup = {}) {
  const first = await startServer(setup);
  const second = await startServer({ ...setup, store: first.store });
  return { first, second, store: first.store, a: await first.connect(), b: await second.connect() };
}

/** The to-do application in a process of its own. */
export async function spawnOn(store: string, ...args: string[]) {
  const server = await spawnServer([...args, '--store', store]);
  return { ...server, client: await Client.connect(server.url) };
}

export async function health({ url }: { url: string }): Promise<[number, string]> {
  const response = await fetch(new URL('/healthz', url.replace(/^ws/, 'http')));
  return [response.status, await response.text()];
}

export function heard<T = Record<string, unknown>>(client: Client, method: string): T[] {
  return client.notifications.filter((each) => each.method === method).map(({ params }) => params as T);
}

export const seqsHeard = (client: Client) => heard(client, 'event').map(({ seq }) => seq);
export const lastAnswer = (client: Client) => heard(client, 'changed').at(-1);
export const upTo = (last: number, first = 1) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Agent, request, type IncomingMessage } from 'node:http';
import { createServer, type AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import Database from 'better-sqlite3';
import type { Book } from './books.js';
import type { Library } from './library.js';
import { scratchFile, startNode } from './processes.js';

interface Peer {
  send<Body>(method: string, path: string, body?: object): Promise<{ body: Body; total: number }>;
  stop(): Promise<void>;
}

/** Soul cannot be told an address, and a peer that falls seconds behind would close connections that have a request. */
const ON_LOOPBACK = `import { Server } from 'node:http';
  const original = Server.prototype.listen;
  Server.prototype.listen = function (...args) {
    this.keepAliveTimeout = 0;
    return original.call(this, Number(args[0]), '127.0.0.1', args.at(-1));
  };`;
const PATIENCE_MILLISECONDS = 60_000;

export async function startSoul(folder: string, books: readonly Book[]): Promise<Library> {
  const file = scratchFile('sqlite');
  const database = new Database(file);
  database.exec(`PRAGMA journal_mode = WAL; CREATE TABLE book (id INTEGER PRIMARY KEY, name TEXT, blurb TEXT, rating INTEGER, lent INTEGER);
    CREATE INDEX book_name ON book (name); BEGIN`);
  const insert = database.prepare('INSERT INTO book VALUES (NULL, ?, ?, ?, ?)');
  for (const { name, blurb, rating, lent } of books) insert.run(name, blurb, rating, Number(lent));
  database.exec('COMMIT').close();
  const peer = await startPeer(folder, ['node_modules/soul-cli/src/server.js', '--database', file, '--port']);
  const rows = async (rest: string, method = 'GET', fields?: object): Promise<{ data: Book[]; total: number }> =>
    (await peer.send<{ data: Book[]; total: number }>(method, `/api/tables/book/rows${rest}`, fields && { fields }))
      .body;
  const firstName = async (rest: string): Promise<unknown> => (await rows(rest)).data[0]?.name;
  return {
    name: 'Soul',
    byId: (n) => firstName(`/${n + 1}`),
    byName: (name) => firstName(`?_filters=name:${encodeURIComponent(name)}`),
    byIndex: (n) => firstName(`?_page=${n + 1}&_limit=1`),
    count: async () => (await rows('?_limit=1')).total,
    countRated: async (least) => (await rows(`?_filters=rating__gte:${least},lent:0&_limit=1`)).total,
    names: async () => (await rows(`?_ordering=id&_schema=name&_limit=${books.length}`)).data.map(({ name }) => name),
    rate: (n, rating) => rows(`/${n + 1}`, 'PUT', { rating }),
    add: (book) => rows('', 'POST', { ...book, lent: Number(book.lent) }),
    stop: () => peer.stop(),
  };
}

export async function startJsonServer(folder: string, books: readonly Book[]): Promise<Library> {
  const file = scratchFile('json');
  writeFileSync(file, JSON.stringify({ books: books.map((book, n) => ({ ...book, id: n + 1 })) }));
  const peer = await startPeer(folder, [
    'node_modules/json-server/lib/cli/bin.js',
    file,
    '--no-gzip',
    '--quiet',
    '--port',
  ]);
  const list = (query: string): Promise<{ body: Book[]; total: number }> => peer.send('GET', `/books?${query}`);
  return {
    name: 'json-server',
    byId: async (n) => (await peer.send<Book>('GET', `/books/${n + 1}`)).body.name,
    byName: async (name) => (await list(`name=${encodeURIComponent(name)}`)).body[0]?.name,
    byIndex: async (n) => (await list(`_limit=1&_start=${n}`)).body[0]?.name,
    count: async () => (await list('_limit=1')).total,
    countRated: async (least) => (await list(`rating_gte=${least}&lent=false&_limit=1`)).total,
    names: async () => (await list('')).body.map(({ name }) => name),
    rate: (n, rating) => peer.send('PATCH', `/books/${n + 1}`, { rating }),
    add: (book) => peer.send('POST', '/books', book),
    stop: () => peer.stop(),
  };
}

async function startPeer(folder: string, args: readonly string[]): Promise<Peer> {
  const port = await freePort();
  const preload = scratchFile('mjs');
  writeFileSync(preload, ON_LOOPBACK);
  const child = startNode(['--import', preload, ...args, String(port)], folder);
  child.stdout?.resume();
  const agent = new Agent({ keepAlive: true, maxSockets: 64 });
  const exchange = async (method: string, path: string, body?: object): Promise<IncomingMessage> => {
    const sent = request({
      host: '127.0.0.1',
      port,
      agent,
      method,
      path,
      headers: { 'content-type': 'application/json' },
    });
    return ((await once(sent.end(body && JSON.stringify(body)), 'response')) as [IncomingMessage])[0];
  };
  for (
    const end = Date.now() + PATIENCE_MILLISECONDS;
    !(await exchange('GET', '/none').catch(() => undefined))?.resume();
    await setTimeout(100)
  ) {
    if (Date.now() > end || child.exitCode !== null) throw new Error(`${args[0]} did not start.`);
  }
  return {
    async send<Body>(method: string, path: string, body?: object): Promise<{ body: Body; total: number }> {
      const response = await exchange(method, path, body);
      if ((response.statusCode ?? 500) >= 300) throw new Error(`${method} ${path} gave ${response.statusCode}.`);
      return { body: (await json(response)) as Body, total: Number(response.headers['x-total-count']) };
    },
    async stop(): Promise<void> {
      child.kill('SIGKILL');
      await once(child, 'exit');
    },
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

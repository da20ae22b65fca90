import { equal } from 'node:assert/strict';
import { below, book, nameOf, stock, type Book } from './books.js';
import type { Library } from './library.js';
import { Line } from './line.js';
import { median, race, ratioOf, table } from './measure.js';
import { startJsonServer, startSoul } from './peers.js';
import { startBaseline, startTellwire, type Server } from './processes.js';

const CONNECTIONS = 8;

type Workload = readonly [name: string, lanes: number, run: (library: Library, lane: number) => Promise<unknown>];

/** Tellwire beside the baseline and, given the folder that they are installed in, beside each of its peers. */
export async function throughput(size: number, peersFolder: string | undefined): Promise<void> {
  const books = Array.from({ length: size }, (_, n) => book(n, size));
  await compare(books, await overWebSocket('baseline', await startBaseline(), books));
  if (!peersFolder) return;
  // One at a time, because json-server goes on writing after it has answered, which slows whoever syncs next.
  for (const start of [startSoul, startJsonServer]) await compare(books, await start(peersFolder, books));
}

async function compare(books: readonly Book[], rival: Library): Promise<void> {
  const libraries = [await overWebSocket('Tellwire', await startTellwire(), books), rival];
  const row = table(`${books.length} objects, requests a second`, 'Tellwire', rival.name, 'ratio');
  for (const [name, lanes, run] of workloads(books)) {
    const [ours = [], theirs = []] = await race(
      libraries.map((library) => (lane) => run(library, lane)),
      lanes,
    );
    row(name, median(ours), median(theirs), ratioOf(ours, theirs));
  }
  for (const library of libraries) await library.stop();
}

/** Every read checks its answer, so the writes come last. */
function workloads(books: readonly Book[]): Workload[] {
  const size = books.length;
  const rated = Array.from(
    { length: 10 },
    (_, least) => books.filter(({ rating, lent }) => rating >= least && !lent).length,
  );
  const finding =
    (find: (library: Library, n: number, name: string, lane: number) => Promise<unknown>): Workload[2] =>
    async (library, lane) => {
      const n = below(size);
      const { name = '' } = books[n] ?? {};
      equal(await find(library, n, name, lane), name);
    };
  const byId = finding((library, n, _, lane) => library.byId(n, lane));
  const rate: Workload[2] = (library, lane) => library.rate(below(size), below(1e6), lane);
  const countRated = async (library: Library, least: number): Promise<void> =>
    equal(await library.countRated(least), rated[least]);
  return [
    ['get by id, one at a time', 1, byId],
    ['get by id, 64 in flight', 64, byId],
    ['get by name, 64 in flight', 64, finding((library, _, name, lane) => library.byName(name, lane))],
    ['get by index', 1, finding((library, n) => library.byIndex(n))],
    ['count', 1, async (library) => equal(await library.count(), size)],
    ['count whose, not indexed', 1, (library) => countRated(library, below(10))],
    ['name of every object', 1, async (library) => equal((await library.names()).at(-1), books.at(-1)?.name)],
    ['set, one at a time', 1, rate],
    ['set, 64 in flight', 64, rate],
    ['make, 64 in flight', 64, (library, lane) => library.add(book(below(size), size), lane)],
  ];
}

async function overWebSocket(name: string, server: Server, books: readonly Book[]): Promise<Library> {
  const first = await Line.open(server.url);
  const lines = [first, ...(await Line.openMany(server.url, CONNECTIONS - 1))];
  const line = (lane: number): Line => lines[lane % CONNECTIONS] ?? first;
  const ids = await stock(first, books.length, (n) => ({ new: 'book', 'with properties': books[n] }));
  const whose = (least: number): object => ({
    and: [
      { key: 'rating', op: '>=', value: least },
      { key: 'lent', op: '=', value: false },
    ],
  });
  return {
    name,
    byId: (n, lane) => line(lane).call('get', nameOf({ $element: 'book', id: ids[n] })),
    byName: (wanted, lane) => line(lane).call('get', nameOf({ $element: 'book', name: wanted })),
    byIndex: (n) => first.call('get', nameOf({ $element: 'book', index: n + 1 })),
    count: () => first.call('count', { target: { $element: 'book' } }),
    countRated: (least) => first.call('count', { target: { $element: 'book', whose: whose(least) } }),
    names: () => first.call('get', nameOf({ $element: 'book' })),
    rate: (n, to, lane) =>
      line(lane).call('set', { target: { $property: 'rating', of: { $element: 'book', id: ids[n] } }, to }),
    add: (added, lane) => line(lane).call('make', { new: 'book', 'with properties': added }),
    stop: () => server.stop(),
  };
}

import { equal } from 'node:assert/strict';
import { startCluster } from '../test/support/postgres/cluster.js';
import { createDatabase, dropDatabase, query } from '../test/support/postgres/databases.js';
import { below, book, nameOf, stock } from './books.js';
import { Line } from './line.js';
import { median, race, ratioOf, table } from './measure.js';
import { startBaseline, startTellwire, type Server } from './processes.js';

const SIZE = 20_000;
const CONNECTIONS = 8;

/** The servers of one kind on one database, and the connections that are spread over them. */
class Fleet {
  ids: string[] = [];
  readonly #servers: Server[] = [];
  #lines: Line[] = [];

  constructor(
    readonly database: string,
    private readonly start: (database: string) => Promise<Server>,
  ) {}

  async addServer(): Promise<void> {
    this.#servers.push(await this.start(this.database));
    for (const { socket } of this.#lines) socket.close();
    const each = await Promise.all(
      this.#servers.map(({ url }) => Line.openMany(url, CONNECTIONS / this.#servers.length)),
    );
    this.#lines = each.flat();
    if (this.ids.length > 0) return;
    this.ids = await stock(this.line(0), SIZE, (n) => ({ new: 'book', 'with properties': book(n, SIZE) }));
    await query(this.database, 'VACUUM ANALYZE');
  }

  line(lane: number): Line {
    return this.#lines[lane % CONNECTIONS] as Line;
  }

  async stop(): Promise<void> {
    await Promise.all(this.#servers.map((server) => server.stop()));
  }
}

type Run = (fleet: Fleet, lane: number) => Promise<unknown>;

/** Every read checks its answer. */
function reading(key: 'id' | 'name'): Run {
  return async (fleet, lane) => {
    const n = below(SIZE);
    const { name } = book(n, SIZE);
    const specifier = { $element: 'book', [key]: key === 'id' ? fleet.ids[n] : name };
    equal(await fleet.line(lane).call('get', nameOf(specifier)), name);
  };
}

const set: Run = (fleet, lane) => {
  const target = { $property: 'rating', of: { $element: 'book', id: fleet.ids[below(SIZE)] } };
  return fleet.line(lane).call('set', { target, to: below(1e6) });
};

/** With names of their own, so that the reads with two servers find as many books as those with one did. */
const make: Run = (fleet, lane) =>
  fleet.line(lane).call('make', { new: 'book', 'with properties': { ...book(0, SIZE), name: `New ${below(1e9)}` } });

const WORKLOADS: readonly (readonly [name: string, lanes: number, run: Run])[] = [
  ['get by id, one at a time', 1, reading('id')],
  ['get by id, 64 in flight', 64, reading('id')],
  ['get by name, one at a time', 1, reading('name')],
  ['get by name, 64 in flight', 64, reading('name')],
  ['set, one at a time', 1, set],
  ['set, 64 in flight', 64, set],
  ['make, 64 in flight', 64, make],
];

/** Tellwire beside hand-written queries, on the PostgreSQL that TEST_POSTGRES_URL names or else a throw-away one. */
export async function postgres(): Promise<void> {
  const given = process.env.TEST_POSTGRES_URL;
  const { url, remove } = given ? { url: given, remove: undefined } : await startCluster();
  const fleets: Fleet[] = [];
  try {
    fleets.push(new Fleet(await createDatabase(url), startTellwire));
    fleets.push(new Fleet(await createDatabase(url), (database) => startBaseline(database, 'postgres-baseline.ts')));
    for (const servers of ['one server', 'two servers']) {
      for (const fleet of fleets) await fleet.addServer();
      await compare(fleets, `PostgreSQL, ${servers}, requests a second`);
    }
  } finally {
    for (const fleet of fleets) await fleet.stop().then(() => dropDatabase(url, fleet.database));
    await remove?.();
  }
}

async function compare(fleets: readonly Fleet[], title: string): Promise<void> {
  const row = table(title, 'Tellwire', 'baseline', 'ratio');
  for (const [name, lanes, run] of WORKLOADS) {
    const [ours = [], theirs = []] = await race(
      fleets.map((fleet) => (lane) => run(fleet, lane)),
      lanes,
    );
    row(name, median(ours), median(theirs), ratioOf(ours, theirs));
  }
}

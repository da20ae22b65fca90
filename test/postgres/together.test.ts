import { expect, test } from 'vitest';
import { kind, prop, sdef } from '../model/rules/sdef.js';
import { startServer } from '../support/server.js';
import { compare, every, named, property, whose } from '../support/specifiers.js';
import { newDatabase, runSql } from '../support/stores.js';
import { health, heard, lastAnswer, seqsHeard, startPair, upTo } from './servers.js';

const BEAD = kind('bead', prop('name', 'text') + prop('size', 'integer'));
const beads = () => ({ app: sdef(BEAD) });

test('servers that start together on an empty database all come up', async () => {
  const setup = { ...beads(), store: await newDatabase() };
  const servers = await Promise.all(upTo(4).map(() => startServer(setup)));
  for (const server of servers) await (await server.connect()).make('bead');
  expect(await (await servers[0].connect()).count(every('bead'))).toBe(4);
});

test('what one has acknowledged, the other shows at once', async () => {
  const { a, b } = await startPair(beads());
  const size = property('size', await a.make('bead'));
  for (const n of upTo(40)) {
    const [writer, reader] = n % 2 ? [a, b] : [b, a];
    await writer.set(size, n);
    expect(await reader.get(size)).toBe(n);
  }
});

test('no update is lost, and no read sees half of a step', async () => {
  const { a, b } = await startPair(beads());
  for (const name of ['from', 'to']) await a.make('bead', { name });
  const source = `set size of bead "from" to (size of bead "from") - 1
    set size of bead "to" to (size of bead "to") + 1`;
  const sizes = ['from', 'to'].map((name) => property('size', named('bead', name)));
  const moving = [a, b].flatMap((client) => upTo(30).map(() => client.call('run script', { source, atomic: true })));
  for (const n of upTo(60)) {
    const [from, to] = await (n % 2 ? a : b).get<number[]>(sizes);
    expect(from + to).toBe(0);
  }
  await Promise.all(moving);
  expect(await b.get(sizes)).toEqual([-60, 60]);
});

test('the feed has one order and no gap, and no id is given twice', async () => {
  const { a, b } = await startPair(beads());
  for (const client of [a, b]) await client.call('subscribe');
  const previewed = await a.call<{ result: { id: string } }>('make', { new: 'bead', $preview: true });
  const made = [await b.make('bead'), ...(await Promise.all(upTo(1200).map((n) => (n % 2 ? a : b).make('bead'))))];
  expect(new Set([previewed.result, ...made].map(({ id }) => id)).size).toBe(1202);
  await expect.poll(() => [a, b].map(seqsHeard)).toEqual([upTo(1201), upTo(1201)]);
  expect(heard(a, 'event')).toEqual(heard(b, 'event'));
  const told = heard<{ changes: { object: unknown }[] }>(a, 'event').map(({ changes }) => changes[0].object);
  expect([await a.get(every('bead')), await b.count(every('bead'))]).toEqual([told, 1201]);
});

test('a watch follows the other server, through small changes and ones too large to tell of', async () => {
  const { a, b } = await startPair(beads());
  const last = await a.make('bead');
  await b.call('watch', { target: property('size', last) });
  await a.set(property('size', last), 1);
  await expect.poll(() => lastAnswer(b)).toMatchObject({ value: 1 });
  for (let doubled = 0; doubled < 12; doubled++) {
    await a.call('duplicate', { target: every('bead'), to: { $location: 'beginning' } });
    if (doubled < 9) continue;
    await a.set(property('size', every('bead')), doubled);
    await expect.poll(() => lastAnswer(b)).toMatchObject({ value: doubled });
  }
});

test("a notice that is no server's is ignored", async () => {
  const { a, b, store } = await startPair(beads());
  await b.call('subscribe');
  for (const text of ['', 'null', '{"seq":1,"touches":[1]}']) await runSql(store, `NOTIFY tellwire, '${text}'`);
  await a.make('bead');
  await expect.poll(() => seqsHeard(b)).toEqual([1]);
});

test('undo and $once span servers', async () => {
  const { a, b } = await startPair(beads());
  const make = { new: 'bead', $once: 'once' };
  const [one, other] = await Promise.all([a.call('make', make), b.call('make', make)]);
  expect([other, await a.count(every('bead'))]).toEqual([one, 1]);
  await b.call('undo');
  expect(await a.count(every('bead'))).toBe(0);
  await a.call('redo');
  expect(await b.get(every('bead'))).toEqual([one]);
});

test('a server whose dictionary is out of date stops serving', async () => {
  const old = await startServer(beads());
  const client = await old.connect();
  const bead = await client.make('bead', { size: 7 });
  await client.call('watch', { target: property('size', bead) });
  await client.call('subscribe');
  const newer = await startServer({ app: sdef(kind('bead', prop('size', 'text'))), store: old.store });

  const refusal = { code: -10000, message: expect.stringMatching(/dictionary is out of date/) };
  await expect(client.get(property('size', bead))).rejects.toMatchObject(refusal);
  await expect(client.set(property('size', bead), 8)).rejects.toMatchObject(refusal);
  expect(await health(old)).toEqual([503, expect.stringMatching(/out of date/)]);
  await expect.poll(() => lastAnswer(client)).toMatchObject({ error: refusal });
  expect(heard(client, 'unsubscribed')).toMatchObject([{ error: refusal }]);
  expect(old.logs.filter(({ level }) => level === 'error')).toMatchObject([{ message: refusal.message }]);

  const current = await newer.connect();
  await current.make('bead', { size: 'large' });
  expect(await current.count(whose('bead', compare('size', 'in', ['7', 'large'])))).toBe(2);
});

test('a dictionary that is refused leaves the running servers alone', async () => {
  const server = await startServer(beads());
  const client = await server.connect();
  await client.make('bead', { name: 'red' });
  const app = sdef(kind('bead', prop('name', 'integer')));
  await expect(startServer({ app, store: server.store })).rejects.toThrow(/"name"/);
  await client.make('bead', { name: 'blue' });
  expect(await health(server)).toEqual([200, 'ok\n']);
});

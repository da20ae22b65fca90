import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Session } from '../../src/store/postgres/session.js';
import { holds, kind, making, prop, sdef, step } from '../model/rules/sdef.js';
import { expectSound } from '../reliability/mode.js';
import { startServer } from '../support/server.js';
import { element, every, location, nth, property } from '../support/specifiers.js';
import { startPair, upTo } from './servers.js';

const BEAD = kind('bead', holds('bead') + prop('size', 'integer', 'model:min="0"') + prop('note', 'text'));
const STATE = [property('properties', every('bead')), every('bead', every('bead'))];

const bead = fc.oneof(
  fc.integer({ min: 1, max: 12 }).map((id) => element('bead', { id: String(id) })),
  fc.constantFrom(nth('bead', 1), nth('bead', -1)),
);
const size = fc.integer({ min: -1, max: 3 });
const note = fc.constantFrom('', 'a\0', 'é'.repeat(99), '\0'.repeat(300), 'x'.repeat(500), 'y'.repeat(400_000));
const place = fc.option(
  fc.tuple(fc.constantFrom('end', 'beginning', 'after'), bead).map(([side, of]) => location(side, of)),
  { freq: 2, nil: undefined },
);
const command = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(size, place).map(([size, at]) => making('bead', { size }, at)) },
  fc.tuple(bead, size).map(([of, to]) => step('set', { target: property('size', of), to })),
  fc.tuple(bead, note).map(([of, to]) => step('set', { target: property('note', of), to })),
  fc.tuple(bead, place).map(([target, to]) => step('move', { target, to: to ?? location('end') })),
  bead.map((target) => step('delete', { target })),
  bead.map((of) => step('get', { target: property('properties', of) })),
);
const source = `try
  with transaction
    set size of (make new bead) to 2
    delete bead -2
    error "Take it back"
  end transaction
end try
make new bead`;
const request = fc.oneof(
  { weight: 8, arbitrary: command },
  fc.array(command, { maxLength: 4 }).map((commands) => step('transaction', { commands })),
  command.map(({ method, params }) => step(method, { ...params, $preview: true })),
  fc.constantFrom(
    step('undo', {}),
    step('redo', {}),
    step('transaction', { commands: [step('run script', { source })] }),
  ),
);

// Writes wait in a backlog, and a transaction remembers some of what it has read. Neither may ever show.
test('requests that share commits, and often fail, do what they do on SQLite', { timeout: 300_000 }, async () => {
  const app = sdef(BEAD);
  for (const requests of fc.sample(fc.array(request, { minLength: 120, maxLength: 120 }), { seed: 1728, numRuns: 6 })) {
    const servers = [await startServer({ app }), await startServer({ app, store: ':memory:' })];
    const [ours, sqlite] = await Promise.all(
      servers.map(({ service }) => {
        const session = service.connect({ readOnly: false, backlog: () => undefined });
        const all = [...requests, ...STATE.map((target) => step('get', { target }))];
        return Promise.all(
          all.map(({ method, params }) => session.request(method, JSON.parse(JSON.stringify(params))).catch(String)),
        );
      }),
    );
    expect(ours).toEqual(sqlite);
    expect(JSON.parse(ours.at(-1)!).length).toBeGreaterThan(0);
    await expectSound(servers[0].store);
    await Promise.all(servers.map(({ stop }) => stop()));
  }
});

test('sets that are waiting have their rows read together', async () => {
  const { service } = await startServer({ app: sdef(BEAD) });
  const session = service.connect({ readOnly: false, backlog: () => undefined });
  await Promise.all(upTo(60).map(() => session.request('make', { new: 'bead' })));
  const send = vi.spyOn(Session.prototype, 'send');
  // A commit ends what is remembered, and how soon one comes would depend on the machine.
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  onTestFinished(() => send.mockRestore());
  const sizeOf = (id: number) => property('size', element('bead', { id: String(id) }));
  await Promise.all(upTo(60).map((id) => session.request('set', { target: sizeOf(id), to: id })));
  expect(send.mock.calls.flatMap(([batch]) => batch).filter(({ text }) => /FROM family/.test(text))).toHaveLength(1);
  expect(await session.request('get', { target: property('size', every('bead')) })).toBe(JSON.stringify(upTo(60)));
});

test('a row that was read ahead does not outlast the lock', async () => {
  const { a, b } = await startPair({ app: sdef(BEAD) });
  const sizes = await Promise.all(upTo(3).map(async () => property('size', await a.make('bead', { size: 0 }))));
  const raise = (client, target, n) =>
    client.call('set', { target, to: n, expecting: n - 1 }).then(
      () => 1,
      () => 0,
    );
  const raised = await Promise.all(
    upTo(60).flatMap((n) => sizes.flatMap((target) => [raise(a, target, n), raise(b, target, n)])),
  );
  expect([raised.filter(Boolean).length, await b.get(sizes)]).toEqual([180, [60, 60, 60]]);
});

// What a server might keep in a module's variables shows only when each has a process of its own.
import { expect, test } from 'vitest';
import { LEDGER } from '../documents/ledger.js';
import { kind, prop, sdef } from '../model/rules/sdef.js';
import { runCli } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { every, property } from '../support/specifiers.js';
import { newDatabase, runSql } from '../support/stores.js';
import { health, spawnOn, upTo } from './servers.js';

const TICKET = kind(
  'ticket',
  prop('name', 'text', 'model:unique="application"') + prop('serial', 'integer', 'model:sequence="yes"'),
);

async function spawnPair(...args: string[]) {
  const store = await newDatabase();
  const [first, second] = await Promise.all([spawnOn(store, ...args), spawnOn(store, ...args)]);
  return { store, first, second, a: first.client, b: second.client };
}

test('a unique value goes to one server, and a sequence has no gap', async () => {
  const { a, b } = await spawnPair(sdef(TICKET));
  const outcomes = await Promise.all(
    upTo(40).flatMap((n) =>
      [a.make('ticket', { name: `title ${n}` }), b.make('ticket', { name: `TITLE ${n}` })].map((making) =>
        making.then(
          () => 'made',
          (error) => error.code,
        ),
      ),
    ),
  );
  expect(outcomes.filter((each) => each !== 'made')).toEqual(Array(40).fill(1550));
  expect(await b.get(property('serial', every('ticket')))).toEqual(upTo(40));
});

test('an id that a preview has shown is not given again, though its server is killed', async () => {
  const { first, a, b } = await spawnPair(sdef(TICKET));
  const { result } = await a.call<{ result: unknown }>('make', { new: 'ticket', $preview: true });
  await first.stop('SIGKILL');
  expect(await b.make('ticket')).not.toEqual(result);
});

test('a document is one document on both', async () => {
  const { a, b } = await spawnPair(scratchFile('Ledger.sdef', LEDGER), '--documents', scratchFolder());
  await a.call('close', { target: await a.make('document'), saving: 'yes', 'saving in': 'book.json' });
  const [document, same] = await Promise.all([a, b].map((client) => client.call('open', { target: 'book.json' })));
  expect([same, await b.get(every('document'))]).toEqual([document, [document]]);
  const modified = property('modified', document);
  await a.make('entry', {}, document);
  expect(await b.get(modified)).toBe(true);
  await b.call('save', { target: document });
  expect(await a.get(modified)).toBe(false);
  await b.make('entry', {}, document);
  await a.call('revert', { target: document });
  expect(await b.count(every('entry', document))).toBe(1);
});

test('servers come back when all their sessions are ended, and show the password nowhere', async () => {
  const { store, first, second, a, b } = await spawnPair(sdef(TICKET));
  await a.make('ticket');
  await runSql(
    store,
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
  );
  await expect.poll(() => health(second)).toEqual([200, 'ok\n']);
  await expect.poll(() => b.make('ticket', {})).toBeDefined();
  await expect.poll(() => a.count(every('ticket'))).toBeGreaterThan(1);
  const metrics = await (await fetch(`${first.url.replace('ws', 'http')}/metrics`)).text();
  const help = await runCli(['serve', '--help'], { env: { TELLWIRE_STORE: store } });
  expect(JSON.stringify([metrics, help, await first.stop(), await second.stop()])).not.toMatch(/:\/\/\S*@/);
});

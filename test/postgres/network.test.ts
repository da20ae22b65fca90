import { expect, test } from 'vitest';
import { startServer } from '../support/server.js';
import { every, location, nth, property } from '../support/specifiers.js';
import { startRelay } from './relay.js';
import { health, heard, lastAnswer, seqsHeard, UNREACHABLE, upTo } from './servers.js';

const NAMES = property('name', every('tag'));

async function startBehindRelay() {
  const direct = await startServer();
  const relay = await startRelay(direct.store);
  const server = await startServer({ store: relay.store });
  return { relay, server, client: await server.connect(), other: await direct.connect() };
}

test('watches and subscribers catch up with what happened while their server was cut off', async () => {
  const { relay, server, client, other } = await startBehindRelay();
  await client.call('subscribe');
  await client.call('watch', { target: NAMES });
  relay.cut();
  for (const name of ['a', 'b']) await other.make('tag', { name });
  await expect(client.make('tag')).rejects.toMatchObject(UNREACHABLE);
  expect((await health(server))[0]).toBe(503);
  relay.state = 'up';
  await expect.poll(() => seqsHeard(client)).toEqual([1, 2]);
  await expect.poll(() => heard(client, 'changed')).toMatchObject([{ value: ['a', 'b'] }]);
});

test('a commit that goes unanswered is not said to have failed, and $once makes its retry safe', async () => {
  const { relay, client } = await startBehindRelay();
  await client.call('subscribe');
  await client.call('watch', { target: NAMES });
  const make = () => client.call('make', { new: 'tag', 'with properties': { name: 'a' }, $once: 'key' });
  relay.cutAfter = '"sender"';
  const error = await make().catch((reason) => reason);
  expect(error).toMatchObject({ message: expect.stringMatching(/may or may not/), data: { store: 'unconfirmed' } });
  await expect.poll(() => [seqsHeard(client), lastAnswer(client)]).toMatchObject([[1], { value: ['a'] }]);
  expect(await client.get(every('tag'))).toEqual([await make()]);
});

test('writes whose transaction is lost are not acknowledged with the next', async () => {
  const { relay, server, other } = await startBehindRelay();
  const session = server.service.connect({ readOnly: false, backlog: () => undefined });
  await session.request('make', { new: 'tag', 'with properties': { name: 'first' } });
  relay.cutAfter = 'name 3';
  const names = upTo(8).map((n) => `name ${n}`);
  // Finding the place takes a round trip, which carries the writes before it.
  const at = location('after', nth('tag', -1));
  const outcomes = await Promise.all(
    names.map((name) =>
      session.request('make', { new: 'tag', 'with properties': { name }, at }).then(
        () => 'made',
        (error) => error.data.store,
      ),
    ),
  );
  const kept = await other.get<string[]>(NAMES);
  expect(outcomes[2]).not.toBe('made');
  for (const [n, outcome] of outcomes.entries())
    if (outcome !== 'unconfirmed') expect(kept.includes(names[n])).toBe(outcome === 'made');
  expect(outcomes.at(-1)).toBe('made');
});

test('requests do not wait for ever on a database that has gone silent', async () => {
  const { relay, server, client } = await startBehindRelay();
  await client.get(NAMES);
  relay.state = 'silent';
  const requests = [client.get(NAMES), (await server.connect()).make('tag')].map((each) =>
    each.catch((error) => error),
  );
  expect((await health(server))[0]).toBe(503);
  expect(await Promise.all(requests)).toMatchObject([UNREACHABLE, UNREACHABLE]);
  relay.state = 'up';
  await expect.poll(() => health(server)).toEqual([200, 'ok\n']);
  expect(await client.get(NAMES)).toEqual([]);
});

test('a server that stalls halfway through a statement loses the lock too', async () => {
  const { relay, client, other } = await startBehindRelay();
  relay.stallAt = 'halfway';
  const stalled = client.make('tag', { name: 'halfway' }).catch((error) => error);
  await expect.poll(() => relay.stallAt).toBeUndefined();
  await other.make('tag', { name: 'whole' });
  expect(await other.get(NAMES)).toEqual(['whole']);
  relay.cut();
  expect(await stalled).toMatchObject({ code: -10000 });
});

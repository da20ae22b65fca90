import { expect, onTestFinished, test } from 'vitest';
import { openEngine } from '../../src/store/open-engine.js';
import { raw } from '../../src/store/sql.js';
import { kind, prop, sdef } from '../model/rules/sdef.js';
import { startServer } from '../support/server.js';
import { compare, every, property, whose } from '../support/specifiers.js';
import { newDatabase, runSql } from '../support/stores.js';

const BEAD = kind('bead', prop('size', 'integer'));
const SLOW = whose('bead', compare('size', '=', 13));
const SLEEPERS = "SELECT pid FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()";

/** Puts a view in the table's place, on which a test of `size` takes a minute but all else works. */
async function startSlow() {
  const server = await startServer({ app: sdef(BEAD), limits: { workSeconds: 2 } });
  const client = await server.connect();
  await client.make('bead', { size: 13 });
  const catalog = JSON.parse((await runSql(server.store, "SELECT value FROM setting WHERE name = 'catalog'"))[0][0]);
  const { name, family } = catalog.columns.find((column) => column.family > 0 && column.form === 'integer');
  for (const statement of [
    `ALTER TABLE family${family} RENAME TO quick`,
    `CREATE FUNCTION slowly(size bigint) RETURNS bigint STABLE LANGUAGE plpgsql
       AS 'BEGIN PERFORM pg_sleep(60); RETURN size; END'`,
    `CREATE VIEW family${family} AS SELECT key, owner, rank, slowly(${name}) AS ${name} FROM quick`,
    `CREATE RULE making AS ON INSERT TO family${family} DO INSTEAD
       INSERT INTO quick (key, owner, rank, ${name}) VALUES (new.key, new.owner, new.rank, new.${name})`,
  ])
    await runSql(server.store, statement);
  return { server, client };
}

test('a read that is past its time is stopped in the database', async () => {
  const { server, client } = await startSlow();
  await expect(client.count(SLOW)).rejects.toMatchObject({ code: -1712 });
  expect(await runSql(server.store, SLEEPERS)).toEqual([]);
  expect(await client.count(every('bead'))).toBe(1);
});

test.for([
  ['a write', 'set', { target: property('size', SLOW), to: 1 }],
  [
    'a transaction',
    'transaction',
    {
      commands: [
        { method: 'make', params: { new: 'bead' } },
        { method: 'delete', params: { target: SLOW } },
      ],
    },
  ],
  ['a read', 'count', { target: SLOW }],
] as const)('%s that is past its time spares the writes that share its commit', async ([, method, params]) => {
  const { server, client } = await startSlow();
  const session = server.service.connect({ readOnly: false, backlog: () => undefined });
  const make = () => session.request('make', { new: 'bead' });
  const outcomes = await Promise.allSettled([make(), session.request(method, params), make()]);
  expect(outcomes).toMatchObject([{ status: 'fulfilled' }, { reason: { code: -1712 } }, { status: 'fulfilled' }]);
  expect(await client.count(every('bead'))).toBe(3);
  expect(await runSql(server.store, 'SELECT seq::int FROM step ORDER BY seq')).toEqual([[1], [2], [3]]);
});

test("fitting a store has no time limit, and commits are durable, whatever the database's own settings", async () => {
  const store = await newDatabase();
  for (const setting of ["statement_timeout = '9s'", 'synchronous_commit = off'])
    await runSql(store, `ALTER DATABASE ${new URL(store).pathname.slice(1)} SET ${setting}`);
  const { connection, close } = await openEngine(store);
  onTestFinished(close);
  await connection.begin();
  const settings = raw("SELECT current_setting('statement_timeout'), current_setting('synchronous_commit')");
  expect(await connection.rows(settings)).toEqual([['0', 'on']]);
});

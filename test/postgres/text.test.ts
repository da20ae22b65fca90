import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { kind, prop, sdef } from '../model/rules/sdef.js';
import type { Client } from '../support/client.js';
import { startClient, startServer } from '../support/server.js';
import { compare, every, named, property, whose } from '../support/specifiers.js';
import { newDatabase } from '../support/stores.js';

const NOTE = kind(
  'note',
  prop('name', 'text') + prop('body', 'text') + prop('code', 'text', 'model:unique="application"'),
);

/** Text that does not compress, so that it cannot fit in an index. */
const noise = (length: number) => createHash('shake256', { outputLength: length / 2 }).digest('hex');
const LONG = noise(9000);
const WIDE = [...Buffer.from(noise(1400), 'hex')]
  .map((byte, n) => String.fromCodePoint(0x20000 + ((byte * n) % 40_000)))
  .join('');
const TEXTS = [
  ...[
    null,
    '',
    'a',
    'B',
    'I',
    'ı',
    'İ',
    'e',
    'é',
    'e\u0301x',
    'Straße',
    'STRASSE',
    '한',
    '하',
    '😀',
    '\uFFFD',
    '_',
    'a b',
  ],
  ...['\0', '\x01', '\x02', '\x01\x02', 'a\0b', 'a\x01', '\\u0001', 'NULL', '"{a,\\}"', "'?$1", '%'],
  ...[LONG, `${LONG}b`, `${LONG}a`, LONG.slice(0, 600), LONG.slice(0, 199), WIDE, WIDE.slice(0, 200)],
];

async function answersOf(client: Client) {
  const commands = TEXTS.map((text) => ({
    method: 'make',
    params: { new: 'note', 'with properties': { name: text, body: text } },
  }));
  await client.call('transaction', { commands });
  // Copies are written many to a statement.
  await client.call('duplicate', { target: every('note') });
  const ids = (specifier, options?) => client.get(property('id', specifier), options);
  const questions = ['name', 'body'].flatMap((key) => [
    client.get(property(key, every('note'))),
    ids(whose('note', compare(key, 'in', TEXTS.slice(8)))),
    ...TEXTS.map((text) => ids(whose('note', compare(key, '=', text)), { $considering: ['case'] })),
    ...[false, true].map((descending) => ids(every('note'), { sort: [{ key, descending }] })),
    ...TEXTS.slice(1).flatMap((text) =>
      ['=', '<', '>=', 'contains', 'begins with', 'ends with', 'in'].map((op) =>
        ids(whose('note', compare(key, op, text))),
      ),
    ),
  ]);
  return Promise.all([
    ...questions,
    ...TEXTS.slice(1).map((text) => client.get(property('body', named('note', text)))),
  ]);
}

test.for(['UTF8', 'SQL_ASCII', 'LATIN1'])('a database in %s gives the answers that SQLite gives', async (encoding) => {
  const options =
    encoding === 'UTF8' ? '' : `TEMPLATE template0 ENCODING '${encoding}' LOCALE 'C' LOCALE_PROVIDER libc`;
  const app = sdef(NOTE);
  const clients = [
    await startClient({ app, store: await newDatabase(options) }),
    await startClient({ app, store: ':memory:' }),
  ];
  const [ours, sqlite] = await Promise.all(clients.map(answersOf));
  expect(ours).toEqual(sqlite);
});

test('an encoding that cannot hold all text is refused', async () => {
  const store = await newDatabase("TEMPLATE template0 ENCODING 'EUC_JP' LOCALE 'C' LOCALE_PROVIDER libc");
  await expect(startServer({ store })).rejects.toThrow(/its encoding, EUC_JP, cannot hold all text/);
});

test('long values are unique, and long $once keys distinct, by all of their text', async () => {
  const client = await startClient({ app: sdef(NOTE) });
  const make = (code: string, $once?: string) =>
    client.call('make', { new: 'note', 'with properties': { code }, $once });
  const key = WIDE.slice(0, 990);
  const first = await make(`${LONG}a`, `${key}\0a`);
  expect(await make(`${LONG}b`, `${key}\0b`)).not.toEqual(first);
  expect(await make(`${LONG}a`, `${key}\0a`)).toEqual(first);
  await expect(make(`${LONG}A`)).rejects.toMatchObject({ code: 1550 });
});

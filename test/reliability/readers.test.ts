import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TO_DO_SDEF } from '../../src/dictionary/bundled.js';
import { loadDictionary } from '../../src/dictionary/load.js';
import { dictionarySdef } from '../../src/dictionary/sdef-view.js';
import { parseStrings } from '../../src/model/rules/strings-file.js';
import { openApplication } from '../../src/open.js';
import { isWireDate, parseDate } from '../../src/values/dates.js';
import { ErrorCode, StartupError } from '../../src/values/errors.js';
import { scratchFile, writeDictionary } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { expectSound, PATIENCE, seeded } from './mode.js';
import { KINDS, SDEF } from './model/dictionary.js';
import { requests } from './model/requests.js';
import type { Json } from './model/world.js';

/** A good text with a few pieces cut, repeated or swapped for others. */
function damaged(texts: string[], pieces: RegExp, strays: string[]) {
  const stray = fc.oneof(fc.constantFrom('', ...strays), fc.string({ unit: 'binary', maxLength: 3 }), fc.nat());
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), stray), { minLength: 1, maxLength: 6 });
  return fc.tuple(fc.constantFrom(...texts), edits).map(([text, edits]) => {
    const parts = text.split(pieces);
    // The pieces are what the pattern captures, at the odd places.
    const pieceAt = (n: number) => 2 * (n % (parts.length >> 1)) + 1;
    for (const [at, by] of edits) parts[pieceAt(at)] = typeof by === 'number' ? parts[pieceAt(by)] : by;
    return parts.join('');
  });
}

function encoded(texts: fc.Arbitrary<string>) {
  const whole = fc.tuple(texts, fc.constantFrom('utf8', 'utf16le', 'latin1' as const));
  const bytes = whole.map(([text, encoding]) => Buffer.from(encoding === 'utf16le' ? `\ufeff${text}` : text, encoding));
  const cut = fc.tuple(bytes, fc.nat()).map(([all, end]) => all.subarray(0, end % (all.length + 1)));
  return fc.oneof(
    { arbitrary: bytes, weight: 4 },
    cut,
    fc.uint8Array().map((noise) => Buffer.from(noise)),
  );
}

test('a damaged request gets a result or a numbered error', PATIENCE, async () => {
  const server = await startServer({ app: writeDictionary(SDEF) });
  const client = await server.connect();
  const objects = new Map<string, unknown>();
  const keys = fc.constantFrom(
    ...['$element', '$property', '$location', '$application', '$it', '$result', '$date', '$decimal', '$data', '$file'],
    ...['of', 'index', 'id', 'name', 'ordinal', 'from', 'to', 'before', 'whose', 'and', 'not', 'key', 'op', 'value'],
    ...['__proto__', 'constructor', 'toString', 'sort', 'limit', '$select', '$atMost'],
  );
  const leaf = fc.oneof(
    fc.constantFrom(
      null,
      true,
      0,
      -1,
      1.5,
      2 ** 53,
      -1e308,
      '',
      '\ud800',
      '\0',
      'task',
      'name',
      'end',
      'in',
      'id',
      'properties',
    ),
    fc.constantFrom(
      'container',
      'application',
      'related',
      'index',
      '«class Mtsk»',
      'task 1 of',
      [],
      {},
      [[]],
      { $it: true },
      { $application: true },
    ),
    keys,
  );
  const junk = fc.oneof(
    { arbitrary: leaf, weight: 4 },
    fc.array(leaf, { maxLength: 3 }),
    fc.dictionary(keys, leaf, { maxKeys: 3 }),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const nodesOf = (json: Json): Json[] =>
    json && typeof json === 'object' ? [json, ...Object.values(json).flatMap(nodesOf)] : [];
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(), fc.nat(), keys), junk), { minLength: 1, maxLength: 2 });

  for (const kind of KINDS) objects.set(kind, await client.make(kind, { name: 'a' }));
  // Text in place of a specifier is AppleScript, which may not compile or may name no variable.
  const numbers = [...Object.values(ErrorCode).filter((code) => code !== ErrorCode.failed), -2741, -2753];
  await fc.assert(
    fc.asyncProperty(fc.noBias(requests(2).step), fc.noBias(edits), async ([{ method, params: template }], edits) => {
      fc.pre(template !== undefined);
      const params = JSON.parse(JSON.stringify(template), (_, value) =>
        value?.kind ? { ...objects.get(value.kind)! } : value,
      );
      for (const [at, key, value] of edits) {
        const nodes = nodesOf(params);
        const node = nodes[at % nodes.length];
        const name = typeof key === 'string' ? key : (Object.keys(node)[key % Object.keys(node).length] ?? 0);
        Object.defineProperty(node, name, { value: structuredClone(value), enumerable: true, configurable: true });
      }
      // A preview keeps each case apart from the next, so that a failing one can be shrunk.
      const error = await client.call(method, { ...params, $preview: true }).then(
        () => undefined,
        (error) => error,
      );
      if (error)
        expect(numbers, `${method} ${JSON.stringify(params)}: ${String(server.logs.at(-1)?.err)}`).toContain(
          error.code,
        );
    }),
    seeded(1500),
  );
  expect(server.logs.filter(({ level }) => level === 'error')).toEqual([]);
  await expectSound(server.store);
});

test('a damaged sdef is served, or refused with its file and line', PATIENCE, async () => {
  const texts = [TO_DO_SDEF, writeDictionary(SDEF)].map((file) => readFileSync(file, 'utf8'));
  const words = [
    'application',
    'task',
    'any',
    'list of task',
    'id',
    'ID  ',
    'container',
    'properties',
    'index',
    '__proto__',
    'text | task',
    '-1',
    'date',
    'decimal',
  ];
  const values = damaged(texts, /(?<==")([^"]*)(?=")/, words);
  const markup = damaged(texts, /(<\/?[\w-]+|[\w:-]+=|\/?>)/, [
    '<',
    '&',
    '<!--',
    '<![CDATA[',
    'inherits=',
    'model:default=',
    'model:inverse=',
    'model:pattern=',
    'model:unique=',
  ]);
  const file = scratchFile('Damaged.sdef', '');
  const printed = scratchFile('Printed.sdef', '');
  await fc.assert(
    fc.asyncProperty(fc.oneof(values, encoded(markup)), async (content) => {
      writeFileSync(file, content);
      try {
        await (await openApplication(file, { store: ':memory:' })).close();
      } catch (error) {
        if (!(error instanceof StartupError)) throw error;
        return void expect(error.message).toMatch(/Damaged\.sdef:\d+: /);
      }
      const dictionary = loadDictionary(file);
      writeFileSync(printed, dictionarySdef(dictionary));
      expect(loadDictionary(printed).classes.all).toHaveLength(dictionary.classes.all.length);
    }),
    seeded(80),
  );
});

test('a damaged date is a real instant or -1700', PATIENCE, () => {
  const good = [
    '2026-03-05T13:00:00.000Z',
    '2026-03-29 02:30+01:00',
    '25.03.2026 1:05',
    '03/04/2026',
    'Thursday, March 5, 2026 at 1:00:00 PM',
    '5 Mar 2026',
  ];
  const texts = damaged(good, /(\d+|[a-z]+|\W)/i, [
    '0',
    '00',
    '0000',
    '13',
    '24',
    '31',
    '60',
    '9999',
    '9'.repeat(400),
    '-',
    'Feb',
    ' '.repeat(50_000),
    '٣',
  ]);
  const conventions = fc.record({
    timeZone: fc.constantFrom('UTC', 'Europe/Berlin', 'Pacific/Apia', 'Australia/Lord_Howe'),
    locale: fc.constantFrom(undefined, 'en-US', 'fr-CA', 'ja', 'zz-0'),
  });
  fc.assert(
    fc.property(texts, conventions, (text, conventions) => {
      let instant: number;
      try {
        instant = parseDate(text, conventions);
      } catch (error) {
        return void expect(error).toMatchObject({ code: -1700 });
      }
      expect(isWireDate(new Date(instant).toISOString())).toBe(true);
    }),
    seeded(3000),
  );
});

test('a damaged .strings file is read, or refused with its file and line', PATIENCE, () => {
  const good =
    '/* Names */\n"Property/first name" = "Prénom";\n// One\r\n"Entity/C" = "a \\"b\\" \\U00e9\\n";\nbare = word;';
  const texts = damaged([good], /(\w+|\W)/, [
    '"',
    '\\',
    '\\U',
    '/*',
    '*/',
    '=',
    ';',
    '“',
    '/*'.repeat(20_000),
    '\\'.repeat(50_001),
  ]);
  fc.assert(
    fc.property(encoded(texts), (bytes) => {
      let pairs: Map<string, string>;
      try {
        pairs = parseStrings(bytes, 'fr.strings');
      } catch (error) {
        expect(error).toBeInstanceOf(StartupError);
        return void expect((error as Error).message).toMatch(/^fr\.strings:\d+: /);
      }
      expect([...pairs].flat().filter((text) => typeof text !== 'string')).toEqual([]);
    }),
    seeded(1500),
  );
});

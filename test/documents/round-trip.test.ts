import fc from 'fast-check';
import { build, parse } from 'plist';
import { expect, test } from 'vitest';
import { readPlist, writePlist } from '../../src/documents/formats/plist.js';
import type { Value } from '../../src/values/value.js';
import { every, location, property } from '../support/specifiers.js';
import { FORMATS, startLedger, type Ledger, type Ref } from './ledger.js';

const SEED = 12;
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('', ' ', '\r\n', '\0', '<&>]]>', '\ufeff', '\uffff', 'é'.repeat(5000)),
);
const years = { min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true };
const date = fc.oneof(fc.date(years), fc.constant(new Date(0))).map((each) => ({ $date: each.toISOString() }));
const decimal = fc.tuple(fc.bigInt(), fc.nat()).map(([whole, part]) => ({ $decimal: `${whole}.${part}1` }));
const real = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
const data = fc.oneof(fc.uint8Array(), fc.constant(new Uint8Array(5000)));
const label = fc.oneof(fc.string(), fc.constantFrom('__proto__', '$null', '$text', '$pairs', '\0', 'CF$UID'));
const { value } = fc.letrec<{ value: unknown }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false, { $file: 'a/b' }),
    text,
    real,
    date,
    decimal,
    data.map((bytes) => ({ $data: Buffer.from(bytes).toString('base64') })),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(label, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
  ),
}));
const values = { name: text, amount: decimal, weight: real, 'due date': date, extra: value };
const step = fc.record({
  kind: fc.constantFrom('entry', 'entry', 'group', 'link', 'twin', 'friends', 'tag'),
  properties: fc.record(values, { requiredKeys: [] }),
  side: fc.constantFrom('beginning' as const, 'end' as const),
  a: fc.nat(),
  b: fc.nat(),
});
const steps = fc.array(step, { maxLength: 12, size: 'max' });

async function fill({ client }: Ledger, document: Ref, plan: typeof steps extends fc.Arbitrary<infer T> ? T : never) {
  const [containers, entries] = [[document], [await client.make('entry', {}, document)]];
  for (const { kind, properties, side, a, b } of plan) {
    const container = containers[a % containers.length];
    const [entry, other] = [entries[b % entries.length], entries[a % entries.length]];
    if (kind === 'entry') entries.push(await client.make('entry', properties, location(side, container)));
    if (kind === 'group') containers.push(await client.make('group', {}, location(side, container)));
    if (kind === 'link') await client.call('add', { target: entry, to: container });
    if (kind === 'twin') await client.set(property('twin', entry), other);
    if (kind === 'friends') await client.set(property('friends', entry), [other, entry, other]);
    if (kind === 'tag') await client.make('tag', {}, entry);
  }
}

test.each(FORMATS)('%s brings back ids, order, links, references and values', { timeout: 120_000 }, async (as) => {
  const ledger = await startLedger();
  const { client } = ledger;
  await fc.assert(
    fc.asyncProperty(text, steps, async (body, plan) => {
      await client.call('delete', { target: every('document') });
      const document = await client.make('document', { body });
      await fill(ledger, document, plan);
      const before = await ledger.everything();
      await ledger.save(document, 'file', { as, replacing: true });
      await ledger.close(document);
      expect(await client.count(every('entry'))).toBe(0);
      expect(await ledger.open('file')).toEqual(document);
      expect(await ledger.everything()).toEqual(before);

      await fill(ledger, document, plan.slice(0, 4));
      const edited = await ledger.everything();
      await ledger.revert(document);
      expect(await ledger.everything()).toEqual(before);
      await client.call('undo');
      expect(await ledger.everything()).toEqual(edited);
    }),
    { seed: SEED, numRuns: 15 },
  );
  ledger.expectSound();
});

test('a property list holds any value exactly', () => {
  fc.assert(
    fc.property(value, (each) => {
      expect(JSON.stringify(readPlist(writePlist(each as Value)))).toBe(JSON.stringify(each));
    }),
    { seed: SEED, numRuns: 500 },
  );
});

test('another implementation reads our property lists, and we read what it writes', () => {
  const ours = { text: 'a\r\n<é>', list: [1, 2.5, true], when: { $date: '2026-03-05T13:00:00.000Z' }, none: null };
  const theirs = parse(writePlist(ours));
  expect(theirs).toEqual({ ...ours, when: new Date(ours.when.$date), none: { $null: true } });
  expect(readPlist(build(theirs))).toEqual(ours);
});

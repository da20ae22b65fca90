// The server against a plain model, which divides a whole text with Intl.Segmenter and edits one element at a time.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outcome } from '../query/workshop.js';
import { compare, element, location, nth, property } from '../support/specifiers.js';
import { notebook } from './notebook.js';

const ATOMS = ['a', 'Bc', '7', ' ', ' ', '.', '’', '-', '\n', '\r\n', 'é', 'e\u0301', '👩‍👩‍👧', '🇩🇪', 'мир'];
const texts = fc.array(fc.constantFrom(...ATOMS), { maxLength: 16, size: 'max' }).map((atoms) => atoms.join(''));
const units = fc.constantFrom('paragraph', 'word', 'character');
const indexes = fc.integer({ min: -4, max: 4 });
const keys = fc.oneof(
  fc.constantFrom({}, { ordinal: 'middle' }),
  fc.record({ index: indexes }),
  fc.record({ from: indexes, to: indexes }),
);
const steps = fc.record({ unit: units, key: keys, longer: fc.option(fc.nat(2), { freq: 2, nil: undefined }) });
const paths = fc.array(steps, { minLength: 1, maxLength: 2 });

function divide({ text, start }, unit) {
  const matches =
    unit === 'paragraph'
      ? [...text.matchAll(/(?<=^|\n)[^\r\n]*/g)].map(({ 0: segment, index }) => ({ segment, index }))
      : [...new Intl.Segmenter('en', { granularity: unit === 'word' ? 'word' : 'grapheme' }).segment(text)];
  return matches
    .filter(({ segment }) => text !== '' && (unit !== 'word' || /[\p{L}\p{N}]/u.test(segment)))
    .map(({ segment, index }) => ({ text: segment, start: start + index, end: start + index + segment.length }));
}

function pick(part, [step, ...rest]) {
  if (!step) return part;
  const { unit, key, longer = -1 } = step;
  const all = divide(part, unit).filter((each) => divide(each, 'character').length > longer);
  const at = (index) => {
    if (index === 0 || Math.abs(index) > all.length) throw Object.assign(new Error('No such index'), { code: -1719 });
    return index < 0 ? all.length + index : index - 1;
  };
  if ('index' in key || 'ordinal' in key) return pick(all[at(key.index ?? Math.floor((all.length + 1) / 2))], rest);
  const ends = 'from' in key ? [at(key.from), at(key.to)] : [0, all.length];
  return all.slice(Math.min(...ends), Math.max(...ends) + 1).map((each) => pick(each, rest));
}

const specifierOf = (path, page) =>
  path.reduce((of, { unit, key, longer }) => {
    const whose = longer === undefined ? undefined : compare('length', '>', longer);
    return element(unit, { ...key, whose }, of);
  }, page);
const strings = (found) => (Array.isArray(found) ? found.map(strings) : found.text);
const modelled = (text, path, then) => outcome(Promise.resolve().then(() => then(pick({ text, start: 0 }, path))));
const leaves = (found) => [found].flat(Infinity);

function deleted(text, { start, end }, unit) {
  const [before, after] = [text.slice(0, start), text.slice(end)];
  if (unit !== 'paragraph') return before + after;
  return /^\r?\n/.test(after) ? before + after.replace(/^\r?\n/, '') : before.replace(/\r?\n$/, '') + after;
}

async function check(arbitraries, agrees) {
  const { client, page, body } = await notebook(null, { store: ':memory:' });
  const after = (method, params) => outcome(client.call(method, params).then(body));
  const run = async (text, ...rest) => {
    await client.set(property('body', page), text);
    await agrees({ client, page, after }, text, ...rest);
  };
  await fc.assert(fc.asyncProperty(texts, ...arbitraries, run), { seed: 12, numRuns: 250 });
}

test('get, count and set', () =>
  check([paths], async ({ client, page, after }, text, path) => {
    const target = specifierOf(path, page);
    const expected = await modelled(text, path, strings);
    expect(await outcome(client.get(target))).toEqual(expected);
    if (Array.isArray(expected)) expect(await client.count(target)).toBe(leaves(expected).length);
    const set = (found) =>
      leaves(found).reduceRight((now, { start, end }) => `${now.slice(0, start)}<>${now.slice(end)}`, text);
    expect(await after('set', { target, to: '<>' })).toBe(await modelled(text, path, set));
  }));

test('delete', () =>
  check([steps], async ({ page, after }, text, step) => {
    const remove = (found) => leaves(found).reduceRight((now, part) => deleted(now, part, step.unit), text);
    expect(await after('delete', { target: specifierOf([step], page) })).toBe(await modelled(text, [step], remove));
  }));

test('a made or moved paragraph takes its place in the list of them', () =>
  check([fc.nat(), fc.nat(), fc.constantFrom('before', 'after')], async ({ client, page }, text, a, b, side) => {
    const list = divide({ text, start: 0 }, 'paragraph').map(strings);
    fc.pre(list.length > 0);
    const paragraphs = () => client.get(element('paragraph', {}, page));
    const at = location(side, nth('paragraph', (a % list.length) + 1, page));
    const place = (a % list.length) + Number(side === 'after');
    await client.call('make', { new: 'paragraph', at, 'with data': 'new' });
    expect(await paragraphs()).toEqual(list.toSpliced(place, 0, 'new'));
    await client.set(property('body', page), text);
    const moved = b % list.length;
    await client.call('move', { target: nth('paragraph', moved + 1, page), to: at });
    expect(await paragraphs()).toEqual(
      list.toSpliced(place, 0, list[moved]).toSpliced(moved + Number(moved >= place), 1),
    );
  }));

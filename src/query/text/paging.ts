import type { Class } from '../../dictionary/dictionary.js';
import type { BoundText, SortKey } from '../../specifiers/bound.js';
import { groupBy } from '../../store/batches.js';
import { order } from '../../values/compare.js';
import type { Paced } from '../../values/segments.js';
import { compareText, fold } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import type { Paging } from '../direct.js';
import { isMany } from '../found.js';
import { notFlat, pageFound } from '../paging.js';
import type { Query } from '../query.js';
import { drive, facetOf, isDue, Passage, type Run } from './passage.js';
import { readTextOf } from './read.js';
import { findHolders, walkTexts } from './texts.js';
import { Walker } from './walker.js';

/** A page of one flat plural: of the elements of one text, or of objects that give one element each. */
export async function pageOfText(
  query: Query,
  bound: BoundText,
  pagingFor: (classes: readonly Class[] | 'text') => Promise<Paging>,
): Promise<Value> {
  const plurals = bound.steps.filter(({ plural }) => plural).length;
  const holders = await findHolders(query, bound);
  if (plurals === 0) {
    return readTextOf(query, bound, await pageFound(query, holders, await pagingFor(bound.source?.of.classes ?? [])));
  }
  if (plurals > 1 || isMany(holders)) throw notFlat();
  const { sort, offset = 0, limit = Infinity } = await pagingFor('text');
  const runs: Run[] = [];
  await walkTexts(query, bound, holders, false, (run) => runs.push(run));
  const texts =
    sort.length === 0
      ? textsIn(runs, offset, offset + limit)
      : (await drive(sorted(query, runs, sort), query.reader.meter)).slice(offset, offset + limit);
  return texts.map((text) => facetOf(text, runs[0]?.unit, bound.facet));
}

function textsIn(runs: readonly Run[], first = 0, past = Infinity): string[] {
  const texts: string[] = [];
  let passed = 0;
  for (const run of runs) {
    for (let n = Math.max(0, first - passed); n < Math.min(run.count, past - passed); n++) texts.push(run.text(n));
    passed += run.count;
  }
  return texts;
}

/** It is stable. Texts repeat, so only the distinct ones are compared, and each then takes its rank's place. */
function* sorted(query: Query, runs: readonly Run[], keys: readonly SortKey[]): Paced<string[]> {
  const texts = textsIn(runs);
  const walker = new Walker(query);
  const rows: { text: string; values: Value[] }[] = [];
  for (const text of new Set(texts)) {
    const values: Value[] = [];
    for (const { key, folding } of keys) {
      const value = yield* walker.keyOf(new Passage(text, 0, runs[0]?.unit), key);
      values.push(typeof value === 'string' ? fold(value, folding) : value);
    }
    if (isDue(rows.push({ text, values }))) yield;
  }
  let turn = 0;
  rows.sort((a, b) => {
    if (isDue(turn++)) query.reader.meter.checkTime();
    return compareRows(a.values, b.values, keys);
  });
  const ranks = new Map<string, number>();
  for (const [n, { text, values }] of rows.entries()) {
    const previous = rows[n - 1];
    ranks.set(text, previous && compareRows(previous.values, values, keys) === 0 ? (ranks.get(previous.text) ?? n) : n);
  }
  yield;
  return [...groupBy(texts, (text) => ranks.get(text) ?? 0)].sort(([a], [b]) => a - b).flatMap(([, equals]) => equals);
}

/** Strings among the values have been folded already. */
function compareRows(left: readonly Value[], right: readonly Value[], keys: readonly SortKey[]): number {
  for (const [n, { descending, folding }] of keys.entries()) {
    const [a = null, b = null] = [left[n], right[n]];
    const difference = typeof a === 'string' && typeof b === 'string' ? compareText(a, b) : order(a, b, folding);
    if (difference !== 0) return descending ? -difference : difference;
  }
  return 0;
}

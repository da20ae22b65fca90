import type { BoundText, TextStep } from '../../specifiers/bound.js';
import { APPLICATION, type Key } from '../../store/keys.js';
import type { Value } from '../../values/value.js';
import type { Found } from '../found.js';
import type { Query } from '../query.js';
import { valuesOf, type Run } from './passage.js';
import { findHolders, walkTexts } from './texts.js';

/** Two quotes and a comma. */
const BYTES_AROUND_AN_ITEM = 3;

/** The strings that a specifier picks. With `candidates`, it is the key of a test, and gives an answer for each. */
export async function readText(query: Query, bound: BoundText, candidates?: readonly Key[]): Promise<Value> {
  const holders = await findHolders(query, bound, candidates);
  if (!candidates) return readTextOf(query, bound, holders);
  return walkTexts(query, bound, holders, true, (run, plural) => valuesOf(run, plural, bound.facet));
}

/** The same in the texts of these objects, as a result, which has a limit. */
export function readTextOf(query: Query, bound: BoundText, holders: Found): Promise<Value> {
  let bytes = 0;
  return walkTexts(query, bound, holders, false, (run, plural) => {
    query.reader.meter.checkSize((bytes += bound.facet === 'contents' ? sizeOf(run) : 2 * run.count));
    return valuesOf(run, plural, bound.facet);
  });
}

function sizeOf(run: Run): number {
  let bytes = 0;
  for (let n = 0; n < run.count; n++) bytes += run.end(n) - run.start(n) + BYTES_AROUND_AN_ITEM;
  return bytes;
}

export async function countText(query: Query, bound: BoundText): Promise<number> {
  return countIn(query, bound, await findHolders(query, bound), false);
}

/** A plural passes over the texts in which it picks nothing, and needs only the first element of the others. */
export async function textExists(query: Query, bound: BoundText): Promise<boolean> {
  const narrowed = (step: TextStep, n: number): TextStep =>
    n === bound.steps.length - 1 && step.selector.form === 'every'
      ? { ...step, selector: { form: 'index', index: 1 } }
      : step;
  const holders = await findHolders(query, bound, bound.plural ? [APPLICATION] : undefined);
  return (await countIn(query, { ...bound, steps: bound.steps.map(narrowed) }, holders, true)) > 0;
}

async function countIn(query: Query, bound: BoundText, holders: Found, lenient: boolean): Promise<number> {
  let total = 0;
  await walkTexts(query, bound, holders, lenient, (run) => (total += run.count));
  return total;
}

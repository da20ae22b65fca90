import type { TextStep } from '../../specifiers/bound.js';
import { offsetOfIndex } from '../found.js';
import type { Run, Span } from './passage.js';

/** A range's bound: an index, a part of the text, or undefined for a part that is not there. */
export type End = number | Span | undefined;

/** The position of the element that an index or an ordinal picks. */
export function positionOf(selector: TextStep['selector'], count: number): number | undefined {
  if (selector.form === 'index') return offsetOfIndex(selector.index, count);
  if (count === 0) return undefined;
  return selector.form === 'middle' ? (count - 1) >> 1 : Math.floor(Math.random() * count);
}

/** The position of the nearest element that lies wholly on one side of a neighbour. */
export function positionBeside(run: Run, side: 'before' | 'after', { start, end }: Span): number | undefined {
  // An empty paragraph starts where it ends, and is not beside itself.
  const isSame = (n: number): boolean => run.start(n) === start && run.end(n) === end;
  const position =
    side === 'after'
      ? run.search((n) => run.start(n) >= end && !isSame(n))
      : run.search((n) => run.end(n) > start || isSame(n)) - 1;
  return position >= 0 && position < run.count ? position : undefined;
}

/** Bounds in another unit take in every element that they touch, which may be none. */
export function between(run: Run, from: End, to: End): Run | undefined {
  const [a, b] = [extentOf(run, from), extentOf(run, to)];
  if (!a || !b) return undefined;
  const first = Math.min(a.first, b.first);
  return run.slice(first, Math.max(a.past, b.past) - first);
}

/** The positions from `first` up to `past` that a bound covers. */
function extentOf(run: Run, bound: End): { first: number; past: number } | undefined {
  if (bound === undefined) return undefined;
  if (typeof bound === 'number') {
    const position = offsetOfIndex(bound, run.count);
    return position === undefined ? undefined : { first: position, past: position + 1 };
  }
  const { start, end, unit } = bound;
  const first = run.search((n) => run.end(n) > start || run.start(n) >= start);
  if (unit !== run.unit) {
    const past = run.search((n) => run.start(n) >= end);
    return { first, past: Math.max(first, past) };
  }
  return first < run.count && run.start(first) === start ? { first, past: first + 1 } : undefined;
}

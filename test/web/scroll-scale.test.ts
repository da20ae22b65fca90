import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScrollScale } from '../../web/explorer/table/scroll-scale.js';

const VIEW = 700;
const ROWS = 28 * 1_000_000;
const scale = new ScrollScale(ROWS, VIEW);
const lastTop = scale.height - VIEW;

test('rows that fit in an element are not scaled', () => {
  const small = new ScrollScale(300_000, VIEW);
  expect([small.height, small.offsetAt(150_000), small.topAt(150_000)]).toEqual([300_000, 150_000, 150_000]);
});

test('the ends of the scroll bar are the first row and the last, however they are reached', () => {
  expect(scale.offsetAfter({ top: 40, offset: 9000 }, 0)).toBe(0);
  expect(scale.offsetAfter({ top: lastTop - 40, offset: ROWS - 9000 }, lastTop)).toBe(ROWS - VIEW);
});

test('a small step moves the rows by just as much, and a leap goes where the thumb is', () => {
  expect(scale.offsetAfter({ top: 2_000_000, offset: 14_000_003 }, 2_000_120)).toBe(14_000_123);
  expect(scale.offsetAfter({ top: 0, offset: 0 }, lastTop / 2)).toBe((ROWS - VIEW) / 2);
});

test('the thumb keeps its place when it is put right, and further down is never an earlier row', () => {
  const tops = fc.integer({ min: 0, max: lastTop - 1 });
  fc.assert(
    fc.property(tops, (top) => {
      expect(scale.topAt(scale.offsetAt(top))).toBe(top);
      expect(scale.offsetAt(top + 1)).toBeGreaterThan(scale.offsetAt(top));
    }),
    { seed: 1 },
  );
});

import { expect, test } from 'vitest';
import { IdIndex } from '../../src/transfer/id-index.js';

test('ids are found in whatever order they came, and each keeps its first place', () => {
  const ids = ['5', '9', '7', 'x', '09', '12', '1'];
  const index = new IdIndex();
  expect(ids.map((id, place) => index.add(id, place))).not.toContain(false);
  expect(ids.map((id) => index.add(id, 99))).not.toContain(true);
  expect(ids.map((id) => index.get(id))).toEqual([...ids.keys()]);
  expect([7, '6', '13', 'y'].map((id) => index.get(id))).toEqual([2, undefined, undefined, undefined]);
});

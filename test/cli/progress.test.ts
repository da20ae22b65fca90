import { PassThrough } from 'node:stream';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Progress } from '../../src/cli/progress.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function screen(isTTY: boolean) {
  const stream = Object.assign(new PassThrough(), { isTTY, columns: 100 });
  return { stream, shown: () => String(stream.read() ?? '') };
}

test('long work shows each stage on a terminal', () => {
  const { stream, shown } = screen(true);
  const progress = new Progress({ label: 'Sending', unit: 'bytes', total: 4096 }, stream);
  progress.advance(1024);
  vi.advanceTimersByTime(1500);
  expect(shown()).toMatch(/Sending {2}█{7}░{23} 25% {2}1.0 KiB of 4.0 KiB {2}1 s/);
  progress.begin({ label: 'Copying', unit: 'rows' });
  progress.advance(12_000);
  vi.advanceTimersByTime(500);
  expect(shown()).toContain('Copying  12,000 rows  0 s');
  progress.end();
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  ['short work', true, 500],
  ['work with no terminal', false, 5000],
])('%s shows nothing', (_, isTTY, milliseconds) => {
  const { stream, shown } = screen(isTTY);
  const progress = new Progress({ label: 'Sending' }, stream);
  vi.advanceTimersByTime(milliseconds);
  progress.end();
  expect(shown()).toBe('');
});

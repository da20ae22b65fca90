import path from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: path.join(import.meta.dirname, '../..'),
    include: ['test/browser/**/*.test.ts'],
    // These bound only a failure. They are long, for a busy machine.
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    // Each file has a Chromium of its own, which can use several cores.
    maxWorkers: '50%',
  },
});

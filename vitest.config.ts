import { defineConfig } from 'vitest/config';

/** The suites that run on both engines. */
const ON_BOTH = ['store', 'query', 'model', 'scripting', 'documents', 'text', 'transfer', 'applescript/serving'];
const RELIABILITY = ['serializable', 'model'].map((name) => `test/reliability/${name}.test.ts`);
/** Tests on PostgreSQL spend much of their time waiting, and each may open a dozen connections. */
const WORKERS = 3;

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'postgres'
      ? {
          include: [...ON_BOTH, 'postgres'].map((suite) => `test/${suite}/**/*.test.ts`).concat(RELIABILITY),
          maxWorkers: WORKERS,
        }
      : { include: ['test/**/*.test.ts'], exclude: ['test/browser/**', 'test/postgres/**'] }),
    env: { TEST_ENGINE: mode === 'postgres' ? 'postgres' : 'sqlite' },
    // Tests start real servers and processes, which is slow on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
  },
}));

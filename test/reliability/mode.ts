import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { isPostgresUrl } from '../../src/store/address.js';
import { verifyPostgres } from '../../src/store/verify/postgres.js';
import { verifyStore } from '../../src/store/verify/verify.js';

/** How many times the usual work each test does. `npm run test:long` raises it. */
export const SCALE = Number(process.env.RELIABILITY_SCALE ?? (process.env.MODE === 'long' ? 20 : 1));
const SEED = Number(process.env.RELIABILITY_SEED ?? 1728);
export const PATIENCE = { timeout: 180_000 * SCALE };

export const seeded = (runs: number) => ({ seed: SEED, numRuns: Math.ceil(runs * SCALE) });

/** Whether to skip a test for want of a program. CI skips none. */
export function lacks(program: string): boolean {
  return !process.env.RELIABILITY_SKIP_NONE && spawnSync(program, ['--version']).error !== undefined;
}

export async function expectSound(store: string): Promise<void> {
  const faults: string[] = [];
  for await (const fault of isPostgresUrl(store) ? verifyPostgres(store) : verifyStore(store)) faults.push(fault);
  expect(faults).toEqual([]);
}

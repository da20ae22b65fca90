// Runs a command with TEST_POSTGRES_URL set. Unless it is set already, a throw-away PostgreSQL runs meanwhile.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startCluster } from './cluster.js';

const [program, ...args] = process.argv.slice(2);
if (!program) throw new Error('Usage: with-postgres.ts COMMAND [ARGUMENT…]');
const given = process.env.TEST_POSTGRES_URL;
const cluster = given ? undefined : await startCluster({ sync: false });
try {
  const env = { ...process.env, TEST_POSTGRES_URL: cluster?.url ?? given };
  const child = spawn(program, args, { env, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  process.exitCode = (await once(child, 'exit'))[0] ?? 1;
} finally {
  await cluster?.remove();
}

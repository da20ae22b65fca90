import { once } from 'node:events';
import type { Command } from 'commander';
import { isPostgresUrl, shownStore } from '../store/address.js';
import { examples } from './examples.js';
import { fail } from './fail.js';

export function define(command: Command): void {
  command
    .summary('check a store for damage')
    .description('Check a store for damage, without changing it. It may be in use. The exit status is 1 on any fault.')
    .argument('<store>', 'a SQLite file or a PostgreSQL URL')
    .addHelpText('after', examples({ 'Check a store, or a backup of one': 'tellwire verify notes.sqlite' }))
    .action(verify);
}

async function verify(store: string): Promise<void> {
  let faults = 0;
  for await (const fault of await faultsIn(store)) {
    faults++;
    // Waiting for a slow reader keeps a million faults out of memory. One that has gone needs no more.
    if (!process.stdout.write(`${fault}\n`) && !(await drained())) break;
  }
  if (faults > 0) fail(`${shownStore(store)} has ${faults} ${faults === 1 ? 'fault' : 'faults'}.`);
  else console.log(`${shownStore(store)} has no faults.`);
}

async function faultsIn(store: string): Promise<Iterable<string> | AsyncIterable<string>> {
  if (isPostgresUrl(store)) return (await import('../store/verify/postgres.js')).verifyPostgres(store);
  return (await import('../store/verify/verify.js')).verifyStore(store);
}

function drained(): Promise<boolean> {
  return once(process.stdout, 'drain').then(
    () => true,
    () => false,
  );
}

import type { Command } from 'commander';
import { shownStore } from '../store/address.js';
import { examples } from './examples.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const EXAMPLES = examples({
  'Restore a backup': 'tellwire copy monday.sqlite notes.sqlite',
  'Move a store to PostgreSQL': 'tellwire copy notes.sqlite postgres://tellwire@localhost/notes',
});

export function define(command: Command): void {
  command
    .summary('restore a backup, or move a store between SQLite and PostgreSQL')
    .description('Copy a store with its ids, order and history. A store that holds data is never overwritten.')
    .argument('<from>', 'a SQLite file or a postgres:// URL, which may be in use')
    .argument('<to>', 'a new file, or the URL of a database with no store in it')
    .addHelpText('after', EXAMPLES)
    .action(copy);
}

export async function copy(from: string, to: string): Promise<void> {
  const [{ copyStore }, { Progress }] = await Promise.all([import('../store/copy/copy.js'), import('./progress.js')]);
  const progress = Object.assign(new Progress({ label: 'Opening' }), { signal: stopSignal() });
  const objects = await copyStore(from, to, progress).finally(() => progress.end());
  const amount = `${objects.toLocaleString('en')} ${objects === 1 ? 'object' : 'objects'}`;
  console.log(`Copied ${amount} from ${shownStore(from)} to ${shownStore(to)}.`);
}

/** Only the first of each is caught, so that a second ends a process that is stuck. */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const signal of STOP_SIGNALS) process.once(signal, () => controller.abort());
  return controller.signal;
}

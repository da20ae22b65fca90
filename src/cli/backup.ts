import type { Command } from 'commander';
import { isPostgresUrl } from '../store/address.js';
import { copy } from './copy.js';
import { examples } from './examples.js';
import { fail } from './fail.js';

const EXAMPLES = examples({
  'Back up a store while it is served': 'tellwire backup notes.sqlite backups/notes-$(date +%F).sqlite',
  'Back up a PostgreSQL store': 'tellwire backup postgres://tellwire@localhost/notes notes.sqlite',
});

export function define(command: Command): void {
  command
    .summary('write a consistent copy of a store to a file')
    .description('Write one committed state of a store to a SQLite file, which "tellwire copy" restores.')
    .argument('<store>', 'a SQLite file or a postgres:// URL, which may be in use')
    .argument('<file>', 'the backup; an earlier one is never overwritten')
    .addHelpText('after', EXAMPLES)
    .action(backup);
}

async function backup(store: string, file: string): Promise<void> {
  if (isPostgresUrl(file)) fail('A backup is a file. To write to a database, use "tellwire copy".');
  else await copy(store, file);
}

import type { Command } from 'commander';
import type { Dictionary } from '../dictionary/dictionary.js';
import { shownStore } from '../store/address.js';
import { examples } from './examples.js';
import { fail } from './fail.js';

interface Flags {
  readonly store?: string;
  readonly name?: string;
}

const EXAMPLES = examples({
  'See what a dictionary holds, and what in it is not understood': 'tellwire check Notes.sdef',
  'See what a changed dictionary would do to a store': 'tellwire check Notes.sdef --store notes.sqlite',
});

export function define(command: Command): void {
  command
    .summary("print a dictionary's warnings and a summary")
    .description("Print a dictionary's warnings and a summary. The exit status is 1 if it could not be served.")
    .argument('<app>', 'an .sdef file, or a module that defines an application')
    .option('--store <file|url>', 'also say what opening this store would do, without changing it')
    .option('--name <name>', "the application's name (default: from the dictionary's title)")
    .addHelpText('after', EXAMPLES)
    .action(check);
}

async function check(app: string, flags: Flags): Promise<void> {
  const { checkApplication } = await import('../open.js');
  const { dictionary, store } = await checkApplication(app, flags);
  for (const { file, line, message } of dictionary.warnings) console.log(`${file}:${line}: warning: ${message}`);
  console.log(summary(dictionary));
  if (!store) return;
  if (store.refusal !== undefined) return fail(store.refusal);
  const shown = shownStore(flags.store ?? '');
  console.log(`Opening ${shown} would ${store.changes.length > 0 ? 'make these changes:' : 'change nothing.'}`);
  for (const change of store.changes) console.log(`  ${change}`);
}

function summary({ name, suites, classes, commands, enumerations, warnings }: Dictionary): string {
  const counts = [
    counted(suites.length, 'suite'),
    counted(classes.all.length, 'class', 'classes'),
    counted(commands.all.length, 'command'),
    counted(enumerations.all.length, 'enumeration'),
    counted(warnings.length, 'warning'),
  ];
  return `${name}: ${counts.join(', ')}.`;
}

function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

import { InvalidArgumentError, Option, type Command } from 'commander';
import { addApplicationFlags } from './application-flags.js';
import { collect } from './collect.js';
import { examples } from './examples.js';
import { LANGUAGES, type Flags, type Language } from './run/flags.js';
import { run } from './run/run.js';
import { addServerFlags } from './server-flags.js';

const EXAMPLES = examples({
  'Ask the running server': `tellwire run -e 'name of every task'`,
  'Run a script against a dictionary, with no server': 'tellwire run --app Notes.sdef tidy.applescript "Old notes"',
  'Run JavaScript for Automation': 'tellwire run -l JavaScript report.js',
  'Try things out': 'tellwire run -i',
});

export function define(command: Command): void {
  command
    .summary('run AppleScript or JavaScript, as osascript does')
    .description('Run a script and print its result, as osascript does. Flags end at the first word that is not one.')
    .argument('[file]', 'the script, or - for standard input (the default); left out with -e')
    .argument('[arguments...]', "what the script's run handler receives")
    .option('-e <line>', 'a line of the script; repeatable', collect)
    .option('-l <language>', 'AppleScript or JavaScript (default: by the file, else AppleScript)', parseLanguage)
    .option(
      '-s <flags>',
      'results for humans (h) or as source (s); errors on standard error (e) or output (o)',
      addStyle,
    )
    .option('-i', 'read and run one statement at a time')
    .option('--json', 'print the result as JSON')
    .option('--allow-shell', 'let the script use the shell, files and the clipboard')
    .addOption(new Option('--stand-in', "leave dialogs, the shell and the clock to a test's server").hideHelp())
    .optionsGroup('A running server:');
  addServerFlags(command)
    .optionsGroup('An application in this process:')
    .addOption(new Option('--app <app>', 'an .sdef file, or a module that defines an application').conflicts('url'));
  addApplicationFlags(command)
    .passThroughOptions()
    .addHelpText('after', EXAMPLES)
    .action(async (_file: unknown, _arguments: unknown, flags: Flags) => {
      if (flags.store !== undefined && flags.app === undefined) command.error('--store needs --app.');
      if (flags.documents !== undefined && flags.app === undefined) command.error('--documents needs --app.');
      await run(command.args, flags);
      // An application's module may have left a timer running.
      process.stdout.write('', () => process.stderr.write('', () => process.exit()));
    });
}

/** A `#!` line passes `-l JavaScript` as one word, so the name may begin with a space. */
function parseLanguage(name: string): Language {
  const language = LANGUAGES.find((each) => each.toLowerCase() === name.trim().toLowerCase());
  if (!language) throw new InvalidArgumentError(`The languages are ${LANGUAGES.join(' and ')}.`);
  return language;
}

function addStyle(letters: string, earlier = ''): string {
  if (!/^ *[hseo]+$/.test(letters)) throw new InvalidArgumentError('Its letters are h, s, e and o.');
  return earlier + letters;
}

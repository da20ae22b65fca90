import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { Option, type Command } from 'commander';
import { FORMATS } from '../transfer/formats.js';
import { messageOf, StartupError } from '../values/errors.js';
import { examples } from './examples.js';
import { askRoute } from './http-route.js';
import { Progress } from './progress.js';
import { addServerFlags, type ServerFlags } from './server-flags.js';

interface Flags extends ServerFlags {
  readonly as?: string;
  readonly new?: string;
  readonly at?: string;
  readonly locale?: string;
  readonly once?: string;
}

const EXAMPLES = examples({
  'Make a task for each row of a sheet': 'tellwire import tasks.csv --new task',
  'Put them in a list': `tellwire import tasks.csv --new task --at 'list "Home"'`,
  'Read 03/04/2026 and 1,234 as Americans do': 'tellwire import tasks.csv --new task --locale en-US',
  'Copy between servers': `tellwire export 'every list' | tellwire import - --url ws://127.0.0.1:8080`,
});

export function define(command: Command): void {
  command
    .summary('make objects from a CSV, JSON, property list or text file')
    .description('Send a file to a server, which makes all of its objects or none, and print how many as JSON.')
    .argument('<file>', 'a file on this machine, or - for standard input')
    .addOption(new Option('--as <format>', 'its format (default: by extension or content)').choices(FORMATS))
    .option('--new <class>', 'the class of the objects, unless the file gives it')
    .option('--at <location>', 'their container or place, in AppleScript or JSON (default: the application)')
    .option('--locale <tag>', 'how to read dates and numbers that the file leaves in doubt')
    .option('--once <key>', 'makes a retry safe: the same file with the same key is imported once');
  addServerFlags(command).addHelpText('after', EXAMPLES).action(importFile);
}

async function importFile(file: string, flags: Flags): Promise<void> {
  const size = file === '-' ? undefined : await sizeOf(file);
  const parameters = { as: flags.as, new: flags.new, at: flags.at, $locale: flags.locale, $once: flags.once };
  const progress = new Progress({ label: 'Sending', unit: 'bytes', total: size });
  async function* body(): AsyncGenerator<Buffer> {
    for await (const chunk of (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      progress.advance(chunk.length);
      yield chunk;
    }
    progress.begin({ label: 'Importing' });
  }
  const upload = { body: body(), size, name: file };
  const result = await askRoute('import', parameters, flags, upload)
    .then(text)
    .finally(() => progress.end());
  console.log(result);
}

/** Undefined for a pipe. */
async function sizeOf(file: string): Promise<number | undefined> {
  const found = await stat(file).catch((error: NodeJS.ErrnoException) => {
    throw new StartupError(
      error.code === 'ENOENT' ? `There is no file ${file}.` : `Can't read ${file}: ${messageOf(error)}.`,
    );
  });
  if (found.isDirectory()) throw new StartupError(`${file} is a folder.`);
  return found.isFile() ? found.size : undefined;
}

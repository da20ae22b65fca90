import { existsSync, realpathSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Option, type Command } from 'commander';
import { writeAtomically } from '../documents/disk.js';
import { FORMATS, formatOfFile } from '../transfer/formats.js';
import { messageOf, StartupError } from '../values/errors.js';
import { examples } from './examples.js';
import { askRoute } from './http-route.js';
import { Progress } from './progress.js';
import { addServerFlags, type ServerFlags } from './server-flags.js';

interface Flags extends ServerFlags {
  readonly as?: string;
  readonly to?: string;
  readonly replacing?: boolean;
  readonly bom?: boolean;
}

const EXAMPLES = examples({
  'Write every task to a file that Excel opens': `tellwire export 'every task' --to tasks.csv --bom`,
  'Print a list with all that it owns': `tellwire export 'list "Home"'`,
  'Print the names of some tasks': `tellwire export 'every task whose completed is false' --as text`,
});

export function define(command: Command): void {
  command
    .summary('write objects as CSV, JSON, a property list or text')
    .description('Get objects from a server, and write them to a file or to standard output.')
    .argument('<target>', 'the objects, in AppleScript or JSON')
    .addOption(new Option('--as <format>', 'the format (default: by extension, else json)').choices(FORMATS))
    .option(
      '-o, --to <file>',
      'a file on this machine, which is written whole or not at all (default: standard output)',
    )
    .option('--replacing', 'overwrite the file if it exists')
    .option('--bom', 'begin with a byte-order mark, which Excel needs to read CSV as UTF-8');
  addServerFlags(command).addHelpText('after', EXAMPLES).action(exportObjects);
}

async function exportObjects(target: string, flags: Flags): Promise<void> {
  const { to = '-', replacing = false, bom = false } = flags;
  if (to !== '-' && !replacing && statSync(to, { throwIfNoEntry: false })?.isFile())
    throw new StartupError(`${to} exists. Give --replacing to overwrite it.`);
  const progress = new Progress({ label: 'Exporting' });
  try {
    const response = await askRoute('export', { target, as: flags.as ?? formatOfFile(to) }, flags);
    progress.begin({ label: 'Receiving', unit: 'bytes', total: Number(response.headers['content-length']) });
    if (to === '-' && process.stdout.isTTY) progress.end();
    await write(to, received(response, progress, bom), replacing).catch((error: NodeJS.ErrnoException) => {
      // A reader that has seen enough, as `head` has, is no failure.
      if (error.code !== 'EPIPE') throw new StartupError(messageOf(error));
    });
  } finally {
    progress.end();
  }
}

async function* received(response: IncomingMessage, progress: Progress, bom: boolean): AsyncGenerator<Buffer> {
  if (bom) yield Buffer.from('\ufeff');
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      progress.advance(chunk.length);
      yield chunk;
    }
  } catch {
    throw new StartupError('The export broke off before its end.');
  }
}

function write(to: string, content: AsyncIterable<Buffer>, replacing: boolean): Promise<void> {
  if (to === '-') return pipeline(content, process.stdout, { end: false });
  if (!existsSync(to)) return writeAtomically({ name: to, path: resolve(to) }, content, replacing);
  // A pipe or a device cannot be replaced, only written to.
  if (!statSync(to).isFile()) return writeFile(to, content);
  return writeAtomically({ name: to, path: realpathSync(to) }, content, replacing);
}

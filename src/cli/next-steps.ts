import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { DEFAULT_URL, setting } from './environment.js';

/** What a newcomer to the bundled application can type next. */
export function nextSteps(url: string, needsToken: boolean): string {
  const isDefault = url === (setting('url') ?? DEFAULT_URL);
  const call = `${ownCommand()} call${isDefault ? '' : ` --url ${shellWord(url)}`}`;
  return [
    '',
    `Try this in another terminal${needsToken ? ', with the token in TELLWIRE_TOKEN' : ''}:`,
    '',
    `  ${call} make '{"new":"task","with properties":{"name":"Buy milk"}}'`,
    `  ${call} get '{"target":{"$property":"name","of":{"$element":"task"}}}'`,
    `  ${call} dictionary`,
    '',
  ].join('\n');
}

/** `tellwire` where the user's shell would find this very program, else Node and the path to it. */
function ownCommand(): string {
  const program = path.join(import.meta.dirname, '../../dist/cli/main.js');
  const found = (process.env.PATH ?? '')
    .split(path.delimiter)
    // npm adds these folders for its own children only.
    .filter((folder) => !folder.endsWith(path.join('node_modules', '.bin')))
    .map((folder) => path.join(folder, 'tellwire'))
    .find((file) => existsSync(file));
  if (found !== undefined && realpathSync(found) === program) return 'tellwire';
  const relative = path.relative(process.cwd(), program);
  return `node ${shellWord(relative.startsWith('..') ? program : relative)}`;
}

function shellWord(text: string): string {
  return /^[\w./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

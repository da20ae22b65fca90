import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { messageOf, StartupError, TellwireError } from '../values/errors.js';
import { connect } from './connect.js';
import { examples } from './examples.js';
import { fail } from './fail.js';
import { addServerFlags, type ServerFlags } from './server-flags.js';

const EXAMPLES = examples({
  'Make a task': `tellwire call make '{"new":"task","with properties":{"name":"Milk"}}'`,
  'Get the name of every task': `tellwire call get '{"target":{"$property":"name","of":{"$element":"task"}}}'`,
  'Read the parameters from a file': 'tellwire call make - < task.json',
  'Ask another server for its dictionary': 'tellwire call dictionary --url ws://127.0.0.1:8080',
});

export function define(command: Command): void {
  command
    .summary('send one request to a server and print the result')
    .description('Send one request and print its result as JSON. An error goes to standard error, with exit status 1.')
    .argument('<method>', 'the command, such as get, set, make or delete')
    .argument('[json]', 'its parameters as JSON, or - to read them from standard input');
  addServerFlags(command).addHelpText('after', EXAMPLES).action(call);
}

async function call(method: string, json: string | undefined, flags: ServerFlags): Promise<void> {
  const params = checkedJson(json === '-' ? await standardInput() : (json ?? '{}'));
  const connection = await connect(flags);
  try {
    const result = await connection.requestJson(method, params);
    console.log(JSON.stringify(result, undefined, process.stdout.isTTY ? 2 : undefined));
  } catch (error) {
    if (!(error instanceof TellwireError)) throw error;
    fail(`${error.message} (${error.code})`);
  } finally {
    await connection.close();
  }
}

async function standardInput(): Promise<string> {
  const bytes = await buffer(process.stdin);
  if (!isUtf8(bytes)) throw new StartupError('The parameters on standard input are not UTF-8.');
  return new TextDecoder().decode(bytes);
}

/** The text itself is sent, since writing it out again could change it: 1e999 would become null. */
function checkedJson(text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch (error) {
    throw new StartupError(`The parameters are not JSON: ${messageOf(error)}.`);
  }
}

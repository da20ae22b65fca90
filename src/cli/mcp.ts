import { InvalidArgumentError, type Command } from 'commander';
import { ConnectionError } from '../client/connection-error.js';
import { Connection } from '../client/connection.js';
import { Gateway, type Dial } from '../mcp/gateway.js';
import type { Service } from '../scripting/service.js';
import type { DictionaryView } from '../values/dictionary-view.js';
import { StartupError } from '../values/errors.js';
import { addApplicationFlags, openOptionsOf, type ApplicationFlags } from './application-flags.js';
import { DEFAULT_URL } from './environment.js';
import { examples } from './examples.js';
import { standardErrorLog } from './log.js';
import { COUNT } from './quantities.js';
import { LocalChannel } from './run/local-channel.js';
import { addServerFlags, type ServerFlags } from './server-flags.js';

interface Flags extends ServerFlags, ApplicationFlags {
  readonly readOnly?: boolean;
  readonly atMost: number;
  readonly maxCharacters: number;
}

const FEWEST_CHARACTERS = 2000;
const SERVER_FLAGS = ['--url', '--token'];
const APP_FLAGS = ['--store', '--documents', '--name', '--alias', '--time-zone'];

const EXAMPLES = examples({
  'Offer a running server': 'tellwire mcp --url ws://127.0.0.1:1728',
  'Offer a dictionary, and keep its objects in a file': 'tellwire mcp Notes.sdef --store notes.sqlite',
  'Let a model look but not change': 'tellwire mcp --read-only',
});

export function define(command: Command): void {
  command
    .summary('offer an application to a language model')
    .description('Serve the Model Context Protocol on standard input and output, for a host to start.')
    .argument('[app]', 'an .sdef file, or a module that defines an application (default: use a running server)')
    .option('--read-only', 'let nothing be changed')
    .option('--at-most <n>', 'the most objects that one call may make, change or delete', COUNT.parse, 100)
    .option('--max-characters <n>', 'the most characters in one result', parseCharacters, 20_000)
    .optionsGroup('A running server:');
  addServerFlags(command).optionsGroup('An application in this process:');
  addApplicationFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (app: string | undefined, flags: Flags) => {
      checkFlags(command, app);
      await serve(app, flags, command.parent?.version() ?? '');
      // An application's module may have left a timer running.
      process.stderr.write('', () => process.exit());
    });
}

function parseCharacters(text: string): number {
  const characters = COUNT.parse(text);
  if (characters < FEWEST_CHARACTERS) throw new InvalidArgumentError(`Give ${FEWEST_CHARACTERS} or more.`);
  return characters;
}

function checkFlags(command: Command, app: string | undefined): void {
  const given = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
  const stray = given.find(({ long = '' }) => (app === undefined ? APP_FLAGS : SERVER_FLAGS).includes(long));
  if (stray)
    command.error(`${stray.long} ${app === undefined ? 'needs' : 'cannot be used with'} an application's file.`);
}

async function serve(app: string | undefined, flags: Flags, version: string): Promise<void> {
  const [{ reserveStandardOutput, serveHost }, { createServer }] = await Promise.all([
    import('../mcp/stdio.js'),
    import('../mcp/server.js'),
  ]);
  const output = reserveStandardOutput();
  const gateway = new Gateway(app === undefined ? dialServer(flags) : await dialApplication(app, flags));
  try {
    const dictionary = await firstDictionary(gateway);
    const { readOnly = false, atMost, maxCharacters: characters } = flags;
    const stop = new Promise((resolve) => process.once('SIGTERM', resolve).once('SIGINT', resolve));
    await serveHost(() => createServer({ gateway, readOnly, atMost, characters }, dictionary, version), output, stop);
  } finally {
    await gateway.close();
  }
}

function dialServer({ url = DEFAULT_URL, token }: Flags): Dial {
  return (listeners) => Connection.open(url, { token, ...listeners });
}

async function dialApplication(app: string, flags: Flags): Promise<Dial> {
  const { readOnly = false } = flags;
  const log = standardErrorLog('warn');
  // A promise that an application's code leaves behind must not end the host's session.
  process.on('unhandledRejection', (err) => log.error({ err }, 'A promise was rejected and nothing handled it'));
  const { openApplication } = await import('../open.js');
  const application = await openApplication(app, { ...openOptionsOf(flags), log });
  if (flags.store === undefined)
    console.error('tellwire: Objects are in memory, and lost at exit. --store keeps them.');
  const service: Service = {
    dictionary: application.dictionary,
    limits: application.limits,
    connect: (peer) => application.connect({ ...peer, readOnly }),
    close: () => application.close(),
  };
  return (listeners) => Promise.resolve(new LocalChannel(service, listeners));
}

/** A host may start before the server does, so its absence is no reason to stop. A refusal is. */
async function firstDictionary(gateway: Gateway): Promise<DictionaryView | undefined> {
  try {
    return await gateway.dictionary();
  } catch (error) {
    if (!(error instanceof ConnectionError)) throw error;
    if (error.reason === 'unauthorized' || error.reason === 'refused') throw new StartupError(error.message);
    console.error(`tellwire: ${error.message} Each call will try again.`);
    return undefined;
  }
}

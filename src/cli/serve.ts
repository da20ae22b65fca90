import { Option, type Command } from 'commander';
import { checkAccess } from '../server/gate.js';
import { listen } from '../server/listen.js';
import {
  DEFAULT_HOST,
  DEFAULT_PORT,
  DEFAULT_SLOW_SECONDS,
  type ListenOptions,
  type TransportLimits,
} from '../server/options.js';
import type { Limits } from '../values/limits.js';
import { collect } from './collect.js';
import { examples } from './examples.js';
import { addLimitFlags } from './limit-flags.js';
import { standardErrorLog } from './log.js';
import { nextSteps } from './next-steps.js';
import { parsePort, SECONDS } from './quantities.js';
import { tuneForServing } from './v8-settings.js';

interface Flags {
  readonly store?: string;
  readonly name?: string;
  readonly alias?: string[];
  readonly timeZone?: string;
  readonly documents?: string;
  readonly port: number;
  readonly host: string;
  readonly logLevel: string;
  readonly slowRequest: number;
  readonly token?: string;
  readonly readToken?: string;
  readonly allowOrigin?: string[];
}

const EXAMPLES = examples({
  'Serve the bundled to-do application': 'tellwire serve',
  'Serve a dictionary, and keep its objects in a file of your choice': 'tellwire serve Notes.sdef --store notes.sqlite',
  'Serve other machines': 'TELLWIRE_TOKEN=$(cat token.txt) tellwire serve Notes.sdef --host 0.0.0.0',
  'Let a web page connect': 'tellwire serve --allow-origin http://localhost:5173',
});

export function define(command: Command): void {
  command
    .description('serve an application over WebSocket and HTTP')
    .argument(
      '[app]',
      'an .sdef file, or a module that defines an application (default: the bundled to-do application)',
    )
    .option(
      '--store <store>',
      'a SQLite file, a postgres:// URL or :memory: (default: a file named after the application)',
    )
    .option('--port <port>', 'the port; 0 picks a free one', parsePort, DEFAULT_PORT)
    .option('--host <host>', 'the address; any but loopback needs a token', DEFAULT_HOST)
    .option('--name <name>', "the application's name (default: from the dictionary's title)")
    .option('--alias <name>', 'another name that it answers to; repeatable', collect)
    .option('--time-zone <zone>', "the zone of dates without an offset (default: the machine's)")
    .option('--documents <folder>', 'the folder for documents (default: "documents" beside the store)')
    .addOption(
      new Option('--log-level <level>', 'what to log on standard error')
        .choices(['info', 'warn', 'error', 'silent'])
        .default('info'),
    )
    .option('--slow-request <seconds>', 'log requests that take this long', SECONDS.parse, DEFAULT_SLOW_SECONDS)
    .optionsGroup('Access:')
    .option('--token <token>', 'the token that clients must send')
    .option('--read-token <token>', 'a token for clients that can change nothing')
    .option('--allow-origin <origin>', 'the origin of a web page that may connect; repeatable', collect)
    .addHelpText('after', EXAMPLES);
  const limits = addLimitFlags(command);
  command.action((app: string | undefined, flags: Flags) => serve(app, flags, limits()));
}

async function serve(
  app: string | undefined,
  flags: Flags,
  limits: { request: Limits; transport: TransportLimits },
): Promise<void> {
  const { store, name, alias: aliases, timeZone, documents, host, port } = flags;
  const { token, readToken, allowOrigin: allowOrigins, slowRequest: slowSeconds } = flags;
  const log = standardErrorLog(flags.logLevel);
  const options: ListenOptions = {
    host,
    port,
    token,
    readToken,
    allowOrigins,
    limits: limits.transport,
    log,
    slowSeconds,
  };
  checkAccess(options);

  // A promise that an application's code leaves behind must not take every client's server down.
  process.on('unhandledRejection', (err) => log.error({ err }, 'A promise was rejected and nothing handled it'));
  const { openApplication } = await import('../open.js');
  const service = await openApplication(app, {
    store,
    name,
    aliases,
    timeZone,
    documents,
    limits: limits.request,
    log,
  });
  try {
    const listener = await listen(service, options);
    const stopped = stopSignal();
    tuneForServing();
    console.log(
      `Serving ${service.dictionary.name} at ${listener.url}\nInspect it at ${listener.url.replace(/^ws/, 'http')}/`,
    );
    if (app === undefined) console.log(nextSteps(listener.url, (token ?? readToken) !== undefined));
    log.info({ signal: await stopped }, 'shutting down');
    await listener.close();
  } finally {
    await service.close();
  }
  // An application's module may have left a timer running.
  process.stderr.write('', () => process.exit());
}

/** Resolves at the first signal. Later ones change nothing, since npm passes on a Ctrl-C that we also get directly. */
function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
}

import { Option, type Command } from 'commander';
import { DEFAULT_TRANSPORT_LIMITS, type TransportLimits } from '../server/options.js';
import { DEFAULT_LIMITS, type Limits } from '../values/limits.js';
import { COUNT, FILE_SIZE, SECONDS, SIZE, type Quantity } from './quantities.js';

/** Keyed by limit, so that a limit without a flag does not compile. */
type Flags<Limit extends string> = Record<Limit, readonly [flag: string, quantity: Quantity, description: string]>;

const REQUEST_FLAGS: Flags<keyof Limits> = {
  messageBytes: ['--max-message', SIZE, 'one incoming message'],
  nesting: ['--max-nesting', COUNT, 'depth of JSON or of a script'],
  comparisons: ['--max-comparisons', COUNT, 'comparisons in one test'],
  whoseDepth: ['--max-whose-depth', COUNT, 'depth of whose within whose'],
  resultBytes: ['--max-result', SIZE, 'one result'],
  workSeconds: ['--max-work', SECONDS, 'work for one request'],
  importBytes: ['--max-import', FILE_SIZE, 'the content of one import'],
};

const TRANSPORT_FLAGS: Flags<keyof TransportLimits> = {
  arrayRequests: ['--max-array', COUNT, 'requests in one array'],
  waitingMessages: ['--max-waiting', COUNT, 'unanswered messages before a client is paused'],
  waitingBytes: ['--max-waiting-size', SIZE, 'their size before it is paused'],
  backlogBytes: ['--max-backlog', SIZE, 'unsent replies before it is paused'],
  unsentBytes: ['--max-unsent', SIZE, 'unsent replies before it is dropped'],
  stallSeconds: ['--max-stall', SECONDS, 'time without reading before it is dropped'],
  pingSeconds: ['--ping-interval', SECONDS, 'time between pings, and to answer one'],
  shutdownSeconds: ['--shutdown-wait', SECONDS, 'time that a shutdown waits for clients'],
};

/** Adds a flag for every limit, and returns a way to read them once the command line is parsed. */
export function addLimitFlags(command: Command): () => { request: Limits; transport: TransportLimits } {
  const request = addFlags(command.optionsGroup('Limits on a request:'), REQUEST_FLAGS, DEFAULT_LIMITS);
  const transport = addFlags(
    command.optionsGroup('Limits on a connection:'),
    TRANSPORT_FLAGS,
    DEFAULT_TRANSPORT_LIMITS,
  );
  return () => ({ request: request(), transport: transport() });
}

function addFlags<Limit extends string>(
  command: Command,
  flags: Flags<Limit>,
  defaults: Record<Limit, number>,
): () => Record<Limit, number> {
  const attributes = (Object.keys(flags) as Limit[]).map((limit) => {
    const [flag, { placeholder, parse, show }, description] = flags[limit];
    const option = new Option(`${flag} <${placeholder}>`, description);
    command.addOption(option.argParser(parse).default(defaults[limit], show(defaults[limit])));
    return [limit, option.attributeName()] as const;
  });
  return () => {
    const entries = attributes.map(([limit, attribute]) => [limit, command.getOptionValue(attribute) as number]);
    return Object.fromEntries(entries) as Record<Limit, number>;
  };
}

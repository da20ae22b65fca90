import type { Command } from 'commander';
import { DEFAULT_URL } from './environment.js';

/** For a command that is a server's client. */
export interface ServerFlags {
  readonly url?: string;
  readonly token?: string;
}

export function addServerFlags(command: Command): Command {
  return command
    .option('--url <url>', `the server (default: $TELLWIRE_URL, else ${DEFAULT_URL})`)
    .option('--token <token>', "the server's token (default: $TELLWIRE_TOKEN)");
}

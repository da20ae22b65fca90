import type { Listeners } from '../client/channel.js';
import { ConnectionError } from '../client/connection-error.js';
import { Connection } from '../client/connection.js';
import { StartupError } from '../values/errors.js';
import { DEFAULT_URL } from './environment.js';
import type { ServerFlags } from './server-flags.js';

const ADVICE: Partial<Record<ConnectionError['reason'], string>> = {
  absent: ' Start one with "tellwire serve".',
  unauthorized: ' Give it with --token or TELLWIRE_TOKEN.',
};

/** Connects to the server that the flags name. */
export async function connect(flags: ServerFlags, listeners: Listeners = {}): Promise<Connection> {
  const { url = DEFAULT_URL, token } = flags;
  try {
    return await Connection.open(url, { token, ...listeners });
  } catch (error) {
    throw error instanceof ConnectionError ? new StartupError(error.message + (ADVICE[error.reason] ?? '')) : error;
  }
}

import { setImmediate } from 'node:timers/promises';
import type { Value, ValueRecord } from '../values/value.js';
import type { Stream } from './streams.js';

/** The far end of a session: a WebSocket, one HTTP request, or code in this process. */
export interface Peer {
  /** Admitted with the read token. */
  readonly readOnly: boolean;
  /** Sends a notification whose parameters are already JSON. Absent where none can be sent, as over HTTP. */
  readonly notify?: (method: string, params: string) => void;
  /** Sends a request on behalf of a script, and gives up when `signal` is aborted. Absent where none can be sent. */
  readonly ask?: (method: string, params: ValueRecord, signal: AbortSignal) => Promise<Value>;
  /** The content of the one request that it sends, as for `POST /import`. */
  readonly stream?: Stream;
  /** A promise while the peer is behind with its reading. It resolves when the peer catches up or goes away. */
  readonly backlog: () => Promise<void> | undefined;
  /** A promise while the reply to its `watch` or `subscribe` is waiting for the rest of an array of requests. */
  readonly unanswered?: () => Promise<unknown> | undefined;
}

/** Resolves once the reply to the request in hand has left, which no notification may overtake. */
export async function replied(peer: Peer): Promise<void> {
  await setImmediate();
  await peer.unanswered?.();
}

/** When a request began, by `performance.now()`. The session moves it on by any time spent waiting on the client. */
export interface Timing {
  began: number;
}

/** One client's line to the application. Its requests take effect in the order in which they are sent. */
export interface Session {
  /** Resolves with the result as JSON once all that it shows is on disk. Rejects only with a `TellwireError`. */
  request(method: string, params: Value | undefined, id?: string | number | null, timing?: Timing): Promise<string>;
  /** Drops its watches and its subscription, cancels its scripts, and fails the requests that have not begun. */
  close(): void;
}

import type { Log } from '../scripting/service.js';

/** Limits on connections. Those on a request are the application's. */
export interface TransportLimits {
  /** Requests in one array. */
  readonly arrayRequests: number;
  /** Unanswered messages at which the server stops reading from a connection. */
  readonly waitingMessages: number;
  /** Bytes of unanswered messages at which it does the same. */
  readonly waitingBytes: number;
  /** Unsent bytes past which a client is behind, and its requests wait. */
  readonly backlogBytes: number;
  /** Unsent bytes past which a client is dropped. */
  readonly unsentBytes: number;
  /** How long a client that is behind may read nothing. */
  readonly stallSeconds: number;
  /** The time between pings, and the time to answer one. */
  readonly pingSeconds: number;
  /** How long a shutdown waits for requests to begin, and for clients to take their replies. */
  readonly shutdownSeconds: number;
}

const MiB = 1024 * 1024;

export const DEFAULT_TRANSPORT_LIMITS: TransportLimits = {
  arrayRequests: 100_000,
  waitingMessages: 1024,
  waitingBytes: 32 * MiB,
  backlogBytes: MiB,
  unsentBytes: 128 * MiB,
  stallSeconds: 30,
  pingSeconds: 20,
  shutdownSeconds: 5,
};

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 1728;
export const DEFAULT_SLOW_SECONDS = 1;

export interface AccessOptions {
  /** Admits clients that may do anything. Without any token, only this machine is admitted. */
  readonly token?: string;
  /** Admits clients that can change nothing. */
  readonly readToken?: string;
  /** Origins of web pages that may connect besides the server's own, or `*` for all. */
  readonly allowOrigins?: readonly string[];
}

export interface ServerOptions extends AccessOptions {
  /** Where the WebSocket is, with the HTTP routes below it. The default is `/`. */
  readonly path?: string;
  /** With `false`, `GET` of the path is left to the rest of your server. */
  readonly inspector?: boolean;
  readonly limits?: Partial<TransportLimits>;
  readonly log?: Log;
  /** A request that takes this long is logged. */
  readonly slowSeconds?: number;
}

export interface ListenOptions extends ServerOptions {
  readonly host?: string;
  /** 0 picks a free port. */
  readonly port?: number;
}

import type { Dictionary } from '../dictionary/dictionary.js';
import type { Limits } from '../values/limits.js';
import type { Peer, Session } from './peer.js';

/** What a front end needs of a running application. */
export interface Service {
  readonly dictionary: Dictionary;
  readonly limits: Limits;
  connect(peer: Peer): Session;
  /** Why requests cannot be served now, if they cannot, in words that anyone may see. */
  trouble?(): Promise<string | undefined>;
  /** Finishes the work that has begun, then closes the store. */
  close(): Promise<void>;
}

/** The part of pino's interface that the engine uses. */
export interface Log {
  error(details: object, message: string): void;
  warn(details: object, message: string): void;
  info(details: object, message: string): void;
}

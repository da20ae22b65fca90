import type { Query } from '../query/query.js';
import type { Result } from '../values/json-text.js';
import type { Value } from '../values/value.js';
import type { Application } from './application.js';
import type { Peer, Timing } from './peer.js';
import type { Arguments, Request } from './request.js';

/** One `run script` that a client sent. */
export interface ScriptOrder {
  readonly request: Request;
  readonly peer: Peer;
  /** The same for all of one connection's scripts. */
  readonly session: object;
  readonly signal: AbortSignal;
  /** The commit of the client's last write, if it is still to come. */
  readonly after: Promise<void> | undefined;
  readonly timing: Timing | undefined;
}

/** The scripting language, as the engine calls on it. It is loaded when it is first needed. */
export interface Language {
  /** Gives the result as JSON, once all that the script changed is on disk. */
  serve(application: Application, order: ScriptOrder): Promise<string>;
  /** Runs a script as a part of another command. */
  runWithin(application: Application, query: Query, args: Arguments): Promise<Result>;
  /** The specifier or the location that reference text stands for. */
  specifierIn(application: Application, query: Query, text: string): Promise<Value>;
}

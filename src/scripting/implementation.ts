import type { Editor } from '../model/editor.js';
import type { Query } from '../query/query.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Result } from '../values/json-text.js';
import type { Value } from '../values/value.js';
import type { Arguments } from './request.js';

/** Sends a command as a part of the one that is running. It is all or nothing by itself. */
export type Send = (query: Query, method: string, params: Value | undefined) => Promise<Value>;

/** What a command does. */
export type Implementation = Reading | Changing;

interface Traits {
  /** Whether it writes a file, given these arguments. It is then refused wherever it might be taken back. */
  readonly writesFile?: ((args: Arguments) => boolean) | undefined;
}

export interface Reading extends Traits {
  readonly changes: false;
  run(query: Query, args: Arguments, send: Send): Promise<Result>;
}

export interface Changing extends Traits {
  readonly changes: true;
  /** It may wait on something other than the store, so other writes should not share its commit. */
  readonly slow?: boolean;
  /** It turns the history, so it is no step of its own and cannot be part of one. */
  readonly turnsHistory?: boolean;
  run(editor: Editor, args: Arguments, send: Send): Promise<Result>;
  /** What it does for a client that may change nothing, if it is of any use to one. */
  readonly readOnly?: Reading;
}

/** Keeps a command's code out of the server's start: `run: loadedOnUse(async () => (await import('./x.js')).run)`. */
export function loadedOnUse<A extends unknown[]>(
  load: () => Promise<(...args: A) => Promise<Result>>,
): (...args: A) => Promise<Result> {
  let loading: ReturnType<typeof load> | undefined;
  return async (...args) => (await (loading ??= load()))(...args);
}

export function notHandled(what: string): TellwireError {
  return new TellwireError(ErrorCode.notHandled, `This application has no handler for ${what}.`);
}

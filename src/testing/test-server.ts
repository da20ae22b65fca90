import type { Context } from '../framework/definition.js';
import type { LooseNamed, Schema, Undeclared } from '../specifiers/chains/schema.js';
import type { Limits } from '../values/limits.js';
import type { ValueRecord } from '../values/value.js';

export interface LaunchOptions {
  /** AppleScript that makes the state which `reset` returns to. It may write read-only properties. */
  readonly setup?: string | undefined;
  /** Stops the clock at this time, from before `setup`. */
  readonly clock?: Date | undefined;
  readonly name?: string | undefined;
  readonly aliases?: readonly string[] | undefined;
  /** For dates written without an offset. The default is the machine's. */
  readonly timeZone?: string | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** The documents folder. The default is a temporary one, which `reset` empties and `close` removes. */
  readonly documents?: string | undefined;
}

/** An application in memory, served from another thread. */
export interface TestServer<S extends Schema = Schema> {
  readonly url: string;
  /** This process's environment, with an `osascript` on PATH that talks to this server. */
  readonly env: Record<string, string>;
  /** The path of the folder whose files clients open and save. */
  readonly documents: string;
  /** Gives a command, a dialog or a shell command a fixed result. A `TellwireError` makes it fail. */
  answer(command: string, result: unknown, options?: AnswerOptions): Promise<void>;
  /** Has a function do a command. It runs in this thread, so it cannot serve a caller such as `execFileSync`. */
  handle(command: string, handler: Handler<S>, options?: AnswerOptions): Promise<void>;
  /** Fails the application's next command, or else the next `options.command`, with this number. */
  failNext(code: number, options?: { readonly command?: string; readonly message?: string }): Promise<void>;
  /** Stops the clock at this time. Resolves once the timers that this makes due have run. */
  setClock(time: Date): Promise<void>;
  /** What has been received since the launch or the last reset, oldest first. */
  commands(): Promise<ReceivedCommand[]>;
  /** Puts everything as it was after setup. Clients stay connected. */
  reset(): Promise<void>;
  close(): Promise<void>;
}

export interface AnswerOptions {
  /** Only for a direct parameter that is this text, or text that matches this pattern. */
  readonly when?: string | RegExp | undefined;
}

/** What a handler in an application's top-level `commands` is given. */
export interface HandlerContext<S extends Schema = Schema> extends Context<S> {
  readonly params: LooseNamed;
  /** Does what the command would do without this handler, with these parameters in place of those that were sent. */
  readonly standard: (changes?: LooseNamed) => Promise<Undeclared>;
}

export type Handler<S extends Schema = Schema> = (context: HandlerContext<S>) => unknown;

export interface ReceivedCommand {
  /** As the dictionary spells it. */
  readonly name: string;
  /** The protocol's JSON, under the dictionary's names. The direct parameter is `target`. */
  readonly params: ValueRecord;
}

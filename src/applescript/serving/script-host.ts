import type { Dictionary } from '../../dictionary/dictionary.js';
import { Editor } from '../../model/editor.js';
import { resolveValue } from '../../query/binding.js';
import type { Query } from '../../query/query.js';
import type { Application } from '../../scripting/application.js';
import type { ScriptOrder } from '../../scripting/language.js';
import { mannerFor, type Options } from '../../scripting/options.js';
import { readRequest } from '../../scripting/request.js';
import { TooHeavy } from '../../store/reader.js';
import type { Outcome } from '../../store/store.js';
import { Turns } from '../../store/turns.js';
import type { Conventions } from '../../values/coerce.js';
import { ErrorCode, hasCode, TellwireError } from '../../values/errors.js';
import type { Limits } from '../../values/limits.js';
import type { Value, ValueRecord } from '../../values/value.js';
import type { Host } from '../host.js';
import { Stopwatch } from './stopwatch.js';

/** What a script inherits from the request that runs it. */
function mannerOptions({ $locale, $considering, $ignoring }: Options = {}): Options {
  return { $locale, $considering, $ignoring };
}

/** Joins one script to the application, and to the client that sent it if there is one. */
export class ScriptHost implements Host {
  readonly dictionary: Dictionary;
  readonly names: readonly string[];
  readonly conventions: Conventions;
  readonly limits: Limits;
  readonly signal: AbortSignal;
  readonly #stopwatch: Stopwatch;
  readonly #options: Options;
  /** `with timeout` leaves a command running, and nothing else may touch its transaction until it ends. */
  readonly #turns = new Turns();
  /** Set while the script holds the store, in a transaction. */
  #query: Query | undefined;
  /** A script goes on before its changes are on disk, so that they share commits, but shows nothing until they are. */
  #commit: Promise<void> | undefined;
  /** The last commit that `#commit` waits for. */
  #latest: Promise<void> | undefined;

  constructor(
    private readonly application: Application,
    private readonly order: ScriptOrder | undefined,
    within?: Query,
  ) {
    const { dictionary, limits, parts } = application;
    this.dictionary = dictionary;
    this.names = [dictionary.name, ...parts.aliases];
    this.limits = limits;
    this.#options = mannerOptions(order?.request.options);
    this.conventions = (within?.manner ?? mannerFor(this.#options, parts.manner)).conventions;
    this.#stopwatch = new Stopwatch(limits, order?.signal, within && within.reader.meter.deadline - Date.now());
    this.signal = this.#stopwatch.signal;
    this.#query = within;
    this.#commit = order?.after?.catch(() => undefined);
  }

  now(): number {
    return this.application.parts.clock();
  }

  async send(method: string, params: ValueRecord): Promise<Value> {
    const { application } = this;
    const breath = this.breathe();
    if (breath) await breath;
    try {
      const query = this.#query;
      if (query) return await this.#turns.run(() => application.dispatcher.send(query, method, params));
      const { command, args, options } = readRequest(this.dictionary, method, params);
      const request = { command, args, options: { ...this.#options, ...options } };
      return JSON.parse(this.#note(await application.execute(request, this.#readOnly, this.#commit))) as Value;
    } catch (error) {
      if (!(error instanceof TooHeavy)) throw application.disclose(error, method);
      // The command that this script is a part of must start again, and no `try` may stop that.
      this.#stopwatch.abort(error);
      throw error;
    }
  }

  /** A value with each specifier in it replaced by what it specifies now. */
  async resolve(value: Value): Promise<Value> {
    const read = (query: Query): Promise<Value> => resolveValue(query, value);
    return this.#query ? read(this.#query) : this.#note(await this.application.read(read, this.#options, this.#commit));
  }

  async transaction<T>(work: () => Promise<T>): Promise<T> {
    const outer = this.#query;
    if (outer) {
      await this.#idle();
      return outer instanceof Editor ? outer.journal.atomically(() => work().finally(() => this.#idle())) : work();
    }
    let result: { value: T } | undefined;
    const run = async (query: Query): Promise<null> => {
      result = { value: await this.holding(query, work) };
      return null;
    };
    const { application } = this;
    const options = this.#options;
    this.#note<unknown>(
      await (this.#readOnly
        ? application.read(run, options, this.#commit, 'long')
        : application.write({ options, slow: true, run })),
    );
    if (!result) throw new Error('A transaction ended without running.');
    return result.value;
  }

  /** Runs `work` with every command as a part of `query`. */
  async holding<T>(query: Query, work: () => Promise<T>): Promise<T> {
    this.signal.throwIfAborted();
    this.#query = query;
    try {
      const value = await work().finally(() => this.#idle());
      this.signal.throwIfAborted();
      return value;
    } finally {
      this.#query = undefined;
    }
  }

  async ask(method: string, params: ValueRecord): Promise<Value> {
    const ask = this.order?.peer.ask;
    if (this.#query)
      throw notHandled(`"${method}" cannot be used inside a transaction, where others would wait for the answer.`);
    if (!ask) throw notHandled(`"${method}" goes to the client, which needs a WebSocket.`);
    await this.durable();
    try {
      return await this.#untimed(this.#stopwatch.waitFor(ask(method, params, this.signal), false));
    } catch (error) {
      if (!hasCode(error, ErrorCode.noSuchCommand)) throw error;
      throw notHandled(`The client does not offer "${method}": ${error.message}`);
    }
  }

  async notify(method: string, params: ValueRecord): Promise<void> {
    const peer = this.order?.peer;
    if (!peer?.notify) return;
    await this.durable();
    peer.notify(method, JSON.stringify(params));
    const backlog = peer.backlog();
    if (backlog) await this.#untimed(this.#stopwatch.waitFor(backlog, this.#query !== undefined));
  }

  delay(seconds: number): Promise<void> {
    return this.#untimed(this.#stopwatch.delay(seconds, this.#query !== undefined));
  }

  breathe(): Promise<void> | undefined {
    return this.#stopwatch.breathe(this.#query !== undefined);
  }

  /** Waits until all that the script has seen is on disk, and throws if any of it was lost. */
  async durable(): Promise<void> {
    await this.#commit;
  }

  /** A wait that the client chose does not make its request slow, unless others are waiting for the store. */
  #untimed<T>(wait: Promise<T>): Promise<T> {
    const timing = this.order?.timing;
    if (!timing || this.#query) return wait;
    const since = performance.now();
    return wait.finally(() => (timing.began += performance.now() - since));
  }

  #idle(): Promise<void> {
    return this.#turns.run(() => Promise.resolve());
  }

  get #readOnly(): boolean {
    return this.order?.peer.readOnly ?? true;
  }

  #note<T>(outcome: Outcome<T>): T {
    const { durable } = outcome;
    if (durable && durable !== this.#latest) {
      this.#latest = durable;
      this.#commit = this.#commit?.then(() => durable) ?? durable;
      this.#commit.catch((error: unknown) => this.#stopwatch.abort(error));
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }
}

function notHandled(message: string): TellwireError {
  return new TellwireError(ErrorCode.notHandled, message);
}

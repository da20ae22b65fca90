import type { Dictionary } from '../dictionary/dictionary.js';
import { Editor, type ModelSetting } from '../model/editor.js';
import { Journal } from '../model/journal.js';
import { Query, type Manner } from '../query/query.js';
import { isUnreachable, OutOfDate, type News } from '../store/sharing.js';
import type { Outcome, ReadLength, Store } from '../store/store.js';
import { EVERYTHING, type Touch } from '../store/topics.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { valueIn, type Result } from '../values/json-text.js';
import type { Limits } from '../values/limits.js';
import type { Behaviour } from './behaviour.js';
import { Client } from './client.js';
import { Dispatcher, readOnlyForm } from './dispatcher.js';
import { Feed } from './feed.js';
import type { Implementation } from './implementation.js';
import type { Language } from './language.js';
import { mannerFor, NO_OPTIONS, type Options } from './options.js';
import type { Peer, Session } from './peer.js';
import { render } from './render.js';
import { identityOf, type Request } from './request.js';
import type { Log, Service } from './service.js';
import { Previewed, type Stepper, type Taken, type Work } from './steps.js';
import type { Timer } from './timer.js';
import { Watches } from './watches.js';

export interface Parts {
  readonly store: Store;
  readonly setting: ModelSetting;
  readonly behaviour: Behaviour;
  readonly stepper: Stepper;
  readonly manner: Manner;
  readonly log: Log;
  /** The time in milliseconds, as objects and timers see it. */
  readonly clock: () => number;
  /** Other names by which a script may tell the application. */
  readonly aliases: readonly string[];
  readonly language: () => Promise<Language>;
  /** The standard commands that later layers supply, by name. */
  readonly commands: Readonly<Record<string, Implementation>>;
}

/** A running application: a dictionary, its store and its code. */
export class Application implements Service {
  readonly dictionary: Dictionary;
  readonly limits: Limits;
  readonly dispatcher: Dispatcher;
  readonly watches: Watches;
  readonly feed: Feed;
  /** Told of each step once it is on disk. */
  readonly listeners = new Set<(touches: readonly Touch[]) => void>();
  /** Run when the application closes, before its store does. */
  readonly closers: (() => void | Promise<void>)[] = [];
  readonly timers = new Set<Timer>();
  /** Sees each command of a client or of its script before it runs, and may fail it by throwing. */
  intercept: ((request: Request) => void) | undefined;
  readonly #clients = new Set<Client>();

  constructor(readonly parts: Parts) {
    this.dictionary = parts.store.layout.dictionary;
    this.limits = parts.setting.limits;
    this.dispatcher = new Dispatcher(this);
    this.watches = new Watches(this);
    this.feed = new Feed(this);
    parts.store.sharing?.listen({
      hear: (news) => this.#hear(news),
      lose: (reason) => this.#lose(reason),
      regain: () => parts.log.info({}, 'The store can be reached again'),
    });
  }

  connect(peer: Peer): Session {
    const client = new Client(this, peer, () => this.#clients.delete(client));
    this.#clients.add(client);
    return client;
  }

  /** `after` is the commit of the same client's last write, if it is still to come. */
  execute(request: Request, readOnly: boolean, after: Promise<void> | undefined): Promise<Outcome<string>> {
    const { options } = request;
    const { dispatcher } = this;
    this.intercept?.(request);
    const implementation = dispatcher.implementationOf(request);
    if (implementation.changes && !readOnly) {
      const { slow, turnsHistory } = implementation;
      const run = (editor: Editor): Promise<Result> => dispatcher.perform(implementation, editor, request);
      return this.write({ options, identity: identityOf(request), slow, turnsHistory, run });
    }
    const reading = readOnlyForm(request, implementation);
    const answer = async (query: Query): Promise<string> => {
      const result = await dispatcher.perform(reading, query, request);
      return render(options.$preview ? { result: valueIn(result), changes: [] } : result, options, query.reader.meter);
    };
    return this.read(answer, options, after);
  }

  read<T>(
    work: (query: Query) => Promise<T>,
    options: Options = NO_OPTIONS,
    after?: Promise<void>,
    length?: ReadLength,
  ): Promise<Outcome<T>> {
    const { store, setting } = this.parts;
    const manner = mannerFor(options, this.parts.manner);
    return store.read((reader) => work(new Query(reader, setting, manner)), after, length);
  }

  /** Takes one step, and gives its result as JSON. */
  async write(work: Work): Promise<Outcome<string>> {
    const { store, setting, stepper, clock } = this.parts;
    const manner = mannerFor(work.options, this.parts.manner);
    const outcome = await store.write((writer) => {
      const step = { writer, journal: new Journal(writer), now: clock() };
      const taking = stepper.take(new Editor(step, setting, manner, false), work);
      return store.sharing ? taking.then((taken) => this.#announce(taken)) : taking;
    }, work.slow);
    const { durable } = outcome;
    if ('error' in outcome)
      return outcome.error instanceof Previewed ? { value: outcome.error.json, durable } : outcome;
    const taken = outcome.value;
    if (taken.events.length > 0) durable?.then(() => this.#publish(taken), ignore);
    return { value: taken.json, durable };
  }

  /** The error as a client may see it. What it may not see goes to the log. */
  disclose(error: unknown, method: string): TellwireError {
    if (error instanceof TellwireError && error.code !== ErrorCode.failed) return error;
    // These are logged when they begin, and not for every request.
    if (isUnreachable(error) || error instanceof OutOfDate) return error as TellwireError;
    this.parts.log.error(
      { err: error instanceof TellwireError ? (error.cause ?? error) : error, method },
      'A command failed',
    );
    if (error instanceof TellwireError) return error;
    return new TellwireError(
      ErrorCode.failed,
      `"${method}" failed unexpectedly, and nothing has changed. The server's log has the details.`,
    );
  }

  async trouble(): Promise<string | undefined> {
    const trouble = await this.parts.store.sharing?.trouble();
    return isUnreachable(trouble) ? 'The store cannot be reached.' : trouble?.message;
  }

  async close(): Promise<void> {
    for (const client of this.#clients) client.close();
    for (const close of this.closers.splice(0)) await close();
    await this.parts.store.close();
  }

  #publish({ touches, events }: Taken): void {
    for (const event of events) this.feed.publish(event);
    this.#touch(touches);
  }

  #touch(touches: readonly Touch[]): void {
    this.watches.touch(touches);
    for (const listener of this.listeners) listener(touches);
  }

  #announce(taken: Taken): Taken {
    const [seq] = taken.events.at(-1) ?? [];
    if (seq !== undefined) this.parts.store.sharing?.announce({ seq, touches: taken.touches });
    return taken;
  }

  #hear({ seq, touches }: News): void {
    this.feed.advanceTo(seq);
    this.#touch(touches);
  }

  /** Watches and subscribers wait for a store that cannot be reached, but are told of one that will not come back. */
  #lose(reason: Error): void {
    const { log } = this.parts;
    if (isUnreachable(reason)) return log.error({ err: reason.cause }, 'The store cannot be reached');
    log.error({}, reason.message);
    this.feed.end(reason);
    this.watches.touch([EVERYTHING]);
    for (const timer of this.timers) void timer.hold();
  }
}

/** A commit that failed has nothing to publish, and its writers are told by their own replies. */
function ignore(): void {}

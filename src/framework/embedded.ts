import type { Dictionary } from '../dictionary/dictionary.js';
import { dictionaryView } from '../dictionary/json-view.js';
import type { Application as Engine } from '../scripting/application.js';
import type { Peer, Session } from '../scripting/peer.js';
import type { Service } from '../scripting/service.js';
import { Chains, type Chain, type Schema } from '../specifiers/chains/root.js';
import { toWire } from '../specifiers/chains/wire.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Limits } from '../values/limits.js';
import type { Value, ValueRecord } from '../values/value.js';
import type { FeedEvent, SubscribeOptions, Subscription, WatchOptions } from '../specifiers/chains/listening.js';
import type { Application } from './embedding.js';
import { Scope } from './scope.js';

type Notification = { readonly value?: Value; readonly error?: { code: number; message: string; data?: ValueRecord } };

const IN_PROCESS: Peer = { readOnly: false, backlog: () => undefined };
const OWN_LABELS = { kind: 'any' } as const;

/** An open application: an `Application` to the program that opened it, and a `Service` to the front ends. */
export class Embedded<S extends Schema = Schema> implements Application<S>, Service {
  readonly name: string;
  readonly dictionary: Dictionary;
  readonly limits: Limits;
  readonly #engine: Engine;
  readonly #session: Session;
  readonly #requests = new Set<Promise<unknown>>();
  #madeChains: Chains<S> | undefined;
  #closed: Promise<void> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.name = engine.dictionary.name;
    this.dictionary = engine.dictionary;
    this.limits = engine.limits;
    this.#session = engine.connect(IN_PROCESS);
  }

  get app(): Chain<S> {
    return this.#chains.root(this.#transport);
  }

  connect(peer: Peer): Session {
    return this.#engine.connect(peer);
  }

  trouble(): Promise<string | undefined> {
    return this.#engine.trouble();
  }

  async send(method: string, params?: object): Promise<Value> {
    return this.#transport(method, toWire(params));
  }

  async watch(target: object, listener: (value: unknown) => void, options: WatchOptions = {}): Promise<Subscription> {
    const { onError, ...params } = options;
    const tell = ({ value = null }: Notification): void => listener(this.#chains.fromWire(value, this.#transport));
    const [first, subscription] = await this.#listen('watch', { ...params, target }, tell, onError);
    this.#shield(() => tell(first));
    return subscription;
  }

  async subscribe(listener: (event: FeedEvent) => void, options: SubscribeOptions = {}): Promise<Subscription> {
    const { onError, ...params } = options;
    const tell = (event: Notification): void =>
      listener(this.#chains.fromWire(event, this.#transport, OWN_LABELS) as FeedEvent);
    const [, subscription] = await this.#listen('subscribe', params, tell, onError);
    return subscription;
  }

  async close(): Promise<void> {
    this.#checkOutside();
    return (this.#closed ??= Promise.allSettled(this.#requests).then(() => this.#engine.close()));
  }

  get #chains(): Chains<S> {
    return (this.#madeChains ??= new Chains<S>(dictionaryView(this.dictionary)));
  }

  readonly #transport = (method: string, params: Value): Promise<Value> => this.#request(this.#session, method, params);

  async #request(session: Session, method: string, params: Value): Promise<Value> {
    this.#checkOutside();
    if (this.#closed) throw new TellwireError(ErrorCode.failed, 'The application has been closed.');
    const request = session.request(method, params);
    this.#requests.add(request);
    try {
      return JSON.parse(await request) as Value;
    } finally {
      this.#requests.delete(request);
    }
  }

  /** Each listener has a session of its own, since a session has one subscription and ends all its watches at once. */
  async #listen(
    method: string,
    params: object,
    tell: (notification: Notification) => void,
    onError = (err: TellwireError): void => this.#engine.parts.log.warn({ err, method }, 'A listener missed an error'),
  ): Promise<[Notification, Subscription]> {
    const wire = toWire(params);
    this.#checkOutside();
    // It begins after the commands that were sent before it.
    await Promise.allSettled(this.#requests);
    const notify = (_: string, json: string): void => {
      const notification = JSON.parse(json) as Notification;
      const { error } = notification;
      this.#shield(() =>
        error ? onError(new TellwireError(error.code, error.message, error.data)) : tell(notification),
      );
    };
    const session = this.#engine.connect({ ...IN_PROCESS, notify });
    try {
      return [(await this.#request(session, method, wire)) as Notification, { close: () => session.close() }];
    } catch (error) {
      session.close();
      throw error;
    }
  }

  /** A listener that fails, at once or later, must not keep others from being told. */
  #shield(call: () => unknown): void {
    new Promise((resolve) => resolve(call())).catch((err: unknown) =>
      this.#engine.parts.log.error({ err }, 'A listener failed'),
    );
  }

  #checkOutside(): void {
    if (Scope.current?.query.layout.dictionary !== this.dictionary) return;
    throw new TellwireError(
      ErrorCode.notAllowed,
      "The application's own code cannot use the opened application, which is waiting for that code. " +
        'Use the "app" that the function is given.',
    );
  }
}

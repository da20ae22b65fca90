import { ErrorCode, type TellwireError } from '../values/errors.js';
import type { Value } from '../values/value.js';
import { ConnectionError } from './connection-error.js';
import type { Connection } from './connection.js';
import type { Link } from './link.js';
import { limit, type Patience } from './patience.js';

export interface Request {
  readonly method: string;
  /** Its parameters, fixed when it is made, so that a retry is the same request. */
  readonly json: string;
  readonly isScript: boolean;
  readonly repeatable: boolean;
}

interface Waiting {
  readonly request: Request;
  readonly signal: AbortSignal | undefined;
  sent: boolean;
  resolve(result: Value): void;
  reject(error: unknown): void;
  onEnd?: () => void;
}

/** How long requests wait for a lost server. It is far within the day for which a `$once` key is kept. */
const LONGEST_OUTAGE = 60_000;

/** The requests that have no reply yet. Each new connection gets them again, in the order in which they were made. */
export class Requests {
  readonly #waiting = new Set<Waiting>();
  #connection: Connection | undefined;
  #outage: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly link: Link) {}

  send(request: Request, patience: Patience): Promise<Value> {
    return limit(patience, (signal) => this.#add(request, signal));
  }

  /** Sends all that wait, and then each as it is made. */
  resume(connection: Connection): void {
    this.#endOutage();
    this.#connection = connection;
    for (const waiting of this.#waiting) this.#transmit(waiting, connection);
  }

  /** Fails the requests that must not be sent again. */
  suspend(cause: TellwireError): void {
    this.#connection = undefined;
    const sent = [...this.#waiting].filter((waiting) => waiting.sent);
    if (cause.code === ErrorCode.pastLimit && sent.length > 0) this.#fail(sent.reduce(longer), cause);
    const message = `${cause.message} The script is not atomic, so it was not run again. Some of it may have taken effect.`;
    for (const waiting of sent) {
      if (!waiting.request.repeatable) this.#fail(waiting, new ConnectionError('closed', message));
    }
    if (this.#waiting.size > 0) this.#beginOutage();
  }

  /** Resolves once the commands made so far have their replies, or the connection is lost. Scripts are not waited for. */
  async drained(): Promise<void> {
    if (!this.#connection) return;
    const replies = [...this.#waiting].filter(({ request }) => !request.isScript).map(endOf);
    await Promise.race([Promise.all(replies), this.#connection.closed]);
  }

  failAll(cause: TellwireError): void {
    this.#endOutage();
    for (const waiting of this.#waiting) this.#fail(waiting, cause);
  }

  #add(request: Request, signal: AbortSignal | undefined): Promise<Value> {
    if (this.link.end) return Promise.reject(this.link.end);
    return new Promise((resolve, reject) => {
      const waiting: Waiting = { request, signal, sent: false, resolve, reject };
      this.#waiting.add(waiting);
      signal?.addEventListener('abort', () => this.#fail(waiting, signal.reason));
      if (this.#connection && !this.#connection.failure) this.#transmit(waiting, this.#connection);
      else this.#beginOutage();
    });
  }

  #transmit(waiting: Waiting, connection: Connection): void {
    waiting.sent = true;
    connection.requestJson(waiting.request.method, waiting.request.json, waiting).then(
      (result) => {
        this.#remove(waiting);
        waiting.resolve(result);
      },
      (error: unknown) => {
        if (error !== connection.failure) this.#fail(waiting, error);
      },
    );
  }

  #fail(waiting: Waiting, error: unknown): void {
    this.#remove(waiting);
    waiting.reject(error);
  }

  #remove(waiting: Waiting): void {
    this.#waiting.delete(waiting);
    waiting.onEnd?.();
  }

  #beginOutage(): void {
    const message =
      `The server has been out of reach for ${LONGEST_OUTAGE / 1000} seconds. ` +
      'A command that was on its way may have taken effect.';
    this.#outage ??= setTimeout(() => this.failAll(new ConnectionError('closed', message)), LONGEST_OUTAGE);
  }

  #endOutage(): void {
    clearTimeout(this.#outage);
    this.#outage = undefined;
  }
}

function endOf(waiting: Waiting): Promise<void> {
  const { onEnd } = waiting;
  return new Promise((resolve) => {
    waiting.onEnd = (): void => {
      onEnd?.();
      resolve();
    };
  });
}

function longer(a: Waiting, b: Waiting): Waiting {
  return bytesOf(b) > bytesOf(a) ? b : a;
}

function bytesOf({ request }: Waiting): number {
  return new TextEncoder().encode(request.json).length;
}

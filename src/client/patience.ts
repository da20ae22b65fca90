import { ErrorCode, TellwireError, wrongShape } from '../values/errors.js';
import { LONGEST_TIMER } from '../values/longest-timer.js';
import { cancelled } from './channel.js';

/** What may end the wait for a result. */
export interface Patience {
  readonly timeout?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

export function patienceOf(timeout: unknown, signal: unknown): Patience {
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
    throw wrongShape('A timeout must be a number of milliseconds above 0.');
  }
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw wrongShape('A signal must be an AbortSignal.');
  return { timeout, signal };
}

/** Runs `work` with a signal of its own, whose reason is the error to fail with. Most requests need none. */
export function limit<T>(patience: Patience, work: (signal?: AbortSignal) => Promise<T>): Promise<T> {
  const { timeout = Infinity, signal } = patience;
  if (!signal && timeout > LONGEST_TIMER) return work();
  if (signal?.aborted) return Promise.reject(cancelled());
  const controller = new AbortController();
  const abort = (): void => controller.abort(cancelled());
  const expire = (): void => controller.abort(new TellwireError(ErrorCode.timedOut, `No reply came in ${timeout} ms.`));
  const timer = timeout > LONGEST_TIMER ? undefined : setTimeout(expire, timeout);
  signal?.addEventListener('abort', abort);
  return work(controller.signal).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  });
}

/** Rejects when a signal from `limit` is aborted, and otherwise never settles. */
export function abortOf(signal: AbortSignal | undefined): Promise<never> {
  return new Promise((_, reject) => signal?.addEventListener('abort', () => reject(signal.reason as TellwireError)));
}

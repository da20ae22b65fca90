import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { outOfTime } from '../../store/meter.js';
import type { Limits } from '../../values/limits.js';
import { LONGEST_TIMER } from '../../values/longest-timer.js';

/** How long a script works before others are served, in milliseconds. */
const SLICE = 2;

/** Counts a script's work against the limit, and ends the script when it is cancelled or its time is up. */
export class Stopwatch {
  readonly signal: AbortSignal;
  readonly #controller = new AbortController();
  #deadline: number;
  #sliceEnd = performance.now() + SLICE;
  /** Shared by all who ask for one before it is taken. */
  #breath: Promise<void> | undefined;

  constructor(
    private readonly limits: Limits,
    cancellation?: AbortSignal,
    milliseconds = limits.workSeconds * 1000,
  ) {
    this.#deadline = performance.now() + milliseconds;
    this.signal = this.#controller.signal;
    if (cancellation?.aborted) this.abort(cancellation.reason);
    cancellation?.addEventListener('abort', () => this.abort(cancellation.reason), { once: true });
  }

  abort(reason: unknown): void {
    this.#controller.abort(reason);
  }

  /** `holding` is whether the script holds the store. If so, others wait for it, and all its time counts. */
  breathe(holding: boolean): Promise<void> | undefined {
    const now = performance.now();
    if (now > this.#deadline) this.abort(outOfTime(this.limits));
    this.signal.throwIfAborted();
    return now < this.#sliceEnd ? undefined : (this.#breath ??= this.#pause(holding));
  }

  async #pause(holding: boolean): Promise<void> {
    // An operation that cannot wait goes on after it has asked for a breath, and that time is work.
    await Promise.resolve();
    try {
      await this.waitFor(setImmediate(), holding);
    } finally {
      this.#breath = undefined;
    }
  }

  async waitFor<T>(event: Promise<T>, holding: boolean): Promise<T> {
    const began = performance.now();
    try {
      return await this.#unlessAborted(event, holding);
    } finally {
      const now = performance.now();
      if (!holding) this.#deadline += now - began;
      this.#sliceEnd = now + SLICE;
    }
  }

  async delay(seconds: number, holding: boolean): Promise<void> {
    for (let left = seconds * 1000; left > 0; left -= LONGEST_TIMER) {
      await this.waitFor(sleep(Math.min(left, LONGEST_TIMER), undefined, { signal: this.signal }), holding);
    }
  }

  async #unlessAborted<T>(event: Promise<T>, timed: boolean): Promise<T> {
    const { signal } = this;
    let stop = (): void => undefined;
    const aborted = new Promise<never>((_, reject) => (stop = (): void => reject(signal.reason as Error)));
    const left = Math.min(this.#deadline - performance.now(), LONGEST_TIMER);
    const timer = timed ? setTimeout(() => this.abort(outOfTime(this.limits)), left) : undefined;
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    try {
      return await Promise.race([aborted, event]);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
    }
  }
}

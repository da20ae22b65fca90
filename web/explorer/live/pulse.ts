import type { Client, Subscription } from 'tellwire/client';

const RETRY_MILLISECONDS = 1000;

/** Beats whenever the application may have changed. */
export class Pulse {
  #beats = 0;
  readonly #listeners = new Set<() => void>();

  /** An answer that was asked for at this count shows every change that the page has heard of. */
  get beats(): number {
    return this.#beats;
  }

  readonly beat = (): void => {
    this.#beats += 1;
    for (const listener of this.#listeners) listener();
  };

  listen(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Beats for each event of the feed, until the function that it returns is called. */
  follow(client: Client): () => void {
    let stopped = false;
    let subscription: Subscription | undefined;
    const retry = (): void => void setTimeout(start, RETRY_MILLISECONDS);
    const adopt = (begun: Subscription): void => {
      subscription = begun;
      if (stopped) begun.close();
      // Something may have changed before the subscription began.
      else this.beat();
    };
    const start = (): void => {
      if (!stopped) client.subscribe(this.beat, { onError: retry }).then(adopt, retry);
    };
    start();
    return () => {
      stopped = true;
      subscription?.close();
    };
  }
}

import type { Client, Subscription } from 'tellwire/client';
import { Observable } from '../../parts/observable.js';

const RETRY_MILLISECONDS = 1000;

/** Beats whenever the application may have changed. */
export class Pulse extends Observable<{ beats: number }> {
  constructor() {
    super({ beats: 0 });
  }

  /** An answer that was asked for at this count shows every change that the page has heard of. */
  get beats(): number {
    return this.state().beats;
  }

  readonly beat = (): void => this.update({ beats: this.beats + 1 });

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

import type { Log, Service } from '../scripting/service.js';
import type { Request } from './envelope.js';

/** When the store stalls every request is slow, and a line for each would make things worse. */
const MOST_LINES_A_SECOND = 10;

/** Logs the requests that take too long, without users' values. */
export class SlowLog {
  #secondEnds = 0;
  #lines = 0;
  #omitted = 0;

  constructor(
    private readonly service: Service,
    private readonly log: Log,
  ) {}

  /** `code` is the error's number, if it failed. Its message would quote values. */
  add(request: Request, seconds: number, code: number | undefined): void {
    const now = performance.now();
    if (now >= this.#secondEnds) [this.#secondEnds, this.#lines] = [now + 1000, 0];
    if (++this.#lines > MOST_LINES_A_SECOND) return void this.#omitted++;
    const details = { seconds: Number(seconds.toFixed(3)), code, omitted: this.#omitted || undefined };
    this.#omitted = 0;
    import('./slow-outline.js')
      .then(({ outline }) => this.log.warn({ request: outline(this.service, request), ...details }, 'slow request'))
      .catch((err: unknown) => this.log.error({ err }, 'could not log a slow request'));
  }
}

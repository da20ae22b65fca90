import { ErrorCode, TellwireError } from '../../values/errors.js';
import type { Value } from '../../values/value.js';
import { newClaim, takeClaim, type Action, type Invocation, type Returned } from '../messages.js';

/** How long the test's thread has to begin a handler, before it counts as blocked. */
const PATIENCE_SECONDS = 3;

interface Handover {
  readonly act: (action: Action) => Promise<Value>;
  readonly cancel: () => void;
}

/** The commands that have been handed to the test's thread, and have not come back. */
export class Handovers {
  readonly #open = new Map<number, Handover>();
  #lastId = 0;

  constructor(private readonly invoke: (invocation: Invocation) => Promise<Returned>) {}

  /** `act` does what the handler asks for while it runs. */
  async run(call: Omit<Invocation, 'id' | 'claim'>, act: Handover['act']): Promise<Returned> {
    const id = ++this.#lastId;
    const claim = newClaim();
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise<Returned>((resolve, reject) => {
        this.#open.set(id, { act, cancel: () => (takeClaim(claim), reject(cancelled())) });
        timer = setTimeout(() => takeClaim(claim) && reject(blocked(call.command)), PATIENCE_SECONDS * 1000);
        this.invoke({ ...call, id, claim }).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      this.#open.delete(id);
    }
  }

  act(id: number, action: Action): Promise<Value> {
    const handover = this.#open.get(id);
    if (!handover) throw new TellwireError(ErrorCode.timedOut, 'The command that this code belongs to has ended.');
    return handover.act(action);
  }

  cancelAll(): void {
    for (const { cancel } of this.#open.values()) cancel();
  }
}

function cancelled(): TellwireError {
  return new TellwireError(ErrorCode.cancelled, 'The test server was reset or closed while a handler ran.');
}

function blocked(command: string): TellwireError {
  return new TellwireError(
    ErrorCode.timedOut,
    `The test's handler for "${command}" cannot run: the test's thread has been blocked ` +
      `for ${PATIENCE_SECONDS} seconds, as by execFileSync. ` +
      'Call asynchronously, give a fixed result with server.answer(), or put the handler in an application module.',
  );
}

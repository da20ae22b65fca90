/** Follows a copy, and may stop it. */
export interface Monitor {
  readonly signal: AbortSignal;
  /** `unit` is `bytes` or `rows`. A stage without one cannot say how far it has got. */
  begin(stage: { readonly label: string; readonly unit?: string; readonly total?: number }): void;
  advance(amount: number): void;
}

export const UNWATCHED: Monitor = { signal: new AbortController().signal, begin() {}, advance() {} };

/** SQLite answers at once, so without this a signal to the process would not be heard until the copy was over. */
export async function unlessStopped({ signal }: Monitor): Promise<void> {
  await new Promise(setImmediate);
  signal.throwIfAborted();
}

import { TellwireError } from 'tellwire/client';
import { Call } from '../../src/applescript/asking/call.js';
import { ADDITIONS } from '../../src/applescript/syntax/additions.js';
import { cancelled } from '../../src/client/channel.js';
import { recordToWire } from '../../src/specifiers/chains/wire.js';
import { ErrorCode, messageOf } from '../../src/values/errors.js';
import type { Value } from '../../src/values/value.js';
import type { Change } from '../model/changes.js';
import { Observable } from '../parts/observable.js';
import type { Session } from '../shell/session.js';
import { questionOf, type Question } from './questions.js';

export type Mode = 'run' | 'preview';

export type Outcome =
  /** `result` is in source form, and null if the script has none. Only a preview has `changes`. */
  | { readonly kind: 'done'; readonly result: string | null; readonly changes?: readonly Change[] }
  | { readonly kind: 'failed'; readonly error: TellwireError; readonly source: string }
  | { readonly kind: 'stopped' };

export interface Asking {
  readonly id: number;
  readonly question: Question;
  readonly answer: (value: Value) => void;
  readonly cancel: () => void;
}

export interface Notice {
  readonly title: string | undefined;
  readonly subtitle: string | undefined;
  readonly text: string;
}

export interface RunnerState {
  readonly mode: Mode;
  readonly running: boolean;
  readonly outcome: Outcome | undefined;
  /** The last lines, and how many came before them. */
  readonly log: { readonly lines: readonly string[]; readonly dropped: number };
  readonly asking: Asking | undefined;
  readonly notice: Notice | undefined;
}

const NO_LOG = { lines: [], dropped: 0 };
const MOST_LINES = 1000;
const LONGEST_LINE = 10_000;
const SHOW_MILLISECONDS = 50;

/** Runs one script at a time. A script goes on while the user looks at another page. */
export class ScriptRunner extends Observable<RunnerState> {
  #run: AbortController | undefined;
  #unshown: string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastQuestion = 0;

  constructor(private readonly session: Pick<Session, 'connect' | 'ended'>) {
    super({ mode: 'run', running: false, outcome: undefined, log: NO_LOG, asking: undefined, notice: undefined });
    session.ended.addEventListener('abort', () => this.stop());
  }

  async start(source: string, mode: Mode): Promise<void> {
    if (this.#run || this.session.ended.aborted) return;
    const { signal } = (this.#run = new AbortController());
    this.update({ mode, running: true, outcome: undefined, log: NO_LOG, notice: undefined });
    const outcome = await this.#perform(source, mode, signal).catch((error: unknown): Outcome => {
      if (signal.aborted) return { kind: 'stopped' };
      const known = error instanceof TellwireError;
      return { kind: 'failed', source, error: known ? error : new TellwireError(ErrorCode.failed, messageOf(error)) };
    });
    this.#run.abort();
    this.#run = undefined;
    this.#showLog();
    this.update({ running: false, outcome, asking: undefined });
  }

  stop(): void {
    this.#run?.abort();
  }

  dismissNotice(): void {
    this.update({ notice: undefined });
  }

  /** Each run has a connection of its own, so nothing that a stopped script has still to say reaches the next. */
  async #perform(source: string, mode: Mode, signal: AbortSignal): Promise<Outcome> {
    const callOf = (method: string, parameters: object): Call => new Call(method, recordToWire(parameters), signal);
    const client = await this.session.connect({
      signal,
      reconnect: false,
      onLog: (text) => void (signal.aborted || this.#log(text)),
      onNotification: (parameters) => void (signal.aborted || this.#notify(callOf('display notification', parameters))),
      answers: Object.fromEntries(ADDITIONS.map(({ name }) => [name, (given) => this.#ask(callOf(name, given))])),
    });
    try {
      const parameters = { source, form: 'source', $signal: signal, ...(mode === 'preview' && { $preview: true }) };
      const reply: unknown = await client.send('run script', parameters);
      return { kind: 'done', ...((mode === 'preview' ? reply : { result: reply }) as { result: string | null }) };
    } finally {
      void client.close();
    }
  }

  #ask(call: Call): Promise<Value> | Value {
    if (call.signal.aborted) throw cancelled();
    if (call.method === 'say') return this.#notify(call, call.text('displaying') ?? call.text('target'));
    const question = questionOf(call);
    const id = ++this.#lastQuestion;
    return new Promise<Value>((answer, reject) => {
      this.update({ asking: { id, question, answer, cancel: () => reject(cancelled()) } });
    }).finally(() => {
      if (this.state().asking?.id === id) this.update({ asking: undefined });
    });
  }

  /** It goes in the log too, since the next takes its place. */
  #notify(call: Call, text = call.text('text') ?? ''): null {
    const notice = { title: call.text('with title'), subtitle: call.text('subtitle'), text };
    this.#log([notice.title, notice.subtitle, text].filter(Boolean).join(': '));
    this.update({ notice });
    return null;
  }

  #log(text: string): void {
    this.#unshown.push(text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text);
    this.#timer ??= setTimeout(() => this.#showLog(), SHOW_MILLISECONDS);
  }

  #showLog(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { lines, dropped } = this.state().log;
    const all = lines.concat(this.#unshown.splice(0));
    this.update({ log: { lines: all.slice(-MOST_LINES), dropped: dropped + Math.max(0, all.length - MOST_LINES) } });
  }
}

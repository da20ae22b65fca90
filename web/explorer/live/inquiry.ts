import type { Pulse } from './pulse.js';

export interface Outcome<T> {
  /** What was asked, as JSON. It lags behind the question that has been posed. */
  readonly asked?: string;
  /** The pulse's count when it was asked. */
  readonly beats: number;
  readonly answer?: T | undefined;
  readonly error?: Error;
}

const SHORTEST_REST = 60;
const LONGEST_REST = 3000;
const CONNECTION_LOST = -609;

/**
 * Keeps the answer to a question fresh. It has one request under way at most, so quick changes and quick scrolling
 * merge. Before asking the same again it rests for as long as the answer took, which leaves a busy server time to work.
 */
export class Inquiry<T> {
  #outcome: Outcome<T> = { beats: -1 };
  #question: string | undefined;
  #listener: (() => void) | undefined;
  #asking = false;
  #rest: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly pulse: Pulse,
    private readonly ask: (question: string) => Promise<T>,
  ) {}

  readonly outcome = (): Outcome<T> => this.#outcome;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listener = listener;
    const stop = this.pulse.subscribe(() => void this.#refresh());
    void this.#refresh();
    return () => {
      this.#listener = undefined;
      stop();
    };
  };

  pose(question: string): void {
    this.#question = question;
    void this.#refresh();
  }

  async #refresh(): Promise<void> {
    const [asked, { beats }] = [this.#question, this.pulse];
    if (asked === undefined || this.#asking || !this.#listener) return;
    if (asked === this.#outcome.asked && (beats === this.#outcome.beats || this.#rest !== undefined)) return;

    const began = performance.now();
    this.#asking = true;
    this.#outcome = { ...(await this.#answer(asked)), asked, beats };
    this.#asking = false;
    this.#restFor(performance.now() - began);
    this.#listener?.();
    await this.#refresh();
  }

  /** An answer that is the same as the last keeps its identity, so that what shows it need not be drawn again. */
  async #answer(question: string): Promise<Pick<Outcome<T>, 'answer' | 'error'>> {
    const { asked, answer: last } = this.#outcome;
    try {
      const answer = await this.ask(question);
      return { answer: JSON.stringify(answer) === JSON.stringify(last) ? last : answer };
    } catch (error) {
      const isOutage = (error as { code?: number }).code === CONNECTION_LOST;
      return isOutage && asked === question ? { answer: last } : { error: error as Error };
    }
  }

  #restFor(milliseconds: number): void {
    const wake = (): void => {
      this.#rest = undefined;
      void this.#refresh();
    };
    clearTimeout(this.#rest);
    this.#rest = setTimeout(wake, Math.min(Math.max(milliseconds, SHORTEST_REST), LONGEST_REST));
  }
}

import { replied, type Peer } from './peer.js';
import type { Request } from './request.js';

/** One question, shared by all who watch it. */
export interface Question {
  readonly name: string;
  readonly request: Request;
  readonly watches: Set<Watch>;
  /** The members of a notification after `watch`: the value or the error. */
  answer: string;
  /** The number of the evaluation that gave it. */
  evaluation: number;
}

/** One client's interest in a question. A client that is behind gets only the latest answer, once it has caught up. */
export class Watch {
  #sent: string;
  #waiting = false;

  /** An answer from the evaluation `since`, or an earlier one, may be older than the `first`. */
  constructor(
    readonly id: number,
    readonly question: Question,
    private readonly peer: Peer,
    first: string,
    private readonly since: number,
  ) {
    this.#sent = first;
    this.#waitFor(replied(peer));
  }

  /** Sends the question's answer, if the client does not have it. */
  tell(): void {
    const { answer, evaluation, watches } = this.question;
    if (this.#waiting || evaluation <= this.since || !watches.has(this) || answer === this.#sent) return;
    const backlog = this.peer.backlog();
    if (backlog) return this.#waitFor(backlog);
    this.#sent = answer;
    this.peer.notify?.('changed', `{"watch":${this.id},${answer}}`);
  }

  #waitFor(delay: Promise<void>): void {
    this.#waiting = true;
    void delay.then(() => {
      this.#waiting = false;
      this.tell();
    });
  }
}

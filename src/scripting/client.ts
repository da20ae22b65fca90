import { setImmediate } from 'node:timers/promises';
import type { Outcome } from '../store/store.js';
import { Turns } from '../store/turns.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Value } from '../values/value.js';
import type { Application } from './application.js';
import { CLIENT_COMMANDS } from './client-commands.js';
import { foresee } from './foresight.js';
import type { Peer, Session, Timing } from './peer.js';
import { checkRequired, readRequest, type Request } from './request.js';
import { Scripts } from './scripts.js';

/** Replies waiting for a commit are not yet on the socket, where back-pressure would see them. */
const MOST_HELD_CHARACTERS = 4 * 1024 * 1024;
/** A client with this many requests in a row lets the others be heard. */
const LONGEST_RUN = 512;

/** One session. A request begins when the one before has taken effect, which is before that one is on disk. */
export class Client implements Session {
  readonly #turns = new Turns();
  readonly #scripts = new Scripts();
  #lastCommit: Promise<void> | undefined;
  #held = 0;
  #run = 0;
  #closed = false;

  constructor(
    readonly application: Application,
    readonly peer: Peer,
    private readonly onClose: () => void,
  ) {}

  get isClosed(): boolean {
    return this.#closed;
  }

  async request(method: string, params: Value | undefined, id?: Value, timing?: Timing): Promise<string> {
    try {
      const request = readRequest(this.application.dictionary, method, params);
      const name = request.command.standard ? request.command.name : undefined;
      if (name === 'run script') return await this.#runScript(request, id, timing);
      if (name === 'cancel') return this.#cancel(request);
      const { stream } = this.peer;
      const outcome = await this.#takeEffect(stream ? { ...request, stream } : request, timing);
      if (outcome.durable) await outcome.durable;
      if ('error' in outcome) throw outcome.error;
      return outcome.value;
    } catch (error) {
      throw this.application.disclose(error, method);
    }
  }

  close(): void {
    this.#closed = true;
    this.#scripts.cancelAll();
    this.application.watches.removeAll(this);
    this.application.feed.unsubscribe(this);
    this.onClose();
  }

  /** A script begins after the requests before it, but those after it do not wait for its end. */
  #runScript(request: Request, id: Value | undefined, timing: Timing | undefined): Promise<string> {
    checkRequired(request);
    const { application, peer } = this;
    return this.#scripts.during(id, async (signal) => {
      const language = await this.#turns.run(() => application.parts.language());
      if (this.#closed) throw closedEarly();
      if (timing) timing.began = performance.now();
      return language.serve(application, { request, peer, session: this, signal, after: this.#lastCommit, timing });
    });
  }

  /** It takes no turn, since the requests before it may be waiting for the very script that it is to end. */
  #cancel(request: Request): string {
    checkRequired(request);
    this.#scripts.cancel(request.args.request);
    return 'null';
  }

  async #takeEffect(request: Request, timing: Timing | undefined): Promise<Outcome<string>> {
    const withdraw = foresee(this.application.parts.store, request);
    const turn = this.#turns.take();
    this.#run = turn ? this.#run : 0;
    if (turn) await turn;
    try {
      if (++this.#run % LONGEST_RUN === 0) await setImmediate();
      if (this.#held > MOST_HELD_CHARACTERS) await this.#lastCommit?.catch(() => undefined);
      const backlog = this.peer.backlog();
      if (backlog) await backlog;
      if (timing && (turn || backlog)) timing.began = performance.now();
      if (this.#closed) throw closedEarly();
      const outcome = await this.#execute(request);
      if (outcome.durable) this.#hold(outcome.durable, 'value' in outcome ? outcome.value.length : 0);
      return outcome;
    } finally {
      withdraw?.();
      this.#turns.release();
    }
  }

  #execute(request: Request): Promise<Outcome<string>> {
    const own = request.command.standard ? CLIENT_COMMANDS.get(request.command.name) : undefined;
    if (!own) return this.application.execute(request, this.peer.readOnly, this.#lastCommit);
    checkRequired(request);
    return own(this, request, this.#lastCommit);
  }

  #hold(commit: Promise<void>, characters: number): void {
    if (commit !== this.#lastCommit) {
      const forget = (): void => {
        if (this.#lastCommit === commit) [this.#lastCommit, this.#held] = [undefined, 0];
      };
      [this.#lastCommit, this.#held] = [commit, 0];
      commit.then(forget, forget);
    }
    this.#held += characters;
  }
}

function closedEarly(): TellwireError {
  return new TellwireError(ErrorCode.cancelled, 'The connection closed before the request began.');
}

import { setImmediate } from 'node:timers/promises';
import type { Query } from '../query/query.js';
import { isUnreachable, untilRetry } from '../store/sharing.js';
import { settled } from '../store/store.js';
import { Dependencies, type Touch } from '../store/topics.js';
import { pastLimit, wrongShape, type TellwireError } from '../values/errors.js';
import type { Value } from '../values/value.js';
import type { Application } from './application.js';
import type { Client } from './client.js';
import { render } from './render.js';
import type { Request } from './request.js';
import { get } from './commands/get.js';
import { Watch, type Question } from './watch.js';
import { dependsOn, WatchIndex } from './watch-index.js';

const MOST_WATCHES = 10_000;

interface Evaluation {
  readonly answer: string | TellwireError;
  readonly dependencies: Dependencies;
  /** Whether something that it read changed while it ran. */
  readonly stale: boolean;
}

/** Keeps the answers to `watch` up to date. */
export class Watches {
  readonly #questions = new Map<string, Question>();
  readonly #byClient = new Map<Client, Map<number, Watch>>();
  readonly #index = new WatchIndex<Question>();
  readonly #stale = new Set<Question>();
  /** For each evaluation under way, the changes since it began. */
  readonly #meanwhile = new Set<(readonly Touch[])[]>();
  #refreshing = false;
  #evaluations = 0;
  #lastId = 0;

  constructor(private readonly application: Application) {}

  /** Gives the reply to `watch`, as JSON. */
  async add(client: Client, request: Request): Promise<string> {
    if ((this.#byClient.get(client)?.size ?? 0) >= MOST_WATCHES)
      throw pastLimit(`A connection has a limit of ${MOST_WATCHES} watches.`);
    return this.#evaluate(request, (evaluation) => this.#begin(client, request, evaluation));
  }

  remove(client: Client, id: Value | undefined): void {
    if (typeof id !== 'number') throw wrongShape('"watch" must be the number that the reply to watch gave.');
    const own = this.#byClient.get(client);
    const watch = own?.get(id);
    if (!own || !watch) return;
    own.delete(id);
    const { question } = watch;
    question.watches.delete(watch);
    if (question.watches.size > 0) return;
    this.#questions.delete(question.name);
    this.#stale.delete(question);
    this.#index.drop(question);
  }

  removeAll(client: Client): void {
    for (const { id } of this.#byClient.get(client)?.values() ?? []) this.remove(client, id);
    this.#byClient.delete(client);
  }

  touch(touches: readonly Touch[]): void {
    for (const changes of this.#meanwhile) changes.push(touches);
    if (this.#questions.size > 0) for (const question of this.#index.affectedBy(touches)) this.#markStale(question);
  }

  /** Asks every question again, after a change that came by no step. */
  refreshAll(): void {
    for (const question of this.#questions.values()) this.#markStale(question);
  }

  #begin(client: Client, request: Request, { answer, dependencies, stale }: Evaluation): string {
    if (typeof answer !== 'string') throw answer;
    const id = ++this.#lastId;
    const reply = `{"watch":${id},${answer}}`;
    if (client.isClosed) return reply;
    const name = JSON.stringify([request.args, request.options]);
    const known = this.#questions.get(name);
    const question = known ?? { name, request, watches: new Set(), answer, evaluation: 0 };
    if (!known) this.#index.file(question, dependencies);
    // Where the shared answer differs from this one, one of them is old, and only asking again can tell which.
    if (stale || question.answer !== answer) this.#markStale(question);
    const watch = new Watch(id, question, client.peer, answer, this.#evaluations);
    this.#questions.set(name, question);
    this.#byClient.set(client, (this.#byClient.get(client) ?? new Map<number, Watch>()).set(id, watch));
    question.watches.add(watch);
    return reply;
  }

  #markStale(question: Question): void {
    this.#stale.add(question);
    if (!this.#refreshing) void this.#refresh();
  }

  /** One question at a time, between other work, so that quick changes merge and writers are not held up. */
  async #refresh(): Promise<void> {
    this.#refreshing = true;
    await setImmediate();
    for (const question of this.#stale) {
      this.#stale.delete(question);
      const number = ++this.#evaluations;
      const wasRead = await this.#evaluate(question.request, (evaluation) =>
        this.#update(question, number, evaluation),
      );
      await (wasRead ? setImmediate() : untilRetry());
    }
    this.#refreshing = false;
  }

  /** False if the store could not be reached. That is no answer, so the question is asked again. */
  #update(question: Question, number: number, { answer, dependencies, stale }: Evaluation): boolean {
    if (question.watches.size === 0) return true;
    if (isUnreachable(answer)) {
      this.#stale.add(question);
      return false;
    }
    question.answer = typeof answer === 'string' ? answer : `"error":${JSON.stringify(answer)}`;
    question.evaluation = number;
    this.#index.file(question, dependencies);
    if (stale) this.#stale.add(question);
    for (const watch of question.watches) watch.tell();
    return true;
  }

  /** `adopt` runs in the tick in which changes stop being noted here, so that none can fall before it files the question. */
  async #evaluate<T>(request: Request, adopt: (evaluation: Evaluation) => T): Promise<T> {
    const { application } = this;
    const { options } = request;
    const dependencies = new Dependencies();
    const changes: (readonly Touch[])[] = [];
    this.#meanwhile.add(changes);
    const ask = async (query: Query): Promise<string> => {
      query.reader.dependencies = dependencies;
      return render(await application.dispatcher.perform(get, query, request), options, query.reader.meter);
    };
    let answer: Evaluation['answer'];
    try {
      answer = `"value":${await settled(application.read(ask, options))}`;
    } catch (error) {
      answer = application.disclose(error, 'watch');
    }
    this.#meanwhile.delete(changes);
    return adopt({ answer, dependencies, stale: changes.flat().some((touch) => dependsOn(dependencies, touch)) });
  }
}

import { EVERYTHING, type Dependencies, type Touch } from '../store/topics.js';

const EVERY_SUBJECT = -1;

/** Finds the watches that a change could affect, at a cost that does not grow with those it could not. */
export class WatchIndex<Watch> {
  readonly #topics = new Map<string, Map<number, Set<Watch>>>();
  readonly #filed = new Map<Watch, Dependencies>();

  file(watch: Watch, dependencies: Dependencies): void {
    this.drop(watch);
    this.#filed.set(watch, dependencies);
    for (const [topic, subjects] of dependencies.topics) {
      const bySubject = this.#topics.get(topic) ?? new Map<number, Set<Watch>>();
      this.#topics.set(topic, bySubject);
      for (const subject of subjects ?? [EVERY_SUBJECT])
        bySubject.set(subject, (bySubject.get(subject) ?? new Set<Watch>()).add(watch));
    }
  }

  drop(watch: Watch): void {
    for (const [topic, subjects] of this.#filed.get(watch)?.topics ?? []) {
      const bySubject = this.#topics.get(topic);
      for (const subject of subjects ?? [EVERY_SUBJECT]) {
        const watches = bySubject?.get(subject);
        watches?.delete(watch);
        if (watches?.size === 0) bySubject?.delete(subject);
      }
    }
    this.#filed.delete(watch);
  }

  *affectedBy(touches: readonly Touch[]): Generator<Watch> {
    for (const { topic, subjects } of touches) {
      if (topic === EVERYTHING.topic) yield* this.#filed.keys();
      const bySubject = this.#topics.get(topic);
      if (!bySubject?.size) continue;
      yield* bySubject.get(EVERY_SUBJECT) ?? [];
      for (const subject of subjects) yield* bySubject.get(subject) ?? [];
    }
  }
}

export function dependsOn({ topics }: Dependencies, { topic, subjects }: Touch): boolean {
  const known = topics.get(topic);
  return known ? subjects.some((subject) => known.has(subject)) : topics.has(topic) || topic === EVERYTHING.topic;
}

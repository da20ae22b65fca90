/**
 * A topic names something that a read depends on and a write can touch: a column, by its name; a family's
 * orders; or whether objects exist. It is narrowed to the objects, containers or serial numbers concerned.
 */
export interface Touch {
  readonly topic: string;
  readonly subjects: readonly number[];
}

export const EXISTENCE_TOPIC = 'existence';

/** Stands for changes that were too many to tell of, or that went unheard. */
export const EVERYTHING: Touch = { topic: 'everything', subjects: [] };

export function memberTopic(family: number): string {
  return `members${family}`;
}

/** Past this many subjects a read depends on the whole topic. */
export const MOST_SUBJECTS = 500;

/** What one read depended on. */
export class Dependencies {
  /** Undefined stands for every subject. */
  readonly topics = new Map<string, Set<number> | undefined>();

  add(topic: string, subjects?: readonly number[]): void {
    const known = this.topics.has(topic) ? this.topics.get(topic) : new Set<number>();
    const narrow = known && subjects && known.size + subjects.length <= MOST_SUBJECTS;
    if (narrow) for (const subject of subjects) known.add(subject);
    this.topics.set(topic, narrow ? known : undefined);
  }
}

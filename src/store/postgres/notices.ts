import { addTo } from '../batches.js';
import type { News } from '../sharing.js';
import { EVERYTHING } from '../topics.js';

export const CHANNEL = 'tellwire';
/** NOTIFY takes less than 8,000 bytes. A notice is all ASCII. */
const LONGEST_NOTICE = 7999;
const MOST_SUBJECTS = LONGEST_NOTICE / 2;

/** News as it goes between servers. */
export interface Notice extends News {
  readonly sender: string;
}

/** Gathers the news of one transaction. */
export class Bulletin {
  readonly #topics = new Map<string, number[]>();
  #subjects = 0;
  #seq = 0;

  add({ seq, touches }: News): void {
    this.#seq = seq;
    for (const { topic, subjects } of touches) {
      if ((this.#subjects += subjects.length) > MOST_SUBJECTS) return;
      for (const subject of subjects) addTo(this.#topics, topic, subject);
    }
  }

  /** If the touches do not fit, it says that anything may have changed. */
  notice(sender: string): string {
    const touches = [...this.#topics].map(([topic, subjects]) => ({ topic, subjects: [...new Set(subjects)] }));
    const notice: Notice = { sender, seq: this.#seq, touches };
    const text = JSON.stringify(notice);
    const fits = this.#subjects <= MOST_SUBJECTS && text.length <= LONGEST_NOTICE;
    return fits ? text : JSON.stringify({ ...notice, touches: [EVERYTHING] });
  }
}

/** Undefined for what no server sent: anyone who can connect to the database can notify. */
export function readNotice(text: string | undefined): Notice | undefined {
  try {
    const notice = JSON.parse(text ?? '') as Notice;
    const isSound = notice.touches.every(({ subjects }) => Array.isArray(subjects));
    return isSound && Number.isSafeInteger(notice.seq) ? notice : undefined;
  } catch {
    return undefined;
  }
}

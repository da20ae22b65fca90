import { objectsOf, touchesOf, type Edit } from '../store/edits.js';
import type { Key } from '../store/keys.js';
import { appendPart, type Reversal } from '../store/steps.js';
import type { Touch } from '../store/topics.js';
import type { Writer } from '../store/writer.js';
import type { Value } from '../values/value.js';
import { withoutAbsentCells } from './evolution/absent-cells.js';
import { memberColumnsOf, referentsIn } from './rules/inverse-lists.js';

export type ChangeKind = 'made' | 'set' | 'moved' | 'deleted' | 'linked' | 'unlinked';

/** Something that happened to some objects. */
export interface Change {
  readonly kind: ChangeKind;
  readonly objects: readonly Key[];
  /** For `set`. */
  readonly column: string | undefined;
  /** For `linked` and `unlinked`: each object's container. */
  readonly containers: readonly Key[] | undefined;
  /** Whether it only moves objects between a file and the store, which is no news to hooks. */
  readonly quiet: boolean;
}

/** An edit and what it means to clients. One that means nothing, such as making room in an order, has no kind. */
export type Entry = readonly [Edit, ChangeKind | null];

/** An object lost a reference that its `on-delete="deny"` protects; or, with no `deleted`, that property was set since. */
export interface Denial {
  readonly holder: Key;
  readonly column: string;
  readonly deleted?: Key;
}

export interface ApplicationEvent {
  readonly name: string;
  readonly value: Value;
}

const OPPOSITES = {
  made: 'deleted',
  deleted: 'made',
  linked: 'unlinked',
  unlinked: 'linked',
  set: 'set',
  moved: 'moved',
} as const;
const PART_LENGTH = 256 * 1024;

/** The one record of a step. Every edit passes through it; rules, undo, the feed and watches all read it. */
export class Journal {
  readonly changes: Change[] = [];
  readonly touches: Touch[] = [];
  readonly denials: Denial[] = [];
  /** Objects whose inverse lists have bounds, and may have gained or lost a member. */
  readonly referents: Key[] = [];
  readonly events: ApplicationEvent[] = [];
  /** What cannot be taken back, such as writing a file, and so waits until nothing else can fail the step. */
  readonly finishers: (() => Promise<void>)[] = [];
  /** Set where the client counts on all of the step being taken back: in a transaction, or with `$preview` or `$atMost`. */
  isTentative = false;
  readonly #parts: number[] = [];
  /** The newest entries that would take the step back, as JSON between commas. */
  #rest = '';
  /** How many changes and touches `takeNews` has given. */
  #told = { changes: 0, touches: 0 };
  #isPermanent = false;
  #isQuiet = false;

  constructor(
    private readonly writer: Writer,
    private readonly options = { recording: true },
  ) {}

  get reversal(): Reversal {
    return { parts: this.#parts, rest: this.#rest };
  }

  get isReversible(): boolean {
    return this.#rest !== '' || this.#parts.length > 0;
  }

  /** What has happened since it was last asked. */
  takeNews(): { readonly changes: readonly Change[]; readonly touches: readonly Touch[] } {
    const { changes, touches } = this.#told;
    this.#told = { changes: this.changes.length, touches: this.touches.length };
    return { changes: this.changes.slice(changes), touches: this.touches.slice(touches) };
  }

  /** Leaves the edits of `work` out of undo. They must only set columns on which no other edit depends. */
  permanently(work: () => Promise<void>): Promise<void> {
    const outer = this.#isPermanent;
    this.#isPermanent = true;
    return work().finally(() => (this.#isPermanent = outer));
  }

  /** Marks the changes of `work` as quiet, and keeps them out of the news. */
  quietly<T>(work: () => Promise<T>): Promise<T> {
    const outer = this.#isQuiet;
    this.#isQuiet = true;
    return work().finally(() => {
      this.#isQuiet = outer;
      this.takeNews();
    });
  }

  /** Gives the edit that would take this one back, which covers only what really changed. */
  async apply(edit: Edit, kind: ChangeKind | null): Promise<Edit | undefined> {
    const breath = this.writer.meter.breathe();
    if (breath) await breath;
    const inverse = await this.writer.apply(edit);
    if (!inverse || !this.options.recording) return inverse;
    this.#note(edit, inverse, kind);
    if (this.#isPermanent) return inverse;
    for (const part of inverse.kind === 'insert' ? withoutAbsentCells(this.writer.layout, inverse) : [inverse]) {
      const entry: Entry = [part, kind && OPPOSITES[kind]];
      this.#rest += (this.#rest && ',') + JSON.stringify(entry);
    }
    if (this.#rest.length > PART_LENGTH) {
      this.#parts.push(await appendPart(this.writer, this.#rest));
      this.#rest = '';
    }
    return inverse;
  }

  /** Takes back what `work` did if it throws, and lets the step go on. */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    const lists = [this.changes, this.touches, this.denials, this.referents, this.events, this.finishers, this.#parts];
    const lengths = lists.map((list) => list.length);
    const [rest, told] = [this.#rest, this.#told];
    try {
      return await this.writer.atomically(work);
    } catch (error) {
      for (const [n, list] of lists.entries()) list.length = lengths[n] ?? 0;
      [this.#rest, this.#told] = [rest, told];
      throw error;
    }
  }

  #note(edit: Edit, inverse: Edit, kind: ChangeKind | null): void {
    this.touches.push(...touchesOf(inverse));
    if (!kind) return;
    const column = inverse.kind === 'update' ? inverse.column : undefined;
    const containers = 'members' in inverse ? inverse.members.map(([container]) => container) : undefined;
    this.changes.push({ kind, objects: objectsOf(inverse), column, containers, quiet: this.#isQuiet });
    const memberColumns = memberColumnsOf(this.writer.layout);
    if (memberColumns.size === 0) return;
    for (const each of [edit, inverse]) for (const key of referentsIn(each, memberColumns)) this.referents.push(key);
  }
}

export function entriesIn(json: string): Entry[] {
  return JSON.parse(`[${json}]`) as Entry[];
}

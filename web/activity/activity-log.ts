import type { Client, FeedEvent, Subscription } from 'tellwire/client';
import type { DictionaryView } from '../../src/values/dictionary-view.js';
import { ErrorCode, hasCode, messageOf } from '../../src/values/errors.js';
import { keyOf } from '../model/targets.js';
import { Observable } from '../parts/observable.js';
import { entryOf, type Entry, type Step } from './entries.js';
import { Hindsight } from './hindsight.js';
import { Reader, type Readings } from './readings.js';
import { scriptOf } from './step-script.js';

interface State {
  /** The newest first. */
  readonly entries: readonly Entry[];
  /** Whether the steps from before it began have come. */
  readonly ready: boolean;
  /** Why the feed is not being followed. */
  readonly failure: string | undefined;
}

export const MOST_ENTRIES = 200;
const RECENT_STEPS = 50;
/** A busy feed is shown this often, not once for each step. */
const SHOW_MILLISECONDS = 100;

/** The latest steps of the feed, each with its script. It follows the feed for as long as its client lasts. */
export class ActivityLog extends Observable<State> {
  readonly #reader: Reader;
  #entries: Entry[] = [];
  #isFollowing = false;
  #lastId = 0;
  /** The last `seq` that has come, and the last that had been taken when following began. */
  #seq = 0;
  #past = Infinity;
  #onArrival: (() => void) | undefined;
  #isWriting = false;
  #isShowDue = false;

  constructor(
    private readonly client: Client,
    private readonly dictionary: DictionaryView,
  ) {
    super({ entries: [], ready: false, failure: undefined });
    this.#reader = new Reader(client, dictionary);
  }

  /** Begins to follow the feed if it is not doing so, and tries again the steps that could not be read. */
  follow(): void {
    if (!this.#isFollowing)
      void this.#subscribe().catch((error: unknown) => {
        this.#isFollowing = false;
        this.update({ failure: messageOf(error) });
      });
    for (const entry of this.#entries) if (entry.kind === 'step' && entry.failure !== undefined) this.want(entry.id);
  }

  /** Has a large step written, or one that could not be read tried again. */
  readonly want = (id: number): void => {
    this.#amend(id, { wanted: true, failure: undefined });
    void this.#writeScripts();
  };

  clear(): void {
    this.#entries = [];
    this.update({ entries: [] });
  }

  async #subscribe(): Promise<void> {
    this.#isFollowing = true;
    this.#past = await this.#latestSeq();
    const after = (since: number): Promise<Subscription> => {
      this.#seq = since;
      return this.client.subscribe((event) => this.#receive(event), { since, onError: () => this.#skip() });
    };
    await after(Math.max(0, this.#past - RECENT_STEPS)).catch((error: unknown) => {
      if (hasCode(error, ErrorCode.pastLimit)) return after(this.#past);
      throw error;
    });
    this.update({ failure: undefined });
    this.#showSoon();
  }

  /** Only the reply to `subscribe` tells it, and the client's own method keeps that reply. */
  async #latestSeq(): Promise<number> {
    const reply = this.client.send('subscribe') as Promise<{ seq: number }>;
    await Promise.all([reply, this.client.send('unsubscribe')]);
    return (await reply).seq;
  }

  #receive(event: FeedEvent): void {
    this.#seq = event.seq;
    this.#add(entryOf(event, { id: ++this.#lastId, time: event.seq > this.#past ? new Date() : undefined }));
    void this.#writeScripts();
  }

  #skip(): void {
    this.#isFollowing = false;
    this.#add({ kind: 'gap', id: ++this.#lastId, time: new Date() });
    this.follow();
  }

  #add(entry: Entry): void {
    this.#entries = [entry, ...this.#entries.slice(0, MOST_ENTRIES - 1)];
    this.#onArrival?.();
    this.#showSoon();
  }

  /** One step at a time, the newest first, so a busy feed costs the server no more than one more client does. */
  async #writeScripts(): Promise<void> {
    if (this.#isWriting) return;
    this.#isWriting = true;
    for (let step = this.#entries.find(needsScript); step; step = this.#entries.find(needsScript)) {
      const outcome = await this.#write(step).catch((error: unknown) => ({ failure: messageOf(error) }));
      this.#amend(step.id, outcome);
    }
    this.#isWriting = false;
  }

  async #write(step: Step): Promise<Pick<Step, 'written'>> {
    const readings = await this.#reader.read(step.changes);
    // Any step up to this one may have come before a reading, so all must be known to say which readings hold.
    const readAt = await this.#latestSeq();
    const since = (): Entry[] => this.#entries.filter(({ id }) => id > step.id);
    const hasGap = (): boolean => since().some(({ kind }) => kind === 'gap');
    while (this.#seq < readAt && !hasGap()) await new Promise<void>((resolve) => (this.#onArrival = resolve));
    const later = since().flatMap((entry) => (entry.kind === 'step' && entry.seq <= readAt ? [entry] : []));
    const hindsight = new Hindsight(readings, hasGap() ? [...later, { changes: [], omitted: Infinity }] : later);
    const names = this.#namesOf(step, readings);
    return { written: { script: scriptOf(this.dictionary, step.changes, hindsight), names } };
  }

  /** A deleted object's name can no longer be read, but another step may have it. */
  #namesOf({ changes }: Step, readings: Readings): Map<string, string | undefined> {
    const known = this.#entries.flatMap((entry) =>
      entry.kind === 'step' && entry.written ? [entry.written.names] : [],
    );
    const keys = new Set([...readings.keys(), ...changes.map(({ object }) => keyOf(object))]);
    const nameOf = (key: string): string | undefined =>
      readings.has(key) ? readings.get(key)?.name : known.find((names) => names.has(key))?.get(key);
    return new Map([...keys].map((key) => [key, nameOf(key)]));
  }

  #amend(id: number, changes: Partial<Step>): void {
    this.#entries = this.#entries.map((entry) =>
      entry.id === id && entry.kind === 'step' ? { ...entry, ...changes } : entry,
    );
    this.#showSoon();
  }

  #showSoon(): void {
    if (this.#isShowDue) return;
    this.#isShowDue = true;
    setTimeout(() => {
      this.#isShowDue = false;
      this.update({ entries: this.#entries, ready: this.#seq >= this.#past });
    }, SHOW_MILLISECONDS);
  }
}

function needsScript(entry: Entry): entry is Step {
  return entry.kind === 'step' && entry.wanted && !entry.written && entry.failure === undefined;
}

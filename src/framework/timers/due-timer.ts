import type { Editor } from '../../model/editor.js';
import type { Summary } from '../../model/summary.js';
import { isAmong } from '../../query/by-id.js';
import type { Query } from '../../query/query.js';
import type { Application } from '../../scripting/application.js';
import { batchesOf } from '../../store/batches.js';
import type { Key } from '../../store/keys.js';
import { keysDue, nextDate, readRows } from '../../store/objects.js';
import { isUnreachable, OutcomeUnknown } from '../../store/sharing.js';
import { settled } from '../../store/store.js';
import type { Routine } from '../lookup.js';
import { takeStep } from '../own-step.js';
import type { Runner } from '../runner.js';
import type { Alarm } from './alarm.js';
import { alarmOf, follow, logFailure, type Dates } from './dates.js';
import { Ledger, type Firing } from './ledger.js';

/** Calls a function once for each object whose date comes due, each time in a step of its own. */
export class DueTimer {
  readonly #ledger: Ledger;
  readonly #alarm: Alarm;

  /** `number` is that of the class which the function is given for. Unlike its name, it never changes. */
  constructor(
    private readonly application: Application,
    private readonly runner: Runner,
    private readonly routine: Routine,
    private readonly dates: Dates,
    number: number,
  ) {
    this.#ledger = new Ledger(`due ${number} ${dates.column.name}`);
    this.#alarm = alarmOf(
      application,
      routine.name,
      () => this.#round(),
      () => this.#rewind(),
    );
  }

  /** A timer that is new to the store counts from now. */
  async prepare({ step }: Editor): Promise<void> {
    if ((await this.#ledger.mark(step.writer)) === undefined) await this.#ledger.setMark(step.writer, step.now);
  }

  start(): void {
    follow(this.application, this.dates, this.#alarm);
  }

  /** Queues the objects that were just given a date which the timer has already gone past. */
  async notice(editor: Editor, { made, set }: Summary): Promise<void> {
    const { classes, column } = this.dates;
    const changed = [...made, ...(set.get(column.name) ?? [])].filter((key) => isAmong(editor, key, classes));
    const firings = await this.#firingsOf(editor, changed);
    if (firings.length === 0) return;
    const mark = (await this.#ledger.mark(editor.reader)) ?? -Infinity;
    await this.#ledger.enqueue(
      editor.step.writer,
      firings.filter(([, date]) => date <= mark),
    );
  }

  /** Dates that lie ahead once more will fire when they come. */
  async #rewind(): Promise<void> {
    await takeStep(this.application, async ({ step: { writer, now } }) => {
      await this.#ledger.setMark(writer, Math.min((await this.#ledger.mark(writer)) ?? now, now));
    });
    this.#alarm.nudge();
  }

  async #round(): Promise<number | undefined> {
    const { application } = this;
    while (!this.#alarm.isStopped) {
      const { queued, next } = await settled(application.read((query) => this.#look(query)));
      if (queued) await this.#fireNext();
      else if (next === undefined || next > application.parts.clock()) return next;
      else await takeStep(application, (editor) => this.#advance(editor));
    }
    return undefined;
  }

  async #look({ reader }: Query): Promise<{ queued: boolean; next: number | undefined }> {
    const { kinds, column } = this.dates;
    const mark = (await this.#ledger.mark(reader)) ?? 0;
    return { queued: !(await this.#ledger.isEmpty(reader)), next: await nextDate(reader, kinds, column, mark) };
  }

  async #advance(editor: Editor): Promise<void> {
    const { writer, now } = editor.step;
    const mark = (await this.#ledger.mark(writer)) ?? now;
    const due = await keysDue(writer, this.dates.kinds, this.dates.column, mark, now);
    await this.#ledger.enqueue(writer, await this.#firingsOf(editor, due));
    await this.#ledger.setMark(writer, Math.max(mark, now));
  }

  async #fireNext(): Promise<void> {
    const { application, routine } = this;
    let firing: Firing | undefined;
    const thrown: unknown[] = [];
    try {
      await takeStep(application, async (editor) => {
        firing = await this.#ledger.first(editor.reader);
        if (!firing) return;
        await this.#ledger.dequeue(editor.step.writer, firing);
        // If the step failed with the function, the firing would be back in the queue for another server to find.
        if (await this.#holds(editor, firing))
          await this.#call(editor, firing).catch((error: unknown) => thrown.push(error));
      });
      for (const error of thrown) logFailure(application, routine.name, error);
    } catch (error) {
      const failed = firing;
      // The failed step put it back in the queue, where it stays if the fault was not the function's.
      if (!failed || isUnreachable(error) || error instanceof OutcomeUnknown) throw error;
      logFailure(application, routine.name, error);
      await takeStep(application, ({ step }) => this.#ledger.dequeue(step.writer, failed));
    }
  }

  /** Whether the object still exists, with that date. */
  async #holds(editor: Editor, [key, date]: Firing): Promise<boolean> {
    const [current] = await this.#firingsOf(editor, isAmong(editor, key, this.dates.classes) ? [key] : []);
    return current?.[1] === date;
  }

  #call(editor: Editor, [key, date]: Firing): Promise<unknown> {
    const { routine, runner } = this;
    return editor.journal.atomically(() =>
      runner.changing(editor, routine.name, (code) =>
        code.call(routine, { object: code.object(key), date: new Date(date) }),
      ),
    );
  }

  /** The objects that exist and have a date, in the order given. */
  async #firingsOf({ reader }: Query, objects: readonly Key[]): Promise<Firing[]> {
    const { column } = this.dates;
    const firings: Firing[] = [];
    for (const batch of batchesOf(objects)) {
      const dates = new Map((await readRows(reader, column.family, [column], batch)).map(([key, date]) => [key, date]));
      for (const key of batch) {
        const date = dates.get(key);
        if (typeof date === 'number') firings.push([key, date]);
      }
    }
    return firings;
  }
}

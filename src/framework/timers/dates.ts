import type { Class, Property } from '../../dictionary/dictionary.js';
import type { Application } from '../../scripting/application.js';
import { groupBy } from '../../store/batches.js';
import type { Column } from '../../store/catalog.js';
import type { Kinds, Layout } from '../../store/layout.js';
import { keysDue, nextDate } from '../../store/objects.js';
import { settled } from '../../store/store.js';
import { EVERYTHING, memberTopic } from '../../store/topics.js';
import { Alarm } from './alarm.js';

/** A date property of some classes, as the store keeps it. */
export interface Dates {
  readonly classes: readonly Class[];
  readonly kinds: Kinds;
  readonly column: Column;
}

/** Where a class and its subclasses keep a date. A subclass that declares it again may keep it elsewhere. */
export function datesOf(layout: Layout, owner: Class, { name }: Property): Dates[] {
  const byColumn = groupBy(owner.kinds, (kind) => {
    const property = kind.properties.named(name);
    return property && layout.columnOf(kind, property);
  });
  return [...byColumn].flatMap(([column, classes]) =>
    column?.form === 'date' ? [{ classes, kinds: layout.kindsOf(classes), column }] : [],
  );
}

/** An alarm that stops with the application, and logs a round that fails. */
export function alarmOf(
  application: Application,
  name: string,
  work: () => Promise<number | undefined>,
  rewind: Alarm['rewind'],
): Alarm {
  const alarm = new Alarm(application.parts.clock, work, (error) => logFailure(application, name, error), rewind);
  application.timers.add(alarm);
  application.closers.push(() => alarm.stop());
  return alarm;
}

export function logFailure({ parts }: Application, timer: string, error: unknown): void {
  parts.log.error({ err: (error instanceof Error && error.cause) || error, timer }, 'A timer failed');
}

/** Rings now, and after every step that may have changed the dates. */
export function follow(application: Application, { column }: Dates, alarm: Alarm): void {
  const topics = [column.name, memberTopic(column.family), EVERYTHING.topic];
  application.listeners.add((touches) => {
    if (touches.some(({ topic }) => topics.includes(topic))) alarm.nudge();
  });
  alarm.nudge();
}

/** Has the watches that read a date look again once it has passed. */
export function wakeWatches(application: Application, dates: Dates): void {
  const { kinds, column } = dates;
  const { clock } = application.parts;
  let passed = clock() - 1;
  const round = async (): Promise<number | undefined> => {
    // A millisecond late, so that a getter which compares with < sees it too.
    const until = clock() - 1;
    const { subjects, next } = await settled(
      application.read(async ({ reader }) => ({
        subjects: await keysDue(reader, kinds, column, passed, until),
        next: await nextDate(reader, kinds, column, until),
      })),
    );
    passed = until;
    if (subjects.length > 0) application.watches.touch([{ topic: column.name, subjects }]);
    return next === undefined ? undefined : next + 1;
  };
  const alarm: Alarm = alarmOf(application, 'watches', round, () => alarm.nudge());
  follow(application, dates, alarm);
}

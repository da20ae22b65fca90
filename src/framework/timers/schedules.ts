import type { Application } from '../../scripting/application.js';
import { readCounter, writeCounter } from '../../store/counters.js';
import { messageOf } from '../../values/errors.js';
import type { Routine } from '../lookup.js';
import { takeStep } from '../own-step.js';
import type { Schedule } from '../program.js';
import type { Runner } from '../runner.js';
import { alarmOf, logFailure } from './dates.js';

export interface Timetable extends Routine {
  /** The first time after this one, if there is any. */
  readonly after: (time: number) => number | undefined;
}

export async function readTimetables(schedules: readonly Schedule[], timezone: string): Promise<Timetable[]> {
  if (schedules.length === 0) return [];
  const { Cron } = await import('croner');
  return schedules.map(({ name, call, pattern, place }) => {
    try {
      const cron = new Cron(pattern, { timezone });
      return { name, call, after: (time) => cron.nextRun(new Date(time))?.getTime() };
    } catch (error) {
      throw place.error(`This is no cron pattern. ${messageOf(error)}`);
    }
  });
}

/** Times that pass while the application is closed, or while the last run is still going, are skipped. */
export function startSchedule(application: Application, runner: Runner, timetable: Timetable): void {
  const { name, after } = timetable;
  const { clock } = application.parts;
  let due: number | undefined;
  const fire = async (): Promise<void> => {
    if (application.parts.store.sharing && !(await claim(application, name, due ?? clock()))) return;
    await takeStep(application, (editor) => runner.changing(editor, name, (code) => code.call(timetable)));
  };
  const round = async (): Promise<number | undefined> => {
    await fire().catch((error) => logFailure(application, name, error));
    return (due = after(clock()));
  };
  const setForNext = (): void => alarm.setFor((due = after(clock())));
  const alarm = alarmOf(application, name, round, setForNext);
  setForNext();
}

/** Whether this server is the first to ask for that time. It is a step of its own, so that a failed run keeps it. */
async function claim(application: Application, name: string, time: number): Promise<boolean> {
  let isFirst = false;
  await takeStep(application, async ({ step: { writer } }) => {
    isFirst = time > ((await readCounter(writer, name)) ?? -Infinity);
    if (isFirst) await writeCounter(writer, name, time);
  });
  return isFirst;
}

import { MONTHS, WEEKDAYS } from '../../values/calendar-names.js';
import type { Conventions } from '../../values/conventions.js';
import { readDate } from '../../values/dates.js';
import { TellwireError } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import { Refusal } from '../../values/refusal.js';
import * as calendar from './calendar.js';
import { Constant, LocalDate, type Datum } from './datum.js';
import { ScriptCode } from './failures.js';

const EARLIEST = Date.parse('0001-01-01T00:00:00Z') / 1000;
const LATEST = Date.parse('9999-12-31T23:59:59Z') / 1000;
const TIME_ALONE = /^\s*\d\d?(?:(?::\d\d){1,2}(?:\s?[ap]m)?|\s?[ap]m)\s*$/i;
const SHORT_YEAR = /^(\d\d?\/\d\d?\/)(\d\d)(?!\d)/;

const GETTERS = new Map<string, (date: LocalDate, face: Date) => Datum>([
  ['year', (_, face) => face.getUTCFullYear()],
  ['month', (_, face) => new Constant(MONTHS[face.getUTCMonth()] ?? '', true)],
  ['day', (_, face) => face.getUTCDate()],
  ['weekday', (_, face) => new Constant(WEEKDAYS[face.getUTCDay()] ?? '', true)],
  ['hours', (_, face) => face.getUTCHours()],
  ['minutes', (_, face) => face.getUTCMinutes()],
  ['seconds', (_, face) => face.getUTCSeconds()],
  ['time', calendar.timeOf],
  ['date string', calendar.dateString],
  ['short date string', calendar.shortDateString],
  ['time string', calendar.timeString],
]);

/** Each gives milliseconds. A part past its range carries over, so 31 April is 1 May. */
const SETTERS = new Map<string, (face: Date, value: number) => number>([
  ['year', (face, value) => face.setUTCFullYear(value)],
  ['month', (face, value) => face.setUTCMonth(value - 1)],
  ['day', (face, value) => face.setUTCDate(value)],
  ['hours', (face, value) => face.setUTCHours(value)],
  ['minutes', (face, value) => face.setUTCMinutes(value)],
  ['seconds', (face, value) => face.setUTCSeconds(value)],
  ['time', (face, value) => face.setUTCHours(0, 0, value)],
]);

export function datePart(date: LocalDate, key: string): Datum | undefined {
  return GETTERS.get(key)?.(date, calendar.faceOf(date));
}

/** False if a date has no such part to set. */
export function setDatePart(date: LocalDate, key: string, value: number): boolean {
  const setter = SETTERS.get(key);
  if (!setter) return false;
  date.seconds = inRange(setter(calendar.faceOf(date), value) / 1000);
  date.instant = undefined;
  return true;
}

export function dateAfter(date: LocalDate, seconds: number): LocalDate {
  return new LocalDate(inRange(date.seconds + Math.trunc(seconds)));
}

/** `date "…"`. A time alone is on the day that `today` gives. */
export function dateFromText(text: string, conventions: Conventions, today: () => LocalDate): LocalDate {
  const full = TIME_ALONE.test(text) ? `${calendar.dateString(today())} ${text}` : text.replace(SHORT_YEAR, '$120$2');
  // Dates are printed as in the United States, and what is printed must read back.
  const instant = readDate(full, { locale: conventions.locale ?? 'en-US', timeZone: conventions.timeZone });
  if (!(instant instanceof Refusal)) return calendar.dateAt(instant, conventions.timeZone);
  throw new TellwireError(
    ScriptCode.badDate,
    `Invalid date and time ${briefValue(text)}. ${instant.cause ?? ''}`.trim(),
  );
}

function inRange(seconds: number): number {
  if (seconds >= EARLIEST && seconds <= LATEST) return seconds;
  throw new TellwireError(ScriptCode.badDate, 'Invalid date and time. Years run from 1 to 9999.');
}

import { MONTHS, WEEKDAYS } from '../../values/calendar-names.js';
import { instantOf, wallClock } from '../../values/time-zone.js';
import { LocalDate } from './datum.js';

export const SECONDS_IN_DAY = 86_400;

const ORDINALS = new Map([MONTHS, WEEKDAYS].flatMap((names) => names.map((name, n) => [name, n + 1] as const)));

/** The number of a month or a weekday. */
export function ordinalOf(name: string): number | undefined {
  return ORDINALS.get(name);
}

export function dateAt(instant: number, zone: string): LocalDate {
  return new LocalDate(Math.floor(instantOf(wallClock(instant, zone), 'UTC') / 1000), instant);
}

export function instantOfDate(date: LocalDate, zone: string): number {
  return date.instant ?? instantOf(wallClock(date.seconds * 1000, 'UTC'), zone);
}

/** A JavaScript date whose UTC fields are the wall clock's. */
export function faceOf(date: LocalDate): Date {
  return new Date(date.seconds * 1000);
}

export function timeOf({ seconds }: LocalDate): number {
  return seconds - Math.floor(seconds / SECONDS_IN_DAY) * SECONDS_IN_DAY;
}

export function dateString(date: LocalDate): string {
  const face = faceOf(date);
  return `${WEEKDAYS[face.getUTCDay()]}, ${MONTHS[face.getUTCMonth()]} ${face.getUTCDate()}, ${face.getUTCFullYear()}`;
}

export function shortDateString(date: LocalDate): string {
  const face = faceOf(date);
  return `${face.getUTCMonth() + 1}/${face.getUTCDate()}/${twoDigits(face.getUTCFullYear() % 100)}`;
}

export function timeString(date: LocalDate): string {
  const face = faceOf(date);
  const hour = face.getUTCHours();
  const clock = `${hour % 12 || 12}:${twoDigits(face.getUTCMinutes())}:${twoDigits(face.getUTCSeconds())}`;
  return `${clock} ${hour < 12 ? 'AM' : 'PM'}`;
}

export function printDate(date: LocalDate): string {
  return `${dateString(date)} at ${timeString(date)}`;
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

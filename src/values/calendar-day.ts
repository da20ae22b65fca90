import { MONTHS, WEEKDAYS } from './calendar-names.js';
import { dayOrderOf } from './conventions.js';

export interface CalendarDay {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** A day, or a sentence that says why there is none. */
type Reading = CalendarDay | string;

export const UNKNOWN_SPELLING = 'Write it like 2026-03-05 13:00, 05.03.2026 or 5 March 2026.';

const LEADING_WORD = /^([a-z]+)\.? /;
const YEAR_FIRST = /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)$/;
const COMPACT = /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/;
const DOTTED = /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d+)$/;
const DAY_THEN_NAME = /^(?:the )?(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-]?(?:of )?(?<month>[a-z]+)\.?[ /-]?(?<year>\d+)$/;
const NAME_THEN_DAY = /^(?<month>[a-z]+)\.?[ /-]?(?:the )?(?<day>\d\d?)(?:st|nd|rd|th)?[ /-](?<year>\d+)$/;
const YEAR_THEN_NAME = /^(?<year>\d{4})[ /-](?<month>[a-z]+)\.?[ /-](?<day>\d\d?)$/;
const FIXED_ORDERS = [YEAR_FIRST, COMPACT, DOTTED, DAY_THEN_NAME, NAME_THEN_DAY, YEAR_THEN_NAME];
const EITHER_ORDER = /^(\d\d?)([-/])(\d\d?)\2(\d+)$/;
const ISO_WEEK = /^(\d{4})-?w(\d\d)-?([1-7])$/;
const ISO_ORDINAL = /^(\d{4})-(\d{3})$/;

/** Reads a day from lower-case text with single spaces and no commas. */
export function readDay(text: string, locale: string | undefined): Reading {
  const [lead = '', word = ''] = LEADING_WORD.exec(text) ?? [];
  const weekday = WEEKDAYS.find((name) => abbreviates(word, name));
  if (!weekday) return readBareDay(text, locale);
  const day = readBareDay(text.slice(lead.length), locale);
  if (typeof day === 'string') return day;
  const actual = WEEKDAYS[midnight(day.year, day.month, day.day).getUTCDay()] ?? '';
  return actual === weekday ? day : `That day is a ${actual}, not a ${weekday}.`;
}

function readBareDay(text: string, locale: string | undefined): Reading {
  for (const spelling of FIXED_ORDERS) {
    const { year, month, day } = spelling.exec(text)?.groups ?? {};
    if (year && month && day) return checkDay(year, month, day);
  }
  return readEitherOrder(text, locale) ?? readWeekDate(text) ?? readOrdinalDate(text) ?? UNKNOWN_SPELLING;
}

function readEitherOrder(text: string, locale: string | undefined): Reading | undefined {
  const [, first, , second, year] = EITHER_ORDER.exec(text) ?? [];
  if (!first || !second || !year) return undefined;
  const dayFirst = checkDay(year, second, first);
  const monthFirst = checkDay(year, first, second);
  if (Number(first) > MONTHS.length || Number(first) === Number(second)) return dayFirst;
  if (Number(second) > MONTHS.length || typeof dayFirst === 'string') return monthFirst;
  const order = locale === undefined ? undefined : dayOrderOf(locale);
  if (order) return order === 'day first' ? dayFirst : monthFirst;
  return 'It is ambiguous: the day or the month could be first. Put the year first, name the month or give a $locale that settles it.';
}

function readWeekDate(text: string): Reading | undefined {
  const [, year, week, weekday] = (ISO_WEEK.exec(text) ?? []).map(Number);
  if (year === undefined || week === undefined || weekday === undefined) return undefined;
  // The 4th of January is always in week 1, and a week belongs to the year of its Thursday.
  const sundayBefore = 4 - (midnight(year, 1, 4).getUTCDay() || 7) + (week - 1) * 7;
  if (dayOfYear(year, sundayBefore + 4).year !== year) return `${String(year)} has no week ${String(week)}.`;
  return dayOfYear(year, sundayBefore + weekday);
}

function readOrdinalDate(text: string): Reading | undefined {
  const [, year, ordinal] = (ISO_ORDINAL.exec(text) ?? []).map(Number);
  if (year === undefined || ordinal === undefined) return undefined;
  const day = dayOfYear(year, ordinal);
  return day.year === year ? day : `${String(year)} has no day ${String(ordinal)}.`;
}

function checkDay(yearText: string, monthText: string, dayText: string): Reading {
  if (yearText.length !== 4) return 'The year needs four digits.';
  const year = Number(yearText);
  const month = Number(monthText) || MONTHS.findIndex((name) => abbreviates(monthText, name)) + 1;
  const day = Number(dayText);
  const monthName = MONTHS[month - 1];
  if (!monthName) return `There is no month "${monthText}".`;
  if (midnight(year, month, day).getUTCDate() !== day) return `${monthName} ${yearText} has no day ${String(day)}.`;
  return { year, month, day };
}

function abbreviates(word: string, name: string): boolean {
  return word.length >= 3 && name.toLowerCase().startsWith(word);
}

function dayOfYear(year: number, ordinal: number): CalendarDay {
  const date = midnight(year, 1, ordinal);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

function midnight(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

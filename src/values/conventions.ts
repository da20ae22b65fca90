/** What a request leaves unsaid about the dates in it. */
export interface Conventions {
  readonly timeZone: string;
  readonly locale?: string;
}

export type DayOrder = 'day first' | 'month first';

// Clients choose the locale, so only the latest is remembered.
let latest: { readonly locale: string; readonly order: DayOrder | undefined } | undefined;

/** How a locale reads 03/04/2026. Undefined if it is unknown, or never puts the year last. */
export function dayOrderOf(locale: string): DayOrder | undefined {
  if (latest?.locale !== locale) latest = { locale, order: findDayOrder(locale.replaceAll('_', '-')) };
  return latest.order;
}

function findDayOrder(locale: string): DayOrder | undefined {
  if (!isKnown(locale)) return undefined;
  // Where the short form is 2026-04-03, as in Canada, the long form still shows the habit.
  for (const month of ['numeric', 'long'] as const) {
    const parts = new Intl.DateTimeFormat(locale, { year: 'numeric', month, day: 'numeric' }).formatToParts(0);
    const first = parts.find(({ type }) => type === 'year' || type === 'month' || type === 'day')?.type;
    if (first === 'day' || first === 'month') return `${first} first`;
  }
  return undefined;
}

function isKnown(locale: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}

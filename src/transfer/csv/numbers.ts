export type Mark = '.' | ',';

/** A number as a spreadsheet shows it, taken apart. */
export interface Figure {
  readonly sign: '' | '-';
  readonly currency: string | undefined;
  /** With their marks and separators. */
  readonly digits: string;
  readonly exponent: string;
}

const SIGNS = /^(?<before>[-−–+]?)(?:(?<lead>\p{Sc})\s?)?(?<after>[-−–]?)/u;
const BODY = /(?<digits>[\d.,](?:[\d.,\s'’ʼ]*[\d.,])?)(?<exponent>[eE][-+]?\d+)?(?<last>-?)(?:\s?(?<trail>\p{Sc}))?$/u;
const FIGURE = new RegExp(SIGNS.source + BODY.source, 'u');
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const LONGEST_FIGURE = 4000;

/** Thousands are in threes, or in twos and then a three as in India, with one kind of separator throughout. */
const GROUPED = /^[1-9]\d{0,2}([^\d])\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

/** Undefined for what is no number in any convention. */
export function figureIn(written: string): Figure | undefined {
  const cell = written.replace(FULL_WIDTH, (character) => character.normalize('NFKC'));
  const bracketed = cell.startsWith('(') && cell.endsWith(')');
  const parts = cell.length > LONGEST_FIGURE ? undefined : FIGURE.exec(bracketed ? cell.slice(1, -1) : cell)?.groups;
  if (!parts) return undefined;
  const { before = '', after = '', lead, trail, digits = '', exponent = '', last = '' } = parts;
  const signs = before + after + last + (bracketed ? '-' : '');
  if (signs.length > 1 || (lead && trail)) return undefined;
  return { sign: signs === '' || signs === '+' ? '' : '-', currency: lead ?? trail, digits, exponent };
}

/** The figure in plain notation if `mark` is its decimal mark; undefined if it cannot be. */
export function readWith({ sign, digits, exponent }: Figure, mark: Mark): string | undefined {
  const [whole = '', fraction = '', ...more] = digits.replace(/\s/g, ' ').split(mark);
  if (more.length > 0 || !/^\d*$/.test(fraction) || whole + fraction === '') return undefined;
  if (!/^\d*$/.test(whole) && (exponent !== '' || !GROUPED.test(whole))) return undefined;
  return sign + whole.replace(/\D/g, '') + (fraction && `.${fraction}`) + exponent;
}

/** The decimal mark that a cell shows its writer to use: a point for both 1.5 and 1,234,567. */
export function markShownBy(cell: string): Mark | undefined {
  const figure = /[.,．，]/.test(cell) ? figureIn(cell) : undefined;
  if (!figure) return undefined;
  const [point, comma] = [readWith(figure, '.'), readWith(figure, ',')];
  return point && comma ? undefined : point ? '.' : comma ? ',' : undefined;
}

/** Whether a cell could hold a number such as 1,234, which has two readings. */
export function mayHaveTwoReadings(cell: string): boolean {
  return /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(cell.normalize('NFKC'));
}

/** The decimal mark of a locale that writes `separator` in numbers at all. French has no use for a point. */
export function markOfLocale(locale: string, separator: Mark): Mark | undefined {
  try {
    if (Intl.NumberFormat.supportedLocalesOf(locale).length === 0) return undefined;
    const sample = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(1_000_000.5);
    return sample.includes(separator) ? (sample.endsWith(',5') ? ',' : '.') : undefined;
  } catch {
    return undefined;
  }
}

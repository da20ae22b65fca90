import type { Conventions } from '../../values/coerce.js';
import { dayOrderOf } from '../../values/conventions.js';
import { Refusal } from '../../values/refusal.js';
import { essenceOf, type Type } from '../../values/types.js';
import { isData, isDate, isDecimal, isFile, type Value } from '../../values/value.js';
import { parseExactly } from '../json/exact.js';
import { wrongValue } from '../faults.js';
import { truthOf } from './booleans.js';
import { guarded, MISSING_VALUE, unguarded } from './guard.js';
import { isNumeric, type Habit, type Habits } from './habits.js';
import type { Column, Header } from './header.js';
import { figureIn, markOfLocale, readWith, type Mark } from './numbers.js';

const PLAIN_NUMBER = /^-?\d+(?:\.(?:\d\d?|\d{4,}))?$/;
/** What begins as these do is meant as JSON. A number is only if it would be written the same way again. */
const JSON_START = /^(?:[[{"]|(?:true|false|null)$)/;

/** Turns the cells of one column into values that are ready to be coerced. */
export class CellReader {
  readonly #marksOfLocale = new Map<Mark, Mark | undefined>();
  #currency: string | undefined;

  constructor(
    readonly column: Column,
    private readonly header: Header,
    private readonly habits: Habits,
    private readonly usual: Conventions,
    private readonly nesting: number,
  ) {}

  /** Those of the request, less a locale that the file's own dates show to have the day and the month the wrong way. */
  get conventions(): Conventions {
    const [order, { locale, timeZone }] = [this.habits.dayOrder(this.column), this.usual];
    return order && locale && order !== dayOrderOf(locale) ? { timeZone } : this.usual;
  }

  /** Undefined for a cell that says nothing. */
  read(cell: string, type: Type): Value | undefined {
    if (cell === MISSING_VALUE) return null;
    const [text, essence] = [unguarded(cell), essenceOf(type)];
    if (essence.kind === 'text' || essence.kind === 'file') return text;
    if (essence.kind === 'any' || essence.kind === 'union') return looseValueIn(text, this.nesting);
    return text.trim() === '' ? undefined : this.#valueIn(text.trim(), essence);
  }

  #valueIn(text: string, type: Type): Value {
    if (isNumeric(type)) return PLAIN_NUMBER.test(text) ? text : this.#numberIn(text, type);
    if (type.kind === 'boolean') return truthOf(text) ?? text;
    if (type.kind === 'data') return { $data: text };
    if (type.kind === 'list' && !text.startsWith('[')) return [this.read(guarded(text), type.item) ?? null];
    if (type.kind !== 'list' && type.kind !== 'record') return text;
    try {
      return parseExactly(text, this.nesting);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new Refusal(text, type.name, 'Write it as JSON.').toError();
    }
  }

  #numberIn(text: string, type: Type): string {
    const figure = figureIn(text);
    if (!figure) {
      const cause = text.endsWith('%')
        ? 'Write a percentage without its sign, as the number that is meant.'
        : undefined;
      throw new Refusal(text, type.name, cause).toError();
    }
    this.#checkCurrency(figure.currency);
    const [point, comma] = [readWith(figure, '.'), readWith(figure, ',')];
    if (point === undefined || comma === undefined || point === comma) return point ?? comma ?? text;
    const mark = this.#markFor(figure.digits.includes(',') ? ',' : '.', type);
    if (mark === '.' || mark === ',') return mark === '.' ? point : comma;
    const remedy = mark
      ? 'the file has both decimal marks. Use one.'
      : 'nothing in the file says which. Give a $locale.';
    throw new Refusal(text, type.name, `It is ambiguous: it could be ${point} or ${comma}, and ${remedy}`).toError();
  }

  /** The decimal mark of a number with one separator and three digits after it. */
  #markFor(separator: Mark, { kind }: Type): Habit<Mark> {
    const { delimiter, columns } = this.header;
    const habit = this.habits.decimalMark(this.column);
    if (delimiter === ';') return separator === ',' && habit === '.' ? 'mixed' : (habit ?? ',');
    if (habit) return habit;
    // An export has points, whatever the locale of the client that brings it back.
    if (separator === '.' && delimiter === ',' && columns[0]?.label === 'class') return '.';
    // A point is the usual mark, but 1.000 is an odd way to write the integer 1, and both marks are common with tabs.
    const isInDoubt = kind === 'integer' ? separator === '.' : separator === ',' && delimiter !== ',';
    return this.#markOfLocale(separator) ?? (isInDoubt ? undefined : '.');
  }

  #markOfLocale(separator: Mark): Mark | undefined {
    const { locale } = this.usual;
    if (locale && !this.#marksOfLocale.has(separator))
      this.#marksOfLocale.set(separator, markOfLocale(locale, separator));
    return this.#marksOfLocale.get(separator);
  }

  #checkCurrency(currency: string | undefined): void {
    if (currency === undefined || (this.#currency ??= currency) === currency) return;
    throw wrongValue(
      `This amount is in ${currency} and an earlier one in ${this.#currency}, but only numbers are kept.`,
    );
  }
}

/** The cell for a value that is neither null nor a reference. */
export function cellFor(value: Value, type: Type): string {
  const { kind } = essenceOf(type);
  if (typeof value === 'number') return String(value);
  if (kind === 'any' || kind === 'union') {
    const isBare = typeof value === 'string' && value !== '' && !looksLikeJson(value);
    return guarded(isBare ? value : JSON.stringify(value));
  }
  if (typeof value === 'string') return guarded(value);
  if (isDecimal(value)) return value.$decimal;
  if (isDate(value)) return value.$date;
  // Padding alone is data of no bytes, which an empty cell could not stand for.
  if (isData(value) && value.$data === '') return guarded('=');
  return guarded(isFile(value) ? value.$file : isData(value) ? value.$data : JSON.stringify(value));
}

/** Where the type leaves it open, a cell is JSON if it can be, and else text. */
function looseValueIn(text: string, nesting: number): Value {
  try {
    return looksLikeJson(text) ? parseExactly(text, nesting) : text;
  } catch (error) {
    if (error instanceof SyntaxError) return text;
    throw error;
  }
}

function looksLikeJson(text: string): boolean {
  return JSON_START.test(text) || String(Number(text)) === text;
}

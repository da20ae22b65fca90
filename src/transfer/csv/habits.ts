import type { Meter } from '../../store/meter.js';
import type { DayOrder } from '../../values/conventions.js';
import { essenceOf, type Type } from '../../values/types.js';
import type { Column } from './header.js';
import { markShownBy, mayHaveTwoReadings, type Mark } from './numbers.js';
import type { Row } from './rows.js';

/** `mixed` where the cells disagree, and undefined where none tells. */
export type Habit<T> = T | 'mixed' | undefined;

const EITHER_ORDER = /(?<![\d/-])(\d\d?)([-/])(\d\d?)\2\d{4}/;
const MONTHS = 12;

/** How a file writes numbers and dates, as shown by the cells that can be read in only one way. */
export class Habits {
  readonly #marks = new Evidence<Mark>();
  readonly #orders = new Evidence<DayOrder>();
  readonly #numbers: readonly Column[];
  readonly #dates: readonly Column[];
  #isSurveyed = false;

  constructor(
    columns: readonly Column[],
    private readonly allRows: () => AsyncIterable<readonly Row[]>,
    private readonly meter: Meter,
  ) {
    const holding = (test: (type: Type) => boolean): Column[] =>
      columns.filter(({ properties }) =>
        [...properties.values()].some(({ type, role }) => role !== 'id' && test(essenceOf(type))),
      );
    this.#numbers = holding(isNumeric);
    this.#dates = holding(({ kind }) => kind === 'date');
  }

  /** Looks through the whole file the first time that some rows need it, which most files never do. */
  async prepareFor(rows: readonly Row[]): Promise<void> {
    if (this.#isSurveyed || !rows.some((row) => this.#isInDoubt(row))) return;
    this.#isSurveyed = true;
    for await (const batch of this.allRows()) {
      await this.meter.breathe();
      this.meter.checkTime();
      for (const { cells } of batch) {
        for (const column of this.#numbers) this.#marks.note(column, markShownBy(cells[column.place] ?? ''));
        for (const column of this.#dates) this.#orders.note(column, orderShownBy(cells[column.place] ?? ''));
      }
    }
  }

  decimalMark(column: Column): Habit<Mark> {
    return this.#marks.about(column);
  }

  dayOrder(column: Column): Habit<DayOrder> {
    return this.#orders.about(column);
  }

  #isInDoubt({ cells }: Row): boolean {
    return (
      this.#numbers.some(({ place }) => mayHaveTwoReadings(cells[place] ?? '')) ||
      this.#dates.some(({ place }) => EITHER_ORDER.test(cells[place] ?? ''))
    );
  }
}

class Evidence<T> {
  readonly #inColumns = new Map<Column, Habit<T>>();
  #inFile: Habit<T>;

  note(column: Column, shown: T | undefined): void {
    if (shown === undefined) return;
    this.#inColumns.set(column, (this.#inColumns.get(column) ?? shown) === shown ? shown : 'mixed');
    this.#inFile = (this.#inFile ?? shown) === shown ? shown : 'mixed';
  }

  /** What the column shows, or else what the others do. */
  about(column: Column): Habit<T> {
    return this.#inColumns.get(column) ?? this.#inFile;
  }
}

export function isNumeric({ kind }: Type): boolean {
  return kind === 'integer' || kind === 'real' || kind === 'number' || kind === 'decimal';
}

function orderShownBy(cell: string): DayOrder | undefined {
  const [, first, , second] = EITHER_ORDER.exec(cell) ?? [];
  if (Number(first) > MONTHS) return Number(second) <= MONTHS ? 'day first' : undefined;
  return Number(second) > MONTHS ? 'month first' : undefined;
}

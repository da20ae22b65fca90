import type { Query } from '../../query/query.js';
import { briefValue } from '../../values/print.js';
import { essenceOf, membersOf, type Type } from '../../values/types.js';
import type { Destination } from '../destination.js';
import { give, type Draft, type Drafts } from '../draft.js';
import type { Text } from '../encoding.js';
import { located, unreadable } from '../faults.js';
import { noSuchProperty } from '../labels.js';
import { CellReader } from './cells.js';
import { unguarded } from './guard.js';
import { Habits } from './habits.js';
import { columnWithRole, type Column, type Header } from './header.js';
import { isEmptyText, rowsBelow, type Row } from './rows.js';

export function csvDrafts(query: Query, text: Text, header: Header, destination: Destination): Drafts {
  const rows = (): AsyncIterable<Row[]> => rowsBelow(header, text);
  const habits = new Habits(header.columns, rows, query.reader.meter);
  const table = new Table(query, header, habits, destination);
  return async function* () {
    for await (const batch of rows()) {
      query.reader.meter.checkTime();
      await habits.prepareFor(batch);
      yield batch.map((row) => table.draftOf(row));
    }
  };
}

/** Makes drafts of the rows below a header. */
class Table {
  /** By place, with gaps where the header has no label. */
  readonly #readers: (CellReader | undefined)[] = [];
  readonly #classColumn: Column | undefined;
  readonly #idColumn: Column | undefined;

  constructor(
    private readonly query: Query,
    private readonly header: Header,
    habits: Habits,
    private readonly destination: Destination,
  ) {
    const { manner, setting } = query;
    for (const column of header.columns)
      this.#readers[column.place] = new CellReader(column, header, habits, manner.conventions, setting.limits.nesting);
    [this.#classColumn, this.#idColumn] = [columnWithRole(header, 'class'), columnWithRole(header, 'id')];
  }

  draftOf(row: Row): Draft {
    const { number, cells } = row;
    let column = this.#classColumn;
    this.#checkShape(row);
    try {
      const definition = this.destination.classOf(column && unguarded(cells[column.place] ?? ''));
      const id = (this.#idColumn && cells[this.#idColumn.place]) || undefined;
      const draft = { row: number, class: definition, id, depth: 0, values: new Map() };
      for (const reader of this.#readers) {
        column = reader?.column;
        if (reader) this.#fill(draft, reader, row);
      }
      return draft;
    } catch (error) {
      throw located({ row: number, column: column?.label }, error);
    }
  }

  #fill(draft: Draft, reader: CellReader, row: Row): void {
    const { place, label, properties } = reader.column;
    const [cell = '', property] = [row.cells[place], properties.get(draft.class)];
    if (!property) {
      if (cell !== '') throw noSuchProperty([draft.class], label);
    } else if (property.role !== 'id' && property.role !== 'class') {
      const value = cell === '' ? this.#emptyValue(row, place, property.type) : reader.read(cell, property.type);
      if (value !== undefined) give(this.query.layout, draft, property, value, reader.conventions);
    }
  }

  /** `""` is empty text, except from a program that quotes every cell. */
  #emptyValue(row: Row, place: number, type: Type): '' | undefined {
    const { isQuoted, delimiter } = this.header;
    const takesText = membersOf(essenceOf(type)).some(({ kind }) => kind === 'text');
    return takesText && !isQuoted && isEmptyText(row, place, delimiter) ? '' : undefined;
  }

  #checkShape({ number: row, cells }: Row): void {
    const { columns, delimiter } = this.header;
    const stray = cells.findIndex((cell, place) => cell !== '' && !this.#readers[place]);
    if (stray >= 0) {
      const advice = stray < this.#readers.length ? '' : ` A cell that holds ${briefValue(delimiter)} needs quotes.`;
      throw unreadable(`${briefValue(cells[stray] ?? '')} is in a column with no header.${advice}`, {
        row,
        column: stray + 1,
      });
    }
    if (columns.length > 1 && columns.every(({ place, label }) => cells[place] === label))
      throw unreadable('It repeats the header, as if two files had been joined.', { row });
  }
}

import { pipeline, Readable } from 'node:stream';
import { CsvError, parse, type Options } from 'csv-parse';
import { BATCH_SIZE } from '../../store/batches.js';
import { MOST_ROW_BYTES } from '../draft.js';
import { partOf, type Text } from '../encoding.js';
import { unreadable } from '../faults.js';
import type { Header } from './header.js';

export interface Row {
  /** From 1, as a spreadsheet counts: skipped rows count, and line breaks within cells do not. */
  readonly number: number;
  readonly cells: readonly string[];
  /** As the file has it. */
  readonly raw: string;
}

interface Parsed {
  readonly record: string[];
  readonly raw: string;
}

/** The end of a DOS file, and of a table that was copied from Markdown. */
const END_MARKS = ['\x1a', '```'];
const AFTER_QUOTE = 'There is text after the closing quote. A quote within a quoted cell must be doubled.';
const CAUSES: Readonly<Record<string, string>> = {
  CSV_QUOTE_NOT_CLOSED: 'A quote opens here and is never closed, so the file may have been cut short.',
  CSV_MAX_RECORD_SIZE: `The row is past the limit of ${MOST_ROW_BYTES} bytes. A quote may have been left open.`,
};

/** Spaces around a cell are dropped unless they are within quotes. A quote in the middle of a cell is text. */
export function parserOptions(delimiter: string): Options {
  const lenient = { trim: true, relax_quotes: true, relax_column_count: true };
  return { ...lenient, delimiter, record_delimiter: ['\r\n', '\n', '\r'], max_record_size: MOST_ROW_BYTES };
}

/** The rows below the header that have anything in them, a batch at a time. */
export async function* rowsBelow(header: Header, text: Text): AsyncGenerator<Row[]> {
  // It begins at the header because the parser builds an error for every row whose length is not the first one's.
  const parser = parse({ ...parserOptions(header.delimiter), raw: true });
  pipeline(Readable.from(partOf(text, header.offset).chunks(), { objectMode: false }), parser, () => undefined);
  let number = header.row - 1;
  try {
    for await (const first of parser) {
      const rows: Row[] = [];
      for (
        let next = first as Parsed | null;
        next;
        next = rows.length < BATCH_SIZE ? (parser.read() as Parsed) : null
      ) {
        const { record: cells, raw } = next;
        if (++number > header.row && cells.some((cell) => cell !== '' && !END_MARKS.includes(cell)))
          rows.push({ number, cells, raw });
      }
      yield rows;
    }
  } catch (error) {
    throw error instanceof CsvError ? explain(error, header) : error;
  }
}

/** Whether a cell is written as `""`. Asking the parser about quotes makes it eight times slower. */
export function isEmptyText({ raw }: Row, place: number, delimiter: string): boolean {
  if (!raw.includes('""')) return false;
  const cells = raw.match(new RegExp(`(?: *(?:"[^"]*")+)?[^${delimiter}]*${delimiter}?`, 'g'));
  return cells?.[place]?.startsWith('""') === true;
}

function explain({ code, records, index }: CsvError, { row, columns }: Header): Error {
  const column = columns.find(({ place }) => place === index)?.label ?? Number(index) + 1;
  return unreadable(CAUSES[code] ?? AFTER_QUOTE, { row: row + Number(records), column });
}

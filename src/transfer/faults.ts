import { FileErrorCode } from '../documents/file-errors.js';
import { Unreadable } from '../documents/tree/tree.js';
import { ErrorCode, TellwireError } from '../values/errors.js';

/** A row of a table, a record of a list or a line of a text, from 1; and a column's header, or else its number. */
export interface Spot {
  readonly row: number;
  readonly column?: string | number | undefined;
}

const LONGEST_LABEL = 80;

/** `cause` is a whole sentence. */
export function unreadable(cause: string, spot?: Spot): TellwireError {
  if (spot) return faultAt(spot, new TellwireError(FileErrorCode.unusable, cause));
  return new TellwireError(FileErrorCode.unusable, `Can't import this. ${cause}`);
}

/** Words the complaint of a document's reader as an import's. */
export function readable<T>(read: () => T, row?: number): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Unreadable ? unreadable(error.message, row === undefined ? undefined : { row }) : error;
  }
}

export function wrongValue(cause: string): TellwireError {
  return new TellwireError(ErrorCode.cannotCoerce, cause);
}

/** Says where an error is, unless it says so already or is no fault of the content. */
export function located(spot: Spot, error: unknown): unknown {
  if (!(error instanceof TellwireError) || error.data?.row !== undefined) return error;
  return error.code === ErrorCode.timedOut || error.code === ErrorCode.failed ? error : faultAt(spot, error);
}

export function faultAt({ row, column }: Spot, { code, message, data }: TellwireError): TellwireError {
  if (column === undefined) return new TellwireError(code, `Can't import row ${row}. ${message}`, { ...data, row });
  const label = typeof column === 'string' ? column.slice(0, LONGEST_LABEL).replace(/\p{Cs}/gu, '\ufffd') : column;
  const where = `row ${row}, column ${JSON.stringify(label)}`;
  return new TellwireError(code, `Can't import ${where}. ${message}`, { ...data, row, column: label });
}

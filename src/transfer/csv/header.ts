import { CsvError, parse } from 'csv-parse/sync';
import type { Class, Property, Role } from '../../dictionary/dictionary.js';
import type { TellwireError } from '../../values/errors.js';
import { TermTable } from '../../values/terms.js';
import { headOf } from '../content.js';
import { noClass, type Destination } from '../destination.js';
import type { Text } from '../encoding.js';
import { faultAt, unreadable } from '../faults.js';
import { noSuchProperty, propertyLabelled } from '../labels.js';
import { unguarded } from './guard.js';
import { parserOptions } from './rows.js';

export interface Column {
  /** From 0. */
  readonly place: number;
  readonly label: string;
  /** What it stands for in each class that has such a property. */
  readonly properties: ReadonlyMap<Class, Property>;
}

export interface Header {
  readonly delimiter: string;
  readonly row: number;
  /** Where its row begins, in bytes. */
  readonly offset: number;
  /** Those that have a label. */
  readonly columns: readonly Column[];
  /** Whether its labels are in quotes, as they are from a program that quotes every cell. */
  readonly isQuoted: boolean;
}

const DELIMITERS = [',', ';', '\t'];
/** Excel's way of naming the delimiter. */
const SEPARATOR_LINE = /^"?sep=([,;\t|])"?[,;\t ]*[\r\n]/i;
const NO_HEADER = 'It has no header: a row whose cells name properties.';
const SEARCHED_BYTES = 256 * 1024;
const SEARCHED_ROWS = 1000;
/** Misspellings are costly to look for, so only this many rows and columns are tried. */
const NEAR_TOP = 10;

/** Finds the delimiter and the header together. Gives the fault, rather than throwing it, if there is no header. */
export async function findHeader(text: Text, { classes, usual }: Destination): Promise<Header | TellwireError> {
  const head = await headOf(text, SEARCHED_BYTES);
  const named = SEPARATOR_LINE.exec(head.toString('latin1', 0, 1024))?.[1];
  const candidates = (named ? [named] : DELIMITERS)
    .flatMap((delimiter) => candidatesIn(head, delimiter, classes))
    .sort((a, b) => a.row - b.row || countKnown(b) - countKnown(a));
  const header = candidates.find((each) => countKnown(each) === each.columns.length);
  const above = candidates.filter(({ row }) => row < (header?.row ?? Infinity));
  const scores = above.map((each) => likeness(each, classes));
  const likeliest = above[scores.indexOf(Math.max(...scores))];
  // A row of data may happen to name a property, and must not stand in for a header with a slip in it.
  const isFound = header && (!likeliest || countKnown(likeliest) <= header.columns.length);
  if (!usual && !columnWithRole(isFound ? header : likeliest, 'class')) return noClass();
  return isFound ? (repeatIn(header) ?? header) : faultOf(likeliest, classes);
}

export function columnWithRole(header: Header | undefined, wanted: Role): Column | undefined {
  return header?.columns.find(({ properties }) => [...properties.values()].some(({ role }) => role === wanted));
}

/** Why the row that is likeliest to be the header is not. One that names nothing is no header with a slip in it. */
function faultOf(likeliest: Header | undefined, classes: readonly Class[]): TellwireError {
  const column = likeliest?.columns.find(({ properties }) => properties.size === 0);
  if (!likeliest || !column) return unreadable(NO_HEADER);
  const unknown = noSuchProperty(classes, column.label);
  if (countKnown(likeliest) === 0 && !isNearMiss(likeliest, classes))
    return unreadable(`${NO_HEADER} ${unknown.message}`);
  return faultAt({ row: likeliest.row, column: column.label }, unknown);
}

/** The rows that have something in them, up to the first that could be the header. */
function candidatesIn(head: Buffer, delimiter: string, classes: readonly Class[]): Header[] {
  const candidates: Header[] = [];
  // Most cells name nothing, which one table tells sooner than each class's.
  const anyClass = { properties: new TermTable(classes.flatMap(({ properties }) => properties.all)) };
  let [row, offset] = [1, 0];
  while (offset < head.length && row <= SEARCHED_ROWS) {
    const { cells, bytes } = firstRowOf(head.subarray(offset), delimiter);
    const columns = cells.flatMap((cell, place) => {
      const label = cell.trim();
      return label ? columnOf(label, place, propertyLabelled(anyClass, unguarded(label)) ? classes : []) : [];
    });
    const candidate = { delimiter, row, offset, columns, isQuoted: head[offset] === 0x22 };
    if (columns.length > 0) candidates.push(candidate);
    if (columns.length > 0 && countKnown(candidate) === columns.length) break;
    [row, offset] = [row + 1, offset + bytes];
  }
  return candidates;
}

/** A title need not be good CSV, and no row is with the wrong delimiter: such a line counts as an empty row. */
function firstRowOf(text: Buffer, delimiter: string): { cells: string[]; bytes: number } {
  try {
    const options = { ...parserOptions(delimiter), to: 1, info: true };
    const [first] = parse(text, options) as unknown as { record: string[]; info: { bytes: number } }[];
    return { cells: first?.record ?? [], bytes: first?.info.bytes ?? text.length };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { cells: [], bytes: /^[^\r\n]*\r?\n?/.exec(text.toString('latin1'))?.[0].length ?? text.length };
  }
}

function columnOf(label: string, place: number, classes: readonly Class[]): Column {
  const properties = new Map<Class, Property>();
  for (const each of classes) {
    const property = propertyLabelled(each, unguarded(label));
    if (property) properties.set(each, property);
  }
  return { place, label, properties };
}

function countKnown({ columns }: Header): number {
  return columns.filter(({ properties }) => properties.size > 0).length;
}

/** How likely a row is to have been meant as the header: by its known labels, then by a near miss, then by width. */
function likeness(candidate: Header, classes: readonly Class[]): number {
  return countKnown(candidate) * 4 + Number(isNearMiss(candidate, classes)) * 2 + Number(candidate.columns.length > 1);
}

function isNearMiss({ row, columns }: Header, classes: readonly Class[]): boolean {
  // A label of a letter or two is near to `id`, whatever it is.
  const isNear = ({ label }: Column): boolean =>
    label.length > 2 && classes.some(({ properties }) => properties.suggest(label).length > 0);
  return row <= NEAR_TOP && columns.slice(0, NEAR_TOP).some(isNear);
}

function repeatIn({ row, columns }: Header): TellwireError | undefined {
  const places = new Map<Property, number>();
  for (const { place, label, properties } of columns) {
    for (const property of new Set(properties.values())) {
      const earlier = places.get(property);
      if (earlier !== undefined)
        return unreadable(`Columns ${earlier + 1} and ${place + 1} both give ${property.name}.`, {
          row,
          column: label,
        });
      places.set(property, place);
    }
  }
  return undefined;
}

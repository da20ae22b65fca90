import type { Key } from '../../store/keys.js';
import type { Journal } from '../journal.js';
import type { Fault } from './fault.js';

type RowOf = (object: Key) => number | undefined;

const imports = new WeakMap<Journal, readonly RowOf[]>();

/** Rules are checked when the step ends, so an import leaves word of which row each of its objects came from. */
export function noteRows(journal: Journal, rowOf: RowOf): void {
  imports.set(journal, [...(imports.get(journal) ?? []), rowOf]);
}

/** The faults with their rows, in the order of the file. */
export function withRows(journal: Journal, faults: readonly Fault[]): readonly Fault[] {
  const finders = imports.get(journal);
  if (!finders) return faults;
  return faults
    .map((fault) => ({ ...fault, row: finders.map((rowOf) => rowOf(fault.object)).find((row) => row !== undefined) }))
    .sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
}

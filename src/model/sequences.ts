import type { Column } from '../store/catalog.js';
import { readCounter, writeCounter } from '../store/counters.js';
import type { Cell } from '../store/sql.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Part } from './blueprint.js';
import type { Editor } from './editor.js';

export function sequenceCounter({ name }: Pick<Column, 'name'>): string {
  return `sequence ${name}`;
}

/** The first of the next `count` numbers. */
export async function takeNumbers({ step }: Editor, column: Column, count: number): Promise<number> {
  const last = (await readCounter(step.writer, sequenceCounter(column))) ?? 0;
  await writeCounter(step.writer, sequenceCounter(column), last + count);
  return last + 1;
}

/** Makes sure that no number up to this one is given from now on. */
export async function reachNumber({ step }: Editor, column: Column, number: number): Promise<void> {
  const last = (await readCounter(step.writer, sequenceCounter(column))) ?? 0;
  if (number > last) await writeCounter(step.writer, sequenceCounter(column), number);
}

/** A number may be chosen, as when data comes from elsewhere, so long as the sequence has not reached it. */
export async function claimNumber(
  { step }: Editor,
  { column, property }: Part,
  cell: Cell,
  objects: number,
): Promise<void> {
  const last = (await readCounter(step.writer, sequenceCounter(column))) ?? 0;
  if (typeof cell === 'number' && cell > last && objects === 1)
    return writeCounter(step.writer, sequenceCounter(column), cell);
  const message = `Can't set ${property.name}. Its numbers are never reused, so it takes one object and a number above ${last}.`;
  throw new TellwireError(ErrorCode.notWritable, message);
}

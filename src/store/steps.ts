import { readCounter, writeCounter } from './counters.js';
import type { Reader } from './reader.js';
import { raw, sql, type Sql } from './sql.js';
import type { Writer } from './writer.js';

const UNDO_DEPTH = 100;
export const KEPT_EVENTS = 10_000;
const TRIM_EVERY = 256;
/** No step up to this `seq` can be undone or redone, so trimming need not look at them again. */
const SETTLED_COUNTER = 'settled';
const APPEND_STEP = 'INSERT INTO step (state, event, reversal) VALUES (?, ?, ?)';

/** Whether a step can be undone, can be redone, or is only an event in the feed. */
export const StepState = { settled: 0, done: 1, undone: 2 } as const;
type State = (typeof StepState)[keyof typeof StepState];

/**
 * What takes a step back, as JSON. A long one is written in parts while the step runs, so that memory stays bounded.
 * The text is the numbers of the first and last part, if any, then a line break and the rest.
 */
export interface Reversal {
  readonly parts: readonly number[];
  readonly rest: string;
}

export interface StoredStep {
  readonly seq: number;
  readonly reversal: Reversal;
}

export type FeedEvent = readonly [seq: number, json: string];

/** Gives the step's `seq`. */
export async function appendStep(writer: Writer, event: string, reversal?: Reversal): Promise<number> {
  const state = reversal ? StepState.done : StepState.settled;
  const seq = await writer.insert({ text: APPEND_STEP, params: [state, event, reversal ? encode(reversal) : null] });
  if (seq % TRIM_EVERY === 0 || reversal?.parts.length) await trimSteps(writer, seq);
  return seq;
}

export function appendPart(writer: Writer, json: string): Promise<number> {
  return writer.insert(sql`INSERT INTO step_part (reversal) VALUES (${json})`);
}

export async function readPart(reader: Reader, number: number): Promise<string> {
  const [json] = await reader.cells(sql`SELECT reversal FROM step_part WHERE number = ${number}`);
  return json as string;
}

async function dropParts(writer: Writer, { parts }: Reversal): Promise<void> {
  const [first] = parts;
  if (first === undefined) return;
  await writer.run(sql`DELETE FROM step_part WHERE number >= ${first} AND number < ${first + parts.length}`);
}

/** The step that undo, or redo, would take next. */
export async function nextStep(writer: Writer, direction: 'undo' | 'redo'): Promise<StoredStep | undefined> {
  const [lastDone] = await writer.cells(
    sql`SELECT seq FROM step WHERE state = ${StepState.done} ORDER BY seq DESC LIMIT 1`,
  );
  // Steps that were undone before a later change can never be redone. Noticing that here spares every write the work.
  await settle(writer, sql`state = ${StepState.undone} AND seq < ${lastDone ?? 0}`);
  await keepUndoDepth(writer);
  const wanted = direction === 'undo' ? sql`seq = ${lastDone ?? 0}` : sql`state = ${StepState.undone}`;
  const [step] = await writer.rows(sql`SELECT seq, reversal FROM step WHERE ${wanted} ORDER BY seq LIMIT 1`);
  return step && { seq: step[0] as number, reversal: decodeReversal(step[1] as string) };
}

/** Records that a step has been undone or redone, and what would take that back. */
export async function turnStep(writer: Writer, step: StoredStep, state: State, reversal: Reversal): Promise<void> {
  await dropParts(writer, step.reversal);
  await writer.run(sql`UPDATE step SET state = ${state}, reversal = ${encode(reversal)} WHERE seq = ${step.seq}`);
}

export function clearUndo(writer: Writer): Promise<void> {
  return settle(writer, raw('TRUE'));
}

export async function lastSeq(reader: Reader): Promise<number> {
  const [seq] = await reader.cells(raw('SELECT max(seq) FROM step'));
  return (seq as number | null) ?? 0;
}

/** The next events after `since`, as many as fit in a modest message queue. Undefined if some are no longer kept. */
export async function eventsAfter(reader: Reader, since: number): Promise<FeedEvent[] | undefined> {
  const rows = await reader.rows(sql`SELECT seq, event FROM step WHERE seq > ${since} ORDER BY seq LIMIT 64`);
  const events = rows as unknown as FeedEvent[];
  return events.every(([seq], n) => seq === since + n + 1) ? events : undefined;
}

/** Whether every event after `since` is still kept. */
export async function isKept(reader: Reader, since: number): Promise<boolean> {
  const [count] = await reader.cells(sql`SELECT count(*) FROM step WHERE seq > ${since}`);
  return count === (await lastSeq(reader)) - since;
}

async function trimSteps(writer: Writer, seq: number): Promise<void> {
  await keepUndoDepth(writer);
  await writer.run(sql`DELETE FROM step WHERE seq <= ${seq - KEPT_EVENTS} AND state = ${StepState.settled}`);
}

async function keepUndoDepth(writer: Writer): Promise<void> {
  const [newestTooOld] = await writer.cells(
    sql`SELECT seq FROM step WHERE state = ${StepState.done} ORDER BY seq DESC LIMIT 1 OFFSET ${raw(UNDO_DEPTH)}`,
  );
  if (newestTooOld === undefined) return;
  await settle(writer, sql`seq <= ${newestTooOld}`);
  await writeCounter(writer, SETTLED_COUNTER, newestTooOld as number);
}

/** Leaves steps in the feed, but frees what would take them back. */
async function settle(writer: Writer, which: Sql): Promise<void> {
  const steps = sql`seq > ${(await readCounter(writer, SETTLED_COUNTER)) ?? 0} AND ${which} AND state <> ${raw(StepState.settled)}`;
  const spans = await writer.cells(
    sql`SELECT substr(reversal, 1, 40) FROM step WHERE ${steps} AND EXISTS (SELECT 1 FROM step_part)`,
  );
  for (const span of spans) await dropParts(writer, decodeReversal(span as string));
  await writer.run(sql`UPDATE step SET state = ${StepState.settled}, reversal = NULL WHERE ${steps}`);
}

function encode({ parts, rest }: Reversal): string {
  return parts.length > 0 ? `${parts[0]} ${parts.at(-1)}\n${rest}` : `\n${rest}`;
}

export function decodeReversal(text: string): Reversal {
  const end = text.indexOf('\n');
  const [first = 0, last = -1] = end > 0 ? text.slice(0, end).split(' ').map(Number) : [];
  return { parts: Array.from({ length: last - first + 1 }, (_, n) => first + n), rest: text.slice(end + 1) };
}

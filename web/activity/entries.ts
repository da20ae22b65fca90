import type { FeedEvent } from 'tellwire/client';
import { toWire } from '../../src/specifiers/chains/wire.js';
import { printValue } from '../../src/values/print.js';
import type { Change } from '../model/changes.js';
import type { StepScript } from './step-script.js';

interface Arrival {
  /** A `seq` may come again if the server changes its store. */
  readonly id: number;
  /** When it came. The feed has no times, so this is unknown for what was there before the page. */
  readonly time: Date | undefined;
}

export interface Step extends Arrival {
  readonly kind: 'step';
  readonly seq: number;
  readonly changes: readonly Change[];
  /** How many more changes it had. */
  readonly omitted: number;
  /** Whether it is to be written as a script. Part of a step never is: that would make something that never was. */
  readonly wanted: boolean;
  /** Set once its objects have been read. */
  readonly written?: { readonly script: StepScript; readonly names: ReadonlyMap<string, string | undefined> };
  /** Why they could not be. */
  readonly failure?: string;
}

export type Entry =
  | Step
  | (Arrival & { readonly kind: 'event'; readonly seq: number; readonly name: string; readonly value: string })
  /** Some steps were no longer kept when the page came back for them. */
  | (Arrival & { readonly kind: 'gap' });

export const MOST_CHANGES = 1000;
/** Reading a larger step's objects is work for the server, so it waits for the user to ask. */
const MOST_READ_UNASKED = 100;
const LONGEST_VALUE = 2000;

export function entryOf(event: FeedEvent, arrival: Arrival): Entry {
  const { seq, name, changes = [], truncated = 0 } = event;
  if (name !== undefined) {
    const value = printValue(toWire(event.value));
    return { ...arrival, kind: 'event', seq, name, value: cut(value) };
  }
  const kept = changes.slice(0, MOST_CHANGES).map((change) => toWire(change) as Change);
  const omitted = truncated + changes.length - kept.length;
  return {
    ...arrival,
    kind: 'step',
    seq,
    changes: kept,
    omitted,
    wanted: omitted === 0 && kept.length <= MOST_READ_UNASKED,
  };
}

function cut(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

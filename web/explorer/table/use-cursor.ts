import { useEffect, useEffectEvent, useRef } from 'react';
import { messageOf } from '../../../src/values/errors.js';
import type { Reference } from '../../../src/values/value.js';
import { keyOf } from '../../model/targets.js';
import { rowOf, type Members, type Rows } from '../collection/members.js';
import { useExplorer } from '../context.js';
import { fetchBetween, fetchedBetween, fetchedRowOf } from './ranges.js';
import type { Viewport } from './viewport.js';

interface Setting {
  readonly members: Members;
  readonly count: number;
  readonly rows: Rows | undefined;
  readonly viewport: Viewport;
  readonly selection: readonly Reference[];
  readonly onSelect: (objects: readonly Reference[]) => void;
}

/** With `extend`, all the rows from the one that was selected first are selected too. */
interface Manner {
  readonly extend?: boolean;
}

export interface Cursor {
  /** The row of the object that was selected last, if it is among those that have been fetched. */
  readonly row: number | undefined;
  readonly goTo: (row: number, manner?: Manner) => void;
  readonly goBy: (rows: number, manner?: Manner) => void;
  readonly selectAll: () => void;
}

/** Moves the selection by row numbers, also to rows that have not been fetched, and brings it into view. */
export function useCursor({ members, count, rows, viewport, selection, onSelect }: Setting): Cursor {
  const { source, tell } = useExplorer();
  const selected = selection.at(-1);
  const key = selected && keyOf(selected);
  const row = selected && fetchedRowOf(rows, selected);
  /** Where the selection was last seen. It outlasts scrolling away, and the deletion of the object. */
  const last = useRef<number>(undefined);
  /** Stands for the rows that are being fetched, to be selected. */
  const awaited = useRef<object>(undefined);

  useEffect(() => {
    if (row !== undefined) last.current = row;
  }, [row]);

  const membersKey = JSON.stringify(members);
  // Until the rows of a new filter or order come, the old ones stand in.
  const hasRows = count > 0 && JSON.stringify(rows?.members) === membersKey;
  const seek = useEffectEvent(async () => row ?? (selected && (await rowOf(source, members, selected))));
  const reveal = useEffectEvent((found: number) => viewport.reveal((last.current = found)));
  useEffect(() => {
    if (!hasRows) return undefined;
    let wanted = true;
    // An object can be selected and yet be filtered out.
    void seek()
      .catch(() => undefined)
      .then((found) => wanted && found !== undefined && awaited.current === undefined && reveal(found));
    return () => void (wanted = false);
  }, [key, hasRows]);

  /** Selects the rows from one to another, in that order, and fetches them if need be. */
  function span(from: number | Promise<number>, to: number): void {
    const turn = (awaited.current = {});
    const arrive = (objects?: readonly Reference[]): void => {
      if (awaited.current !== turn) return;
      awaited.current = undefined;
      if (objects?.length) onSelect(objects);
    };
    const fetched = typeof from === 'number' && fetchedBetween(rows, from, to);
    if (fetched) return arrive(fetched);
    Promise.resolve(from)
      .then((first) => fetchBetween(source, members, first, to))
      .then(arrive, (error: unknown) => {
        arrive();
        tell({ text: messageOf(error), failed: true });
      });
  }

  function goTo(wanted: number, { extend = false } = {}): void {
    if (count === 0) return;
    const target = Math.min(Math.max(wanted, 0), count - 1);
    const anchor = extend ? selection[0] : undefined;
    viewport.reveal((last.current = target));
    span(anchor ? (fetchedRowOf(rows, anchor) ?? rowOf(source, members, anchor).catch(() => target)) : target, target);
  }

  function goBy(step: number, manner?: Manner): void {
    const isPlaced = selected !== undefined || awaited.current !== undefined;
    goTo((last.current ?? viewport.firstRow) + (isPlaced ? step : 0), manner);
  }

  return { row, goTo, goBy, selectAll: () => void (count > 0 && span(0, count - 1)) };
}

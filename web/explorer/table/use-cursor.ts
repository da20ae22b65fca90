import { useEffect, useEffectEvent, useRef } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { keyOf, referenceIn } from '../../model/targets.js';
import { memberAt, rowOf, type Members, type Rows } from '../collection/members.js';
import { useExplorer } from '../context.js';
import type { Viewport } from './viewport.js';

interface Setting {
  readonly members: Members;
  readonly count: number;
  readonly rows: Rows | undefined;
  readonly viewport: Viewport;
  readonly selected: Reference | undefined;
  readonly onSelect: (object: Reference) => void;
}

export interface Cursor {
  /** The selected object's row, if it is among those that have been fetched. */
  readonly row: number | undefined;
  readonly goTo: (row: number) => void;
  readonly goBy: (rows: number) => void;
}

/** Moves the selection by row numbers, also to rows that have not been fetched, and brings it into view. */
export function useCursor({ members, count, rows, viewport, selected, onSelect }: Setting): Cursor {
  const { source } = useExplorer();
  const key = selected && keyOf(selected);
  const place = rows?.records.findIndex((record) => keyOf(referenceIn(record)) === key) ?? -1;
  const row = rows && place >= 0 ? rows.offset + place : undefined;
  /** Where the selection was last seen. It outlasts scrolling away, and the deletion of the object. */
  const last = useRef<number>(undefined);
  /** The row that is being fetched, to be selected. */
  const awaited = useRef<number>(undefined);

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

  function goTo(wanted: number): void {
    if (count === 0) return;
    const target = Math.min(Math.max(wanted, 0), count - 1);
    const record = rows?.records[target - rows.offset];
    viewport.reveal((last.current = target));
    awaited.current = record ? undefined : target;
    if (record) return onSelect(referenceIn(record));
    const arrive = (object?: Reference): void => {
      if (awaited.current !== target) return;
      awaited.current = undefined;
      if (object) onSelect(object);
    };
    memberAt(source, members, target).then(arrive, () => arrive());
  }

  function goBy(step: number): void {
    if (selected || awaited.current !== undefined) goTo((last.current ?? viewport.firstRow) + step);
    else goTo(last.current ?? viewport.firstRow);
  }

  return { row, goTo, goBy };
}

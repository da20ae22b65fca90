import { useId, useLayoutEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { KeyboardEvent, ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { heading } from '../../model/wording.js';
import { obey } from '../../parts/keys.js';
import { navigate } from '../../shell/address.js';
import { elementsOf } from '../classes.js';
import { membersAt, rowsOf } from '../collection/members.js';
import { select, selectedAt, selectionAt } from '../collection/selection.js';
import type { Actions } from '../collection/use-actions.js';
import { useCanChange, useExplorer } from '../context.js';
import { useLive } from '../live/use-live.js';
import { hrefOfPlace, hrefOfTrail, type Place } from '../place.js';
import { Body } from './body.js';
import { editingKeys, travellingKeys } from './chords.js';
import { columnsOf } from './columns.js';
import { Header } from './header.js';
import './table.css';
import { useCursor } from './use-cursor.js';
import { useWidths } from './use-widths.js';
import { Viewport } from './viewport.js';

interface Props {
  readonly place: Place;
  readonly count: number;
  readonly actions: Actions;
  readonly onRevise: (changes: Partial<Place>) => void;
  /** Asks for the focus to go to the inspector. */
  readonly onInspect: () => void;
}

/** Draws and fetches only the rows that are in view, and a few on either side. */
export function Table({ place, count, actions, onRevise, onInspect }: Props): ReactNode {
  const { lexicon } = useExplorer();
  const canChange = useCanChange();
  const id = useId();
  const { kind, trail, selected, order } = place;
  const inApplication = trail.length === 0;
  const columns = useMemo(() => columnsOf(lexicon, kind, inApplication), [lexicon, kind, inApplication]);
  const members = membersAt(place);
  const membersKey = JSON.stringify(members);

  const [viewport] = useState(() => new Viewport());
  const [attach] = useState(() => viewport.attach);
  useLayoutEffect(() => viewport.setCount(count), [viewport, count]);
  useLayoutEffect(() => viewport.reveal(0), [viewport, membersKey]);
  const frame = useSyncExternalStore(viewport.subscribe, viewport.frame);

  const stretch = { offset: frame.start, limit: frame.end - frame.start, properties: columns.map(({ name }) => name) };
  const { answer: rows, error, current } = useLive(rowsOf, { ...members, ...stretch });
  const fault = error?.message ?? rows?.fault;
  const widths = useWidths(columns, rows);

  const [selection, target] = [selectedAt(place), selectionAt(place)];
  const onSelect = (objects: readonly Reference[]): void => select(place, objects);
  const cursor = useCursor({ members, count, rows, viewport, selection, onSelect });
  const isCursorDrawn = cursor.row !== undefined && cursor.row >= frame.start && cursor.row < frame.end;

  function descend(object: Reference | undefined): void {
    const [inner] = object ? elementsOf(lexicon, object.$element) : [];
    if (object && inner) navigate(hrefOfPlace({ trail: [...trail, { ...object, $element: kind.name }], kind: inner }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    obey(event, {
      ...travellingKeys(cursor, viewport),
      ...(target && canChange && editingKeys(target, actions, cursor, viewport)),
      Enter: onInspect,
      Escape: () => onSelect([]),
      'Command+ArrowDown': () => descend(selected),
      'Command+ArrowUp': () => navigate(hrefOfTrail(lexicon, trail) ?? location.hash),
    });
  }

  return (
    <>
      <div
        ref={attach}
        className="table"
        style={widths}
        role="grid"
        tabIndex={0}
        aria-label={heading(kind.plural)}
        aria-rowcount={count + 1}
        aria-multiselectable
        aria-busy={!current}
        aria-activedescendant={isCursorDrawn ? id + cursor.row : undefined}
        onKeyDown={onKeyDown}
      >
        <Header columns={columns} order={order} onSort={(chosen) => onRevise({ order: chosen })} />
        <Body
          {...{ id, frame, count, columns, rows, selection, onSelect }}
          onExtend={(row) => cursor.goTo(row, { extend: true })}
          draggable={canChange && !order}
          onMove={actions.move}
          onOpen={descend}
        />
      </div>
      {fault !== undefined && (
        <p className="table-fault problem" role="alert">
          {fault}
        </p>
      )}
    </>
  );
}

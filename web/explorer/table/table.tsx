import {
  useId,
  useLayoutEffect,
  useMemo,
  useState,
  useSyncExternalStore,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import type { Reference } from '../../../src/values/value.js';
import { navigate } from '../../shell/address.js';
import { elementsOf } from '../classes.js';
import { membersAt, rowsOf } from '../collection/members.js';
import type { Side } from '../collection/reorder.js';
import type { Actions } from '../collection/use-actions.js';
import { useCanChange, useExplorer } from '../context.js';
import { obey } from '../keys.js';
import { useLive } from '../live/use-live.js';
import { keyOf, referenceIn } from '../objects.js';
import { hrefOfPlace, type Place } from '../place.js';
import { heading } from '../wording.js';
import { columnsOf, type Column } from './columns.js';
import { Header } from './header.js';
import { Row } from './row.js';
import './table.css';
import { useCursor } from './use-cursor.js';
import { useDragging } from './use-dragging.js';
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
  const isTop = trail.length === 0;
  const columns = useMemo(() => columnsOf(lexicon, kind, isTop), [lexicon, kind, isTop]);

  const [viewport] = useState(() => new Viewport());
  useLayoutEffect(() => viewport.setCount(count), [viewport, count]);
  const { start, end, top, height } = useSyncExternalStore(viewport.subscribe, viewport.frame);

  const members = membersAt(place);
  const properties = columns.map(({ name }) => name);
  const fetched = useLive(rowsOf, { ...members, offset: start, limit: end - start, properties });
  const rows = fetched.answer;
  const fault = fetched.error?.message ?? rows?.fault;

  const onSelect = (object: Reference | undefined): void => onRevise({ selected: object });
  const cursor = useCursor({ members, count, rows, viewport, selected, onSelect });
  const objectAt = (target: EventTarget): Reference | undefined => {
    const row = target instanceof Element && target.closest('[role=row]')?.ariaRowIndex;
    const record = row ? rows?.records[Number(row) - 2 - rows.offset] : undefined;
    return record && referenceIn(record);
  };
  const { drop, handlers } = useDragging(objectAt, actions.move);

  function descend(object: Reference | undefined): void {
    const [inner] = object ? elementsOf(lexicon, object.$element) : [];
    if (object && inner) navigate(hrefOfPlace({ trail: [...trail, { ...object, $element: kind.name }], kind: inner }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    obey(event, {
      ArrowUp: () => cursor.goBy(-1),
      ArrowDown: () => cursor.goBy(1),
      PageUp: () => cursor.goBy(-viewport.rowsInView),
      PageDown: () => cursor.goBy(viewport.rowsInView),
      Home: () => cursor.goTo(0),
      End: () => cursor.goTo(count - 1),
      Enter: onInspect,
      Escape: () => onSelect(undefined),
      'Command+ArrowDown': () => descend(selected),
      ...(selected && canChange && editingKeys(selected)),
    });
  }

  function editingKeys(object: Reference): Record<string, () => void> {
    const move = (side: Side, step: number) => () => {
      actions.move(object, side);
      if (cursor.row !== undefined) viewport.reveal(cursor.row + step);
    };
    const remove = (): void => actions.open({ dialog: 'delete', object });
    return {
      'Alt+ArrowUp': move('before', -1),
      'Alt+ArrowDown': move('after', 1),
      'Command+D': () => actions.duplicate(object),
      Delete: remove,
      Backspace: remove,
    };
  }

  const drawn = Array.from({ length: Math.max(Math.min(end, count) - start, 0) }, (_, n) => start + n);
  return (
    <>
      <div
        ref={viewport.attach}
        className="table"
        style={gridOf(columns)}
        role="grid"
        tabIndex={0}
        aria-label={heading(kind.plural)}
        aria-rowcount={count + 1}
        aria-busy={!fetched.current}
        aria-activedescendant={cursor.row !== undefined && drawn.includes(cursor.row) ? id + cursor.row : undefined}
        onKeyDown={onKeyDown}
      >
        <Header columns={columns} order={order} onSort={(chosen) => onRevise({ order: chosen })} />
        <div className="table-body" role="presentation" style={{ height }}>
          <div
            role="rowgroup"
            style={{ top }}
            onClick={({ target }) => onSelect(objectAt(target))}
            onDoubleClick={({ target }) => descend(objectAt(target))}
            {...handlers}
          >
            {drawn.map((row) => {
              const record = rows?.records[row - rows.offset];
              const isAnchor = drop && record && keyOf(drop.anchor) === keyOf(referenceIn(record));
              return (
                <Row
                  key={row}
                  id={id + row}
                  {...{ row, record, columns }}
                  names={rows?.names}
                  selected={row === cursor.row}
                  draggable={canChange && !order}
                  drop={isAnchor ? drop.side : undefined}
                />
              );
            })}
          </div>
        </div>
      </div>
      {fault !== undefined && (
        <p className="table-fault problem" role="alert">
          {fault}
        </p>
      )}
    </>
  );
}

/** Spare width goes to the columns of text or, if there are none, stays at the end. */
function gridOf(columns: readonly Column[]): CSSProperties {
  const tracks = columns.map(({ width, shape }) =>
    shape.kind === 'text' ? `minmax(${width}rem, 1fr)` : `${width}rem`,
  );
  const least = columns.reduce((sum, { width }) => sum + width, 0);
  return { '--columns': tracks.join(' '), '--least-width': `${least}rem` } as CSSProperties;
}

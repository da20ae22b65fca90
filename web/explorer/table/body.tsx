import type { ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { referenceIn } from '../../model/targets.js';
import type { Rows } from '../collection/members.js';
import type { Actions } from '../collection/use-actions.js';
import type { Column } from './columns.js';
import { Row } from './row.js';
import { useDragging } from './use-dragging.js';
import type { Frame } from './viewport.js';

interface Props {
  /** What each row's id begins with. */
  readonly id: string;
  readonly frame: Frame;
  readonly count: number;
  readonly columns: readonly Column[];
  readonly rows: Rows | undefined;
  readonly selectedRow: number | undefined;
  readonly draggable: boolean;
  readonly onMove: Actions['move'];
  readonly onSelect: (object: Reference | undefined) => void;
  readonly onOpen: (object: Reference | undefined) => void;
}

export function Body(props: Props): ReactNode {
  const { id, frame, count, columns, rows, selectedRow, draggable, onMove, onSelect, onOpen } = props;
  const { start, end, top, height } = frame;
  const { drop, handlers } = useDragging(objectAt, onMove);

  function objectAt(target: EventTarget): Reference | undefined {
    const row = target instanceof Element ? target.closest<HTMLElement>('[data-row]')?.dataset.row : undefined;
    const record = rows?.records[Number(row) - rows.offset];
    return record && referenceIn(record);
  }

  return (
    <div className="table-body" role="presentation" style={{ height }}>
      <div
        role="rowgroup"
        style={{ top }}
        onClick={({ target }) => onSelect(objectAt(target))}
        onDoubleClick={({ target }) => onOpen(objectAt(target))}
        {...handlers}
      >
        {Array.from({ length: Math.min(end, count) - start }, (_, place) => {
          const row = start + place;
          const record = rows?.records[row - rows.offset];
          return (
            <Row
              key={row}
              id={id + row}
              {...{ row, record, columns, draggable }}
              names={rows?.names}
              selected={row === selectedRow}
              drop={drop && drop.anchor.id === record?.id ? drop.side : undefined}
            />
          );
        })}
      </div>
    </div>
  );
}

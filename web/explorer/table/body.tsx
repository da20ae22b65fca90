import type { MouseEvent, ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { keyOf, referenceIn } from '../../model/targets.js';
import type { Rows } from '../collection/members.js';
import { toggled } from '../collection/selection.js';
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
  readonly selection: readonly Reference[];
  readonly draggable: boolean;
  readonly onMove: Actions['move'];
  readonly onSelect: (objects: readonly Reference[]) => void;
  readonly onExtend: (row: number) => void;
  readonly onOpen: (object: Reference | undefined) => void;
}

export function Body(props: Props): ReactNode {
  const { id, frame, count, columns, rows, selection, draggable, onMove, onSelect, onExtend, onOpen } = props;
  const { start, end, top, height } = frame;
  const { drop, handlers } = useDragging(objectAt, onMove);
  const selectedKeys = new Set(selection.map(keyOf));

  function objectAt(target: EventTarget): Reference | undefined {
    const record = rows?.records[rowAt(target) - rows.offset];
    return record && referenceIn(record);
  }

  function onClick({ target, shiftKey, metaKey, ctrlKey }: MouseEvent): void {
    const object = objectAt(target);
    if (!object) return;
    if (shiftKey) onExtend(rowAt(target));
    else onSelect(metaKey || ctrlKey ? toggled(selection, object) : [object]);
  }

  return (
    <div className="table-body" role="presentation" style={{ height }}>
      <div
        role="rowgroup"
        style={{ top }}
        onClick={onClick}
        onDoubleClick={({ target, shiftKey, metaKey, ctrlKey }) =>
          shiftKey || metaKey || ctrlKey || onOpen(objectAt(target))
        }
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
              selected={record !== undefined && selectedKeys.has(keyOf(referenceIn(record)))}
              drop={drop && drop.anchor.id === record?.id ? drop.side : undefined}
            />
          );
        })}
      </div>
    </div>
  );
}

/** NaN outside the rows. */
function rowAt(target: EventTarget): number {
  return Number(target instanceof Element ? target.closest<HTMLElement>('[data-row]')?.dataset.row : undefined);
}

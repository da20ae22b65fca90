import { Check } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { ValueRecord } from '../../../src/values/value.js';
import { anonymous, referenceIn } from '../../model/targets.js';
import type { Side } from '../collection/reorder.js';
import type { Names } from '../objects.js';
import { cellText, type Column } from './columns.js';

interface Props {
  readonly id: string;
  readonly row: number;
  /** Undefined until it has been fetched. */
  readonly record: ValueRecord | undefined;
  readonly columns: readonly Column[];
  readonly names: Names | undefined;
  readonly selected: boolean;
  readonly draggable: boolean;
  readonly drop: Side | undefined;
}

export const Row = memo(function Row(props: Props): ReactNode {
  const { id, row, record, columns, names, selected, draggable, drop } = props;
  return (
    <div
      id={id}
      className={row % 2 === 0 ? 'table-row' : 'table-row table-stripe'}
      role="row"
      aria-rowindex={row + 2}
      aria-selected={selected}
      draggable={draggable}
      data-row={row}
      data-drop={drop}
    >
      {record ? (
        columns.map((column, place) => <Cell key={column.name} {...{ column, record, names }} isFirst={place === 0} />)
      ) : (
        <div role="gridcell" className="table-awaited" aria-label="Loading" />
      )}
    </div>
  );
});

interface CellProps {
  readonly column: Column;
  readonly record: ValueRecord;
  readonly names: Names | undefined;
  readonly isFirst: boolean;
}

function Cell({ column, record, names, isFirst }: CellProps): ReactNode {
  const { name, look } = column;
  const text = cellText(column, record, names);
  if (look === 'mark') {
    return (
      <div role="gridcell" data-look={look} aria-label={text}>
        {record[name] === true && <Check aria-hidden />}
      </div>
    );
  }
  return (
    <div role="gridcell" data-look={look} title={text}>
      {text || (isFirst && <i className="table-anonymous">{anonymous(referenceIn(record))}</i>)}
    </div>
  );
}

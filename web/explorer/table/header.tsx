import { ChevronDown, ChevronUp } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { heading } from '../../model/wording.js';
import { obey } from '../../parts/keys.js';
import type { Order } from '../place.js';
import type { Column } from './columns.js';

interface Props {
  readonly columns: readonly Column[];
  readonly order: Order | undefined;
  readonly onSort: (order: Order | undefined) => void;
}

/** The headings are one stop for Tab, and the arrow keys go between them. */
export function Header({ columns, order, onSort }: Props): ReactNode {
  const [stop, setStop] = useState(columns.find(({ sortable }) => sortable)?.name);
  return (
    <div className="table-header" role="row" aria-rowindex={1} onKeyDown={moveFocus}>
      {columns.map(({ name, look, sortable }) => {
        const sort = order?.key !== name ? undefined : order.descending ? 'descending' : 'ascending';
        const next = sort === 'descending' ? undefined : { key: name, descending: sort === 'ascending' };
        const title = <span className="truncated">{heading(name)}</span>;
        return (
          <div key={name} role="columnheader" aria-sort={sort} data-look={look}>
            {sortable ? (
              <button tabIndex={name === stop ? 0 : -1} onFocus={() => setStop(name)} onClick={() => onSort(next)}>
                {title}
                {sort === 'ascending' && <ChevronUp aria-hidden />}
                {sort === 'descending' && <ChevronDown aria-hidden />}
              </button>
            ) : (
              <div>{title}</div>
            )}
          </div>
        );
      })}
    </div>
  );
}

function moveFocus(event: KeyboardEvent): void {
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const place = buttons.findIndex((button) => button === event.target);
  obey(event, { ArrowLeft: () => buttons[place - 1]?.focus(), ArrowRight: () => buttons[place + 1]?.focus() });
}

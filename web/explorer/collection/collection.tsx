import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { navigate } from '../../shell/address.js';
import { countOf, useLive } from '../live/use-live.js';
import { Inspector } from '../object/inspector.js';
import { NoSelection } from '../object/no-selection.js';
import { Table } from '../table/table.js';
import { hrefOfPlace, type Place } from '../place.js';
import { ActionDialog } from './action-dialog.js';
import './collection.css';
import { FilterBar } from './filter-bar.js';
import { membersAt } from './members.js';
import { NoMembers } from './no-members.js';
import { ObjectActions } from './object-actions.js';
import { isSingle, select, selectionAt } from './selection.js';
import { Several } from './several.js';
import { Toolbar } from './toolbar.js';
import { useActions } from './use-actions.js';

/** A table of one container's elements of one class, beside an inspector for the one that is selected. */
export function Collection({ place }: { place: Place }): ReactNode {
  const { trail, selected, conditions = [] } = place;
  const members = membersAt(place);
  const { answer: count, error, current } = useLive(countOf, members.target);
  const { actions, opened, close } = useActions(place);
  const element = useRef<HTMLDivElement>(null);
  const isEmpty = error !== undefined || (count === 0 && current);
  const selection = selectionAt(place);
  const deselect = (): void => select(place, []);
  const inspect = (): void =>
    element.current?.querySelector<HTMLElement>('.fields :enabled, .inspector-body[tabindex]')?.focus();
  const revise = (changes: Partial<Place>): void => navigate(hrefOfPlace({ ...place, ...changes }), { replace: true });

  /** A field with something to drop keeps Escape to itself, and a dialog closes on it. */
  function leaveInspector({ key, target, nativeEvent }: KeyboardEvent): void {
    if (key !== 'Escape' || nativeEvent.isComposing || (target as Element).closest('dialog')) return;
    element.current?.querySelector<HTMLElement>('[role=grid]')?.focus();
  }

  // The link or button that led here may have gone, and the keyboard's place with it.
  useEffect(() => {
    const isAdrift = document.activeElement === document.body && navigator.userActivation.hasBeenActive;
    if (isAdrift) element.current?.querySelector<HTMLElement>('[role=grid], .empty-state button')?.focus();
  }, [selected?.id, opened, isEmpty, conditions.length]);

  return (
    <div ref={element} className="collection" data-selected={selected !== undefined}>
      <div className="collection-members">
        <Toolbar place={place} count={count} actions={actions} onRevise={revise} />
        {conditions.length > 0 && <FilterBar place={place} onRevise={revise} />}
        {isEmpty ? (
          <NoMembers place={place} error={error} actions={actions} onRevise={revise} />
        ) : (
          <Table place={place} count={count ?? 0} actions={actions} onRevise={revise} onInspect={inspect} />
        )}
      </div>
      <section className="collection-aside" aria-label="Inspector" onKeyDown={leaveInspector}>
        {selection && !isSingle(selection) ? (
          <Several selection={selection} actions={actions} onClose={deselect} />
        ) : selected ? (
          <Inspector
            target={selected}
            trail={[...trail, selected]}
            actions={(object, owner) => <ObjectActions {...{ place, object, owner, actions }} />}
            onClose={deselect}
          />
        ) : (
          <NoSelection kind={place.kind} specifier={members.target} hasRows={!isEmpty} />
        )}
      </section>
      {opened && <ActionDialog place={place} opened={opened} onClose={close} />}
    </div>
  );
}

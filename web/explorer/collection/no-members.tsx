import { Inbox, Plus, SearchX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../parts/button.js';
import { EmptyState } from '../../parts/empty-state.js';
import { useSession } from '../../shell/session.js';
import { useCanChange } from '../context.js';
import type { Place } from '../place.js';
import { membersAt } from './members.js';
import type { Actions } from './use-actions.js';

interface Props {
  readonly place: Place;
  readonly error: Error | undefined;
  readonly actions: Actions;
  readonly onRevise: (changes: Partial<Place>) => void;
}

export function NoMembers({ place, error, actions, onRevise }: Props): ReactNode {
  const { readOnly } = useSession();
  const canChange = useCanChange();
  const { name, plural } = place.kind;
  const showAll = membersAt(place).target.whose && (
    <Button onClick={() => onRevise({ search: '', conditions: [] })}>Show all {plural}</Button>
  );

  if (error) {
    return (
      <EmptyState icon={TriangleAlert} title={`Can’t show these ${plural}`} action={showAll}>
        {error.message}
      </EmptyState>
    );
  }
  if (showAll) {
    return (
      <EmptyState icon={SearchX} title={`No ${plural} match`} action={showAll}>
        Try other words, or take a filter away.
      </EmptyState>
    );
  }
  const make = (
    <Button kind="primary" icon={Plus} disabled={!canChange} onClick={() => actions.open({ dialog: 'make' })}>
      Make the first {name}
    </Button>
  );
  return (
    <EmptyState icon={Inbox} title={`No ${plural} yet`} action={!readOnly && make}>
      {readOnly ? 'Any that a client makes' : 'Make one here. Any that a script or another client makes'} will appear at
      once.
    </EmptyState>
  );
}

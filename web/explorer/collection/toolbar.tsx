import { FolderOpen, Link, ListFilter, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { namingPropertiesOf } from '../../model/classes.js';
import { numeral } from '../../model/wording.js';
import { Button, IconButton } from '../../parts/button.js';
import { useSession } from '../../shell/session.js';
import { isDocument } from '../classes.js';
import { useCanChange, useExplorer } from '../context.js';
import type { Place } from '../place.js';
import { Breadcrumbs } from './breadcrumbs.js';
import { useNewCondition } from './filter-bar.js';
import { MemberSearch } from './member-search.js';
import type { Actions } from './use-actions.js';

interface Props {
  readonly place: Place;
  readonly count: number | undefined;
  readonly actions: Actions;
  readonly onRevise: (changes: Partial<Place>) => void;
}

export function Toolbar({ place, count, actions, onRevise }: Props): ReactNode {
  const { readOnly } = useSession();
  const { kind, search = '', conditions = [] } = place;
  const condition = useNewCondition(place);
  return (
    <div className="toolbar collection-toolbar">
      <div className="collection-title">
        <Breadcrumbs place={place} />
        <span className="count">{count !== undefined && numeral(count)}</span>
      </div>
      <div className="collection-controls">
        {namingPropertiesOf(kind).length > 0 && (
          <MemberSearch label={`Search ${kind.plural}`} text={search} onSearch={(text) => onRevise({ search: text })} />
        )}
        {condition && (
          <IconButton
            icon={ListFilter}
            label="Add a filter"
            onClick={() => onRevise({ conditions: [...conditions, condition] })}
          />
        )}
        {!readOnly && <Additions place={place} actions={actions} />}
      </div>
    </div>
  );
}

/** The ways to get another object into the collection. */
function Additions({ place: { kind, trail }, actions: { open } }: Pick<Props, 'place' | 'actions'>): ReactNode {
  const { lexicon } = useExplorer();
  const disabled = !useCanChange();
  return (
    <>
      {trail.length > 0 && (
        <IconButton
          icon={Link}
          label={`Add an existing ${kind.name}…`}
          disabled={disabled}
          onClick={() => open({ dialog: 'add' })}
        />
      )}
      {trail.length === 0 && isDocument(lexicon, kind.name) && (
        <Button icon={FolderOpen} disabled={disabled} onClick={() => open({ dialog: 'open' })}>
          Open…
        </Button>
      )}
      <Button icon={Plus} aria-label={`New ${kind.name}`} disabled={disabled} onClick={() => open({ dialog: 'make' })}>
        New
      </Button>
    </>
  );
}

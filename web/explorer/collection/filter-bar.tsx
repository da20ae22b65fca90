import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Shape } from '../../../src/values/dictionary-view.js';
import { heading } from '../../model/wording.js';
import { IconButton } from '../../parts/button.js';
import { useExplorer } from '../context.js';
import { Editor } from '../editors/editor.js';
import { essenceOf } from '../editors/shapes.js';
import type { Place } from '../place.js';
import { columnsOf, type Column } from '../table/columns.js';
import { relationsFor, takesValue, type Condition, type Relation } from './conditions.js';

export function FilterBar({
  place,
  onRevise,
}: {
  place: Place;
  onRevise: (changes: Partial<Place>) => void;
}): ReactNode {
  const { lexicon } = useExplorer();
  const { conditions = [] } = place;
  const columns = columnsOf(lexicon, place.kind, place.trail.length === 0);
  return (
    <div className="filter-bar">
      {conditions.map((condition, line) => (
        <div key={line} className="filter" role="group" aria-label={`Filter ${line + 1}`}>
          <span className="muted">{line === 0 ? 'whose' : 'and'}</span>
          <Terms
            columns={columns}
            condition={condition}
            onChange={(changed) => onRevise({ conditions: conditions.with(line, changed) })}
          />
          <IconButton
            icon={X}
            label="Remove this filter"
            onClick={() => onRevise({ conditions: conditions.toSpliced(line, 1) })}
          />
        </div>
      ))}
    </div>
  );
}

/** Undefined for a class that has nothing to filter by. */
export function useNewCondition(place: Place): Condition | undefined {
  const [first] = columnsOf(useExplorer().lexicon, place.kind, false);
  return first && conditionOn(first);
}

interface TermsProps {
  readonly columns: readonly Column[];
  readonly condition: Condition;
  readonly onChange: (condition: Condition) => void;
}

function Terms({ columns, condition, onChange }: TermsProps): ReactNode {
  const { key, relation, value } = condition;
  const column = columns.find(({ name }) => name === key);
  const shape = column?.shape ?? { kind: 'any' };
  const choose = (chosen: Column | undefined): void => chosen && onChange(conditionOn(chosen));
  return (
    <>
      <select aria-label="Property" value={key} onChange={(event) => choose(columns[event.target.selectedIndex])}>
        {columns.map(({ name }) => (
          <option key={name} value={name}>
            {heading(name)}
          </option>
        ))}
        {!column && <option>{key}</option>}
      </select>
      <select
        aria-label="Relation"
        value={relation}
        onChange={(event) => onChange({ ...condition, relation: event.target.value as Relation })}
      >
        {[...new Set([...relationsFor(shape), relation])].map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
      <div className="filter-value">
        {takesValue(relation) && (
          <Editor
            key={key}
            shape={operandOf(shape)}
            value={value}
            control={{ 'aria-label': 'Value' }}
            onCommit={(committed) => onChange({ ...condition, value: committed })}
          />
        )}
      </div>
    </>
  );
}

function conditionOn({ name, shape }: Column): Condition {
  return { key: name, relation: relationsFor(shape)[0], value: essenceOf(shape).kind === 'boolean' ? true : null };
}

/** It may be left empty, which also makes a boolean a menu of words. */
function operandOf(shape: Shape): Shape {
  const essence = essenceOf(shape);
  return { kind: 'union', members: [essence.kind === 'list' ? essence.item : essence, { kind: 'missing value' }] };
}

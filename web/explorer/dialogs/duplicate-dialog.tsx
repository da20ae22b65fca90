import { useState, type ReactNode } from 'react';
import type { Reference, ValueRecord } from '../../../src/values/value.js';
import { knownClass, fieldsOf } from '../classes.js';
import { useExplorer } from '../context.js';
import { useLive } from '../live/use-live.js';
import { inspect } from '../object/inspection.js';
import { violationsIn } from '../object/violations.js';
import { CommandDialog } from './command-dialog.js';
import { PropertiesForm } from './properties-form.js';

interface Props {
  readonly object: Reference;
  /** Why an exact copy could not be made. */
  readonly refusal: unknown;
  readonly onMade: (copy: Reference) => void;
  readonly onCancel: () => void;
}

/** Asks for the values in which a copy has to differ from its original. */
export function DuplicateDialog({ object, refusal: first, onMade, onCancel }: Props): ReactNode {
  const { lexicon, change } = useExplorer();
  const { answer: original } = useLive(inspect, object);
  const [changes, setChanges] = useState<ValueRecord>({});
  const [refusals, setRefusals] = useState([first]);
  if (!original) return null;

  const className = (original.target as Reference).$element;
  const atFault = refusals.flatMap(violationsIn).map(({ property }) => property);
  const properties = fieldsOf(knownClass(lexicon, className)).filter(({ name }) => atFault.includes(name));
  return (
    <CommandDialog
      title={`Duplicate this ${className}`}
      verb="Duplicate"
      perform={async () => onMade(await change<Reference>('duplicate', { target: object, 'with properties': changes }))}
      onRefusal={(refusal) => setRefusals([...refusals, refusal])}
      onCancel={onCancel}
    >
      <p className="muted">An exact copy would break a rule.</p>
      <PropertiesForm
        {...{ className, properties }}
        values={{ ...original.record, ...changes }}
        refusal={refusals.at(-1)}
        onChange={(name, value) => setChanges((earlier) => ({ ...earlier, [name]: value }))}
      />
    </CommandDialog>
  );
}

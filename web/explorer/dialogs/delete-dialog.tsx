import { Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { anonymous } from '../../model/targets.js';
import { useExplorer } from '../context.js';
import { useLive, useName } from '../live/use-live.js';
import { Problems } from '../object/field.js';
import { problemsIn } from '../object/violations.js';
import { CommandDialog } from './command-dialog.js';
import { consequencesOfDeleting, type Consequence } from './consequences.js';
import './dialogs.css';

interface Props {
  readonly object: Reference;
  readonly onDeleted: () => void;
  readonly onCancel: () => void;
}

/** The preview is live, so it stays true while the user thinks. */
export function DeleteDialog({ object, onDeleted, onCancel }: Props): ReactNode {
  const { change, tell } = useExplorer();
  const name = useName(object) ?? anonymous(object);
  const { answer: consequences, error } = useLive(consequencesOfDeleting, object);
  const [refusal, setRefusal] = useState<unknown>();
  const obstacle = error ?? refusal;

  async function perform(): Promise<void> {
    await change('delete', { target: object });
    tell({ text: `Deleted “${name}”.`, failed: false });
    onDeleted();
  }

  return (
    <CommandDialog
      title={error ? `“${name}” can’t be deleted` : `Delete “${name}”?`}
      verb="Delete"
      kind="danger"
      ready={consequences !== undefined}
      {...{ perform, onCancel }}
      onRefusal={setRefusal}
    >
      <div role="status">
        {consequences ? <Consequences consequences={consequences} /> : !error && 'Finding what would go with it…'}
      </div>
      <Problems problems={obstacle === undefined ? [] : problemsIn(obstacle)} />
    </CommandDialog>
  );
}

function Consequences({ consequences }: { consequences: readonly Consequence[] }): ReactNode {
  return (
    <ul className="consequences">
      {consequences.map(({ isLoss, sentence, examples }) => (
        <li key={sentence} data-loss={isLoss}>
          {isLoss ? <Trash2 aria-hidden /> : <Pencil aria-hidden />}
          <p>{sentence}</p>
          <p className="muted">{examples}</p>
        </li>
      ))}
      <li className="muted">{consequences.length === 0 && 'Nothing else goes with it. '}You can undo this.</li>
    </ul>
  );
}

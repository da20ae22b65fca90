import { Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isSingle, titleOf, type Selection } from '../collection/selection.js';
import { useExplorer } from '../context.js';
import { useLive } from '../live/use-live.js';
import { Problems } from '../object/field.js';
import { problemsIn } from '../object/violations.js';
import { CommandDialog } from './command-dialog.js';
import { prospectOfDeleting, type Consequence } from './consequences.js';
import './dialogs.css';

interface Props {
  readonly selection: Selection;
  readonly onDeleted: () => void;
  readonly onCancel: () => void;
}

/** The preview is live, so it stays true while the user thinks. */
export function DeleteDialog({ selection, onDeleted, onCancel }: Props): ReactNode {
  const { change, tell } = useExplorer();
  const { answer: title = isSingle(selection) ? `this ${selection.$element}` : 'these' } = useLive(titleOf, selection);
  const { answer: { consequences, obstacles } = {}, error } = useLive(prospectOfDeleting, selection);
  const [refusal, setRefusal] = useState<unknown>();
  const failure = error ?? refusal;
  const isBarred = obstacles !== undefined || error !== undefined;

  async function perform(): Promise<void> {
    await change('delete', { target: selection });
    tell({ text: `Deleted ${title}.`, failed: false });
    onDeleted();
  }

  return (
    <CommandDialog
      title={isBarred ? `Can’t delete ${title}` : `Delete ${title}?`}
      verb="Delete"
      kind="danger"
      ready={consequences !== undefined}
      {...{ perform, onCancel }}
      onRefusal={setRefusal}
    >
      <div role="status">
        {consequences ? <Consequences consequences={consequences} /> : !isBarred && 'Finding what else would go…'}
      </div>
      <Problems problems={obstacles ?? (failure === undefined ? [] : problemsIn(failure))} />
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
      <li className="muted">{consequences.length === 0 && 'Nothing else is affected. '}You can undo this.</li>
    </ul>
  );
}

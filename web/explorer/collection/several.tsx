import { CopyPlus, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ElementSpecifier } from '../../../src/specifiers/syntax.js';
import { IconButton } from '../../parts/button.js';
import { useSession } from '../../shell/session.js';
import { useCanChange } from '../context.js';
import { useLive } from '../live/use-live.js';
import { examplesOf, type Source } from '../objects.js';
import { SpecifierPanel } from '../specifier/specifier-panel.js';
import { objectsIn, titleOf } from './selection.js';
import type { Actions } from './use-actions.js';

interface Props {
  readonly selection: ElementSpecifier;
  readonly actions: Actions;
  readonly onClose: () => void;
}

/** Takes the inspector's place while more than one object is selected. */
export function Several({ selection, actions, onClose }: Props): ReactNode {
  const { readOnly } = useSession();
  const disabled = !useCanChange();
  const { answer, error } = useLive(describe, selection);
  return (
    <div className="inspector">
      <div className="toolbar inspector-title">
        <div role="status">{answer && <h2 className="truncated">{answer.title} selected</h2>}</div>
        {!readOnly && (
          <>
            <IconButton
              icon={CopyPlus}
              label="Duplicate"
              disabled={disabled}
              onClick={() => actions.duplicate(selection)}
            />
            <IconButton
              icon={Trash2}
              label="Delete…"
              disabled={disabled}
              onClick={() => actions.open({ dialog: 'delete', selection })}
            />
          </>
        )}
        <IconButton icon={X} label="Select nothing" onClick={onClose} />
      </div>
      <div className="inspector-body" tabIndex={0}>
        <p className={error && 'problem'}>{error?.message ?? answer?.examples}</p>
        <p className="muted">Select one to see its properties and elements.</p>
      </div>
      <SpecifierPanel specifier={selection} />
    </div>
  );
}

async function describe(source: Source, selection: ElementSpecifier): Promise<{ title: string; examples: string }> {
  const [title, objects] = await Promise.all([titleOf(source, selection), objectsIn(source, selection)]);
  return { title, examples: await examplesOf(source, objects) };
}

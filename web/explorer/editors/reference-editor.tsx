import { ArrowUpRight, ChevronsUpDown, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isReference } from '../../../src/values/value.js';
import type { Target } from '../../model/targets.js';
import { IconButton } from '../../parts/button.js';
import { useExplorer } from '../context.js';
import { PickDialog } from '../dialogs/pick-dialog.js';
import { ObjectName } from '../object/object-link.js';
import { hrefOfObject } from '../place.js';
import { partOf, type EditorProps } from './props.js';

interface Props extends EditorProps {
  /** Null stands for any class. */
  readonly classes: readonly (string | null)[];
  readonly clearable?: boolean;
}

export function ReferenceEditor({ classes, clearable = true, value, control, onCommit }: Props): ReactNode {
  const { lexicon } = useExplorer();
  const [picking, setPicking] = useState(false);
  const target = isReference(value) ? (value as Target) : undefined;

  function pick(picked: Target): void {
    setPicking(false);
    onCommit(picked);
  }

  return (
    <div className="editor-line">
      <button
        {...control}
        type="button"
        role="combobox"
        className="editor-reference"
        aria-haspopup="dialog"
        aria-expanded={picking}
        onClick={() => setPicking(true)}
      >
        <span className="truncated">
          {target ? <ObjectName target={target} /> : <span className="muted">Choose…</span>}
        </span>
        <ChevronsUpDown aria-hidden />
      </button>
      {target && (
        <a
          className="button button-quiet button-icon editor-link"
          href={hrefOfObject(lexicon, target)}
          title="Go to it"
          {...partOf(control, 'go to it')}
        >
          <ArrowUpRight aria-hidden />
        </a>
      )}
      {target && clearable && (
        <IconButton icon={X} label="Clear" {...partOf(control, 'clear')} onClick={() => onCommit(null)} />
      )}
      {picking && (
        <PickDialog title={control['aria-label']} classes={classes} onPick={pick} onCancel={() => setPicking(false)} />
      )}
    </div>
  );
}

import { CircleOff, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { anonymous, classOf, isApplication, keyOf, nameFrom, ownerIn, type Target } from '../../model/targets.js';
import { Button, IconButton } from '../../parts/button.js';
import { EmptyState } from '../../parts/empty-state.js';
import { hrefOf } from '../../shell/address.js';
import { useSession } from '../../shell/session.js';
import { knownClass, isDocument } from '../classes.js';
import { useExplorer } from '../context.js';
import { useLive } from '../live/use-live.js';
import { SpecifierPanel } from '../specifier/specifier-panel.js';
import { DocumentActions } from './document-actions.js';
import { Elements } from './elements.js';
import { inspect } from './inspection.js';
import './inspector.css';
import { Properties } from './properties.js';

interface Props {
  readonly target: Target;
  /** The way down to the target, which it ends with. */
  readonly trail: readonly Reference[];
  readonly actions?: (object: Reference, owner: Target) => ReactNode;
  readonly onClose?: () => void;
}

export function Inspector({ target: wanted, trail, actions, onClose }: Props): ReactNode {
  const { lexicon } = useExplorer();
  const { readOnly } = useSession();
  const { answer: inspection, error, beats, current } = useLive(inspect, wanted);
  if (error) {
    const close = onClose && <Button onClick={onClose}>Close</Button>;
    return (
      <EmptyState icon={CircleOff} title={`This ${classOf(wanted)} is not here`} action={close}>
        {error.message} If it was deleted, undo may bring it back.
      </EmptyState>
    );
  }
  if (!inspection) return null;

  const { target, record } = inspection;
  const kind = knownClass(lexicon, classOf(target));
  const object = readOnly || isApplication(target) ? undefined : target;
  const name = nameFrom(kind, record) || anonymous(target);
  return (
    <div className="inspector" aria-busy={!current}>
      <div className="toolbar inspector-title">
        <div>
          <h2 className="truncated" title={name}>
            {name}
          </h2>
          <p className="truncated">
            <a href={hrefOf(['dictionary', 'class', kind.name])} title="Look it up in the dictionary">
              {kind.name}
            </a>
          </p>
        </div>
        {object && actions?.(object, ownerIn(record))}
        {onClose && <IconButton icon={X} label="Close the inspector" onClick={onClose} />}
      </div>
      <div key={keyOf(target)} className="inspector-body" tabIndex={readOnly ? 0 : undefined}>
        {object && isDocument(lexicon, kind.name) && (
          <DocumentActions {...{ object, name, record }} onClosed={onClose} />
        )}
        {!isApplication(target) && <Elements object={target} trail={trail} />}
        <Properties inspection={inspection} beats={beats} />
      </div>
      <SpecifierPanel specifier={target} />
    </div>
  );
}

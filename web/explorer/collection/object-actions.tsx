import { ArrowDown, ArrowUp, CopyPlus, Trash2, Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { keyOf, type Target } from '../../model/targets.js';
import { IconButton } from '../../parts/button.js';
import { useCanChange } from '../context.js';
import { containerOf, type Place } from '../place.js';
import type { Actions } from './use-actions.js';

interface Props {
  readonly place: Place;
  readonly object: Reference;
  readonly owner: Target;
  readonly actions: Actions;
}

export function ObjectActions({ place, object, owner, actions }: Props): ReactNode {
  const disabled = !useCanChange();
  const isOwned = keyOf(owner) === keyOf(containerOf(place));
  const fixed = disabled || place.order !== undefined;
  return (
    <>
      {isOwned && (
        <>
          <IconButton icon={ArrowUp} label="Move up" disabled={fixed} onClick={() => actions.move(object, 'before')} />
          <IconButton
            icon={ArrowDown}
            label="Move down"
            disabled={fixed}
            onClick={() => actions.move(object, 'after')}
          />
        </>
      )}
      {!isOwned && place.trail.length > 0 && (
        <IconButton
          icon={Unlink}
          label={`Remove from this ${place.trail.at(-1)?.$element}`}
          disabled={disabled}
          onClick={() => actions.remove(object)}
        />
      )}
      <IconButton icon={CopyPlus} label="Duplicate" disabled={disabled} onClick={() => actions.duplicate(object)} />
      <IconButton
        icon={Trash2}
        label="Delete…"
        disabled={disabled}
        onClick={() => actions.open({ dialog: 'delete', selection: object })}
      />
    </>
  );
}

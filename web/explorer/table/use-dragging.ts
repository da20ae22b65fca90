import { useState, type DragEvent, type HTMLAttributes } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { keyOf } from '../../model/targets.js';
import type { Side } from '../collection/reorder.js';
import type { Actions } from '../collection/use-actions.js';

interface Drop {
  readonly anchor: Reference;
  readonly side: Side;
}

/** Reordering by dragging. The handlers go on the element around the rows, since rows come and go as it scrolls. */
export function useDragging(
  objectAt: (target: EventTarget) => Reference | undefined,
  move: Actions['move'],
): { drop: Drop | undefined; handlers: HTMLAttributes<HTMLElement> } {
  const [dragged, setDragged] = useState<Reference>();
  const [drop, setDrop] = useState<Drop>();

  function dropAt({ target, clientY }: DragEvent): Drop | undefined {
    const anchor = objectAt(target);
    if (!dragged || !anchor || keyOf(anchor) === keyOf(dragged)) return undefined;
    const { top, height } = (target as Element).getBoundingClientRect();
    return { anchor, side: clientY < top + height / 2 ? 'before' : 'after' };
  }

  function end(): void {
    setDragged(undefined);
    setDrop(undefined);
  }

  const handlers: HTMLAttributes<HTMLElement> = {
    onDragStart(event) {
      event.dataTransfer.effectAllowed = 'move';
      // Safari and Firefox begin no drag that carries nothing.
      event.dataTransfer.setData('application/x-tellwire-row', 'row');
      setDragged(objectAt(event.target));
    },
    onDragOver(event) {
      const over = event.dataTransfer.types.includes('application/x-tellwire-row') ? dropAt(event) : undefined;
      if (over) event.preventDefault();
      if (JSON.stringify(over) !== JSON.stringify(drop)) setDrop(over);
    },
    onDrop(event) {
      const over = dropAt(event);
      event.preventDefault();
      if (dragged && over) move(dragged, over.side, over.anchor);
      end();
    },
    onDragEnd: end,
  };
  return { drop, handlers };
}

import { useState } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { useExplorer } from '../context.js';
import { violationsIn } from '../object/violations.js';
import { nameOf } from '../objects.js';
import { containerOf, type Place } from '../place.js';
import { moveBeside, neighbourOf, type Side } from './reorder.js';
import { isSingle, select, titleOf, type Selection } from './selection.js';

/** An action that is waiting for the user's answer. */
export type Opened =
  | { readonly dialog: 'make' | 'add' | 'open' }
  | { readonly dialog: 'delete'; readonly selection: Selection }
  | { readonly dialog: 'duplicate'; readonly object: Reference; readonly refusal: unknown };

export interface Actions {
  readonly open: (opened: Opened) => void;
  readonly duplicate: (selection: Selection) => void;
  /** Takes away the object's link with the container. */
  readonly remove: (object: Reference) => void;
  /** Without an anchor, it moves past its neighbour. */
  readonly move: (object: Reference, side: Side, anchor?: Reference) => void;
}

export function useActions(place: Place): { actions: Actions; opened: Opened | undefined; close: () => void } {
  const { source, act, change } = useExplorer();
  const [opened, open] = useState<Opened>();

  const duplicate: Actions['duplicate'] = (selection) =>
    act(async () => {
      try {
        const title = await titleOf(source, selection);
        select(place, [await change<Reference | Reference[]>('duplicate', { target: selection })].flat());
        return `Duplicated ${title}.`;
      } catch (refusal) {
        if (violationsIn(refusal).length === 0) throw refusal;
        if (isSingle(selection)) return void open({ dialog: 'duplicate', object: selection, refusal });
        throw new Error('Exact copies would break a rule. Duplicate these one at a time, to say what should differ.', {
          cause: refusal,
        });
      }
    });

  const remove: Actions['remove'] = (object) =>
    act(async () => {
      await change('remove', { target: object, from: containerOf(place) });
      select(place, []);
      return `Removed “${await nameOf(source, object)}” from “${await nameOf(source, containerOf(place))}”.`;
    });

  const move: Actions['move'] = (object, side, given) =>
    act(async () => {
      if (place.order)
        throw new Error('A sorted table can’t be reordered. Click the column’s heading until it is unsorted.');
      const anchor = given ?? (await neighbourOf(source, place, object, side));
      if (!anchor) return `It is already ${side === 'before' ? 'first' : 'last'}.`;
      await moveBeside(source, place, object, side, anchor);
      return `Moved “${await nameOf(source, object)}” ${side} “${await nameOf(source, anchor)}”.`;
    });

  return { actions: { open, duplicate, remove, move }, opened, close: () => open(undefined) };
}

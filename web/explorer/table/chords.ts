import type { Reference } from '../../../src/values/value.js';
import type { Side } from '../collection/reorder.js';
import { isSingle, type Selection } from '../collection/selection.js';
import type { Actions } from '../collection/use-actions.js';
import type { Cursor } from './use-cursor.js';
import type { Viewport } from './viewport.js';

type Chords = Record<string, () => void>;

/** With Shift, each key extends the selection. */
export function travellingKeys(cursor: Cursor, viewport: Viewport): Chords {
  const keys = (prefix: string, extend: boolean): Chords => ({
    [`${prefix}ArrowUp`]: () => cursor.goBy(-1, { extend }),
    [`${prefix}ArrowDown`]: () => cursor.goBy(1, { extend }),
    [`${prefix}PageUp`]: () => cursor.goBy(-viewport.rowsInView, { extend }),
    [`${prefix}PageDown`]: () => cursor.goBy(viewport.rowsInView, { extend }),
    [`${prefix}Home`]: () => cursor.goTo(0, { extend }),
    [`${prefix}End`]: () => cursor.goTo(Infinity, { extend }),
  });
  return { ...keys('', false), ...keys('Shift+', true), 'Command+A': cursor.selectAll };
}

export function editingKeys(selection: Selection, actions: Actions, { row }: Cursor, viewport: Viewport): Chords {
  const move = (object: Reference, side: Side, step: number) => () => {
    actions.move(object, side);
    if (row !== undefined) viewport.reveal(row + step);
  };
  const askToDelete = (): void => actions.open({ dialog: 'delete', selection });
  return {
    ...(isSingle(selection) && {
      'Alt+ArrowUp': move(selection, 'before', -1),
      'Alt+ArrowDown': move(selection, 'after', 1),
    }),
    'Command+D': () => actions.duplicate(selection),
    Delete: askToDelete,
    Backspace: askToDelete,
  };
}

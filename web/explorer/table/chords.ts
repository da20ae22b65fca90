import type { Reference } from '../../../src/values/value.js';
import type { Side } from '../collection/reorder.js';
import type { Actions } from '../collection/use-actions.js';
import type { Cursor } from './use-cursor.js';
import type { Viewport } from './viewport.js';

type Chords = Record<string, () => void>;

export function travellingKeys(cursor: Cursor, viewport: Viewport): Chords {
  return {
    ArrowUp: () => cursor.goBy(-1),
    ArrowDown: () => cursor.goBy(1),
    PageUp: () => cursor.goBy(-viewport.rowsInView),
    PageDown: () => cursor.goBy(viewport.rowsInView),
    Home: () => cursor.goTo(0),
    End: () => cursor.goTo(Infinity),
  };
}

export function editingKeys(object: Reference, actions: Actions, { row }: Cursor, viewport: Viewport): Chords {
  const move = (side: Side, step: number) => () => {
    actions.move(object, side);
    if (row !== undefined) viewport.reveal(row + step);
  };
  const askToDelete = (): void => actions.open({ dialog: 'delete', object });
  return {
    'Alt+ArrowUp': move('before', -1),
    'Alt+ArrowDown': move('after', 1),
    'Command+D': () => actions.duplicate(object),
    Delete: askToDelete,
    Backspace: askToDelete,
  };
}

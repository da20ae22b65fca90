import { dictionaryView } from '../../dictionary/json-view.js';
import { turnBack } from '../../model/undo.js';
import type { Changing, Implementation, Reading } from '../implementation.js';
import { count } from './count.js';
import { deleteCommand } from './delete.js';
import { duplicate } from './duplicate.js';
import { exists } from './exists.js';
import { get } from './get.js';
import { add, remove } from './links.js';
import { make } from './make.js';
import { move } from './move.js';
import { set } from './set.js';
import { transaction } from './transaction.js';

/** There is no screen to show things on, and no client may stop the server. */
const nothing: Reading = { changes: false, run: () => Promise.resolve(null) };

const dictionary: Reading = { changes: false, run: ({ layout }) => Promise.resolve(dictionaryView(layout.dictionary)) };

function turning(direction: 'undo' | 'redo'): Changing {
  return { changes: true, turnsHistory: true, run: (editor) => turnBack(editor, direction).then(() => null) };
}

export const STANDARD_COMMANDS: ReadonlyMap<string, Implementation> = new Map(
  Object.entries<Implementation>({
    get,
    set,
    make,
    delete: deleteCommand,
    count,
    exists,
    duplicate,
    move,
    add,
    remove,
    transaction,
    undo: turning('undo'),
    redo: turning('redo'),
    dictionary,
    activate: nothing,
    launch: nothing,
    quit: nothing,
    show: nothing,
  }),
);

import { deleteObjects } from '../../model/delete.js';
import type { Editor } from '../../model/editor.js';
import { bindSpecifier } from '../../query/binding.js';
import { distinctKeysIn } from '../../query/found.js';
import { findTarget } from '../../query/targets.js';
import { isObject, type Value } from '../../values/value.js';
import type { Changing } from '../implementation.js';
import { mentionsText, partTarget } from '../text/recognise.js';
import { set } from './set.js';

const NO_TEXT = { texts: [], others: [] };

export const deleteCommand: Changing = {
  changes: true,
  async run(editor, { target = null }, send) {
    const { texts, others } = mentionsText(editor, target) ? await partTarget(editor, target) : NO_TEXT;
    if (texts.length > 0) {
      const objects = distinctKeysIn(await findTarget(editor, others));
      await (await import('../text/change.js')).deleteText(editor, texts);
      await deleteObjects(editor, objects);
      return null;
    }
    // As in Cocoa, `delete due date of t` clears it.
    if (await isPlainProperty(editor, target)) return set.run(editor, { target, to: null }, send);
    await deleteObjects(editor, distinctKeysIn(await findTarget(editor, target)));
    return null;
  },
};

async function isPlainProperty(editor: Editor, target: Value): Promise<boolean> {
  return isObject(target) && '$property' in target && (await bindSpecifier(editor, target)).classes.length === 0;
}

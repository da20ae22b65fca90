import { findLocation } from '../../model/location.js';
import { moveObjects } from '../../model/move.js';
import { distinctKeysIn } from '../../query/found.js';
import { referencesTo } from '../../query/resolve.js';
import { findTarget } from '../../query/targets.js';
import type { Changing } from '../implementation.js';
import { textTarget } from '../text/recognise.js';

export const move: Changing = {
  changes: true,
  async run(editor, args) {
    const { target, to = null } = args;
    const texts = await textTarget(editor, target);
    if (texts) return (await import('../text/insert.js')).moveText(editor, texts, args);
    const found = await findTarget(editor, target);
    const objects = distinctKeysIn(found);
    await moveObjects(editor, objects, await findLocation(editor, to));
    return referencesTo(editor, typeof found === 'number' ? found : objects);
  },
};

import { assignRecord } from '../../model/assignments.js';
import { duplicateObjects } from '../../model/duplicate.js';
import { byClass } from '../../model/links.js';
import { findLocation } from '../../model/location.js';
import { setProperties } from '../../model/set.js';
import { resolveValue } from '../../query/binding.js';
import { distinctKeysIn } from '../../query/found.js';
import { referencesTo } from '../../query/resolve.js';
import { findTarget } from '../../query/targets.js';
import type { Changing } from '../implementation.js';
import { textTarget } from '../text/recognise.js';

export const duplicate: Changing = {
  changes: true,
  async run(editor, args) {
    const { target, to = null, 'with properties': properties } = args;
    const texts = await textTarget(editor, target);
    if (texts) return (await import('../text/insert.js')).duplicateText(editor, texts, args);
    const found = await findTarget(editor, target);
    const originals = distinctKeysIn(found);
    const location = to === null ? undefined : await findLocation(editor, to);
    const record = await resolveValue(editor, properties ?? {});
    const copyOf = await duplicateObjects(editor, originals, location);
    const copies = originals.map((key) => copyOf.get(key) ?? key);
    for (const [owner, objects] of byClass(editor, copies)) {
      await setProperties(editor, owner, objects, assignRecord(editor, owner, record, 'first value'));
    }
    return referencesTo(editor, typeof found === 'number' ? (copies[0] ?? null) : copies);
  },
};

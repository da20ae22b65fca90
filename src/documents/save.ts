import { keysIn } from '../query/found.js';
import { findTarget } from '../query/targets.js';
import { notHandled, type Reading } from '../scripting/implementation.js';
import { APPLICATION } from '../store/keys.js';
import type { Folder } from './folder.js';

export function saveIn(folder: Folder): Reading['run'] {
  return async (query, { target = null, in: file = null }) => {
    if (target === null || keysIn(await findTarget(query, target)).every((key) => key === APPLICATION)) return null;
    if (file !== null) await folder.locate(file);
    throw notHandled('saving an object to a file');
  };
}

import { loadedOnUse, type Implementation } from '../scripting/implementation.js';
import type { Folder } from './folder.js';

/** The commands on documents. Each one's code is loaded when it is first used. */
export function documentCommands(folder: Folder): Record<string, Implementation> {
  return {
    save: { changes: false, run: loadedOnUse(async () => (await import('./save.js')).saveIn(folder)) },
  };
}

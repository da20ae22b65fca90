import type { Folder } from '../documents/folder.js';
import { loadedOnUse, type Implementation } from '../scripting/implementation.js';

/** `import` and `export`. Each one's code is loaded when it is first used. */
export function transferCommands(folder: Folder): Record<string, Implementation> {
  return {
    import: {
      changes: true,
      slow: true,
      run: loadedOnUse(async () => (await import('./import.js')).importFrom(folder)),
    },
    export: {
      changes: false,
      writesFile: ({ to = null }) => to !== null,
      run: loadedOnUse(async () => (await import('./export.js')).exportTo(folder)),
    },
  };
}

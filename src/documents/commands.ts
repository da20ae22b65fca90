import { loadedOnUse, type Changing, type Implementation } from '../scripting/implementation.js';
import type { Arguments } from '../scripting/request.js';
import { isObject } from '../values/value.js';
import type { Folder } from './folder.js';
import { savingIn } from './saving.js';

/** The commands on documents. Each one's code is loaded when it is first used. */
export function documentCommands(folder: Folder): Record<string, Implementation> {
  const command = (load: () => Promise<{ runIn(folder: Folder): Changing['run'] }>): Changing => ({
    changes: true,
    slow: true,
    run: loadedOnUse(async () => (await load()).runIn(folder)),
  });
  return {
    open: command(() => import('./open.js')),
    revert: command(() => import('./revert.js')),
    close: { ...command(() => import('./close.js')), writesFile: savesFirst },
    save: {
      ...command(() => import('./save.js')),
      writesFile: hasTarget,
      readOnly: { changes: false, run: () => Promise.resolve(null) },
    },
  };
}

function hasTarget({ target = null }: Arguments): boolean {
  return target !== null && !(isObject(target) && '$application' in target);
}

function savesFirst(args: Arguments): boolean {
  return savingIn(args) ?? (args['saving in'] ?? null) !== null;
}

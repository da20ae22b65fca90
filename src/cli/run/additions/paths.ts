import { homedir } from 'node:os';
import { cannotMake, textOf } from '../../../applescript/asking/call.js';
import { posixPathOf } from '../../../applescript/values/files.js';
import { isFile, type Value } from '../../../values/value.js';

/** A file, or its path with slashes or colons. */
export function pathOf(value: Value): string {
  if (!isFile(value) && typeof value !== 'string') throw cannotMake(value, 'file');
  return withHome(posixPathOf(textOf(value)));
}

export function withHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, homedir);
}

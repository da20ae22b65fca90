import type { Class, Property } from '../../dictionary/dictionary.js';
import { membersOf } from '../../values/types.js';

/** The property that a plain text file holds, if the class has one. */
export function textPropertyOf({ contents }: Class): Property | undefined {
  return contents && membersOf(contents.type).some(({ kind }) => kind === 'text' || kind === 'any')
    ? contents
    : undefined;
}

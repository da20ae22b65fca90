import type { Class, Property } from '../dictionary/dictionary.js';
import { describesText } from '../values/text-terms.js';
import { membersOf, type Type } from '../values/types.js';

/** The property whose paragraphs, words and characters are the object's own. */
export function textContentsOf({ contents, properties }: Class): Property | undefined {
  const isText = (type: Type): boolean => membersOf(type).some(({ kind }) => kind === 'text');
  return [contents, properties.named('contents')].find((property) => property && isText(property.type));
}

/** Whether a class that is named like an element of text means objects in these containers. */
export function holdsAsObjects(containers: readonly Class[], declared: Class | undefined): boolean {
  if (!declared) return false;
  if (describesText(declared) && containers.some(textContentsOf)) return false;
  return containers.some((container) => declared.kinds.some((kind) => container.holds.has(kind)));
}

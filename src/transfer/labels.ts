import type { Class, Property } from '../dictionary/dictionary.js';
import { ErrorCode, misspelt, type TellwireError } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import { suggest } from '../values/terms.js';

const LONGEST_LABEL = 200;
const MOST_CLASSES_NAMED = 3;

/** A header or a key matches as any term does, and also as `due-date` or `due.date`, or marked as in `name*`. */
export function propertyLabelled({ properties }: Pick<Class, 'properties'>, label: string): Property | undefined {
  if (label.length > LONGEST_LABEL) return undefined;
  return properties.find(label) ?? properties.find(label.replace(/(?<=\p{L})[-.](?=\p{L})|\*$|\u200b/gu, ''));
}

export function noSuchProperty(classes: readonly Class[], label: string): TellwireError {
  const names = classes.flatMap(({ properties }) => properties.all.map(({ name }) => name));
  const kinds = classes.length > MOST_CLASSES_NAMED ? 'class here' : classes.map(({ name }) => name).join(' or ');
  const message = `No ${kinds} has the property ${briefValue(label)}.`;
  return misspelt(ErrorCode.unknownTerm, message, suggest(label.slice(0, LONGEST_LABEL), names));
}

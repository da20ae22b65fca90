import { ErrorCode, TellwireError } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import { essenceOf, type Type } from '../values/types.js';
import { isList, type Reference, type Value } from '../values/value.js';

/** How a file refers to an object: by class and id, by name, or by both. An empty class is the property's own. */
export interface Mention {
  readonly $element: string;
  readonly id?: string | number;
  readonly name?: string;
  /** Where alone the id has a meaning, if the file says. */
  readonly within?: 'file' | 'store';
}

const BY_ID = /^([^"()]+) id (?:"([^"]*)"|(\d+))$/;

/** `Sales (department id "3")`. The name is for people, and keeps an id from meaning another object in another store. */
export function mentionOf({ $element, id }: Reference, name: Value | undefined): string {
  const byId = `${$element} id ${JSON.stringify(id)}`;
  return typeof name === 'string' && name.trim() !== '' ? `${name} (${byId})` : byId;
}

/** Where a type takes only objects, text or a number is a mention of one. */
export function withMentions(value: Value, type: Type): Value {
  const essence = essenceOf(type);
  if (essence.kind === 'list' && essenceOf(essence.item).kind === 'object')
    return isList(value) ? value.map((item) => withMentions(item, essence.item)) : withMentions(value, essence.item);
  if (essence.kind !== 'object' && essence.kind !== 'location') return value;
  if (typeof value === 'number') return { $element: '', name: String(value) };
  return typeof value === 'string' ? mentionIn(value) : value;
}

export function outsider({ $element, id = '' }: Mention): TellwireError {
  const message = `It refers to ${briefValue({ $element, id })}, which is in another store. Export the two together.`;
  return new TellwireError(ErrorCode.noSuchObject, message);
}

function mentionIn(text: string): Value {
  if (text === '{"$application":true}') return { $application: true };
  const bracket = text.endsWith(')') ? text.lastIndexOf(' (') : -1;
  const [, $element, quoted, bare] = BY_ID.exec(bracket < 0 ? text : text.slice(bracket + 2, -1)) ?? [];
  if ($element === undefined) return { $element: '', name: text };
  return { $element, id: quoted ?? bare ?? '', ...(bracket >= 0 && { name: text.slice(0, bracket) }) };
}

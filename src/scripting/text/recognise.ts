// Every change passes through here, so the code that changes text is loaded only when a command is about text.
import { bindSpecifier } from '../../query/binding.js';
import type { Query } from '../../query/query.js';
import type { BoundText } from '../../specifiers/bound.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import type { TextUnit } from '../../values/segments.js';
import { isList, isObject, type Value } from '../../values/value.js';
import type { Arguments } from '../request.js';

/** Whether a target names paragraphs, words or characters, which may yet be objects of the application's own. */
export function mentionsText(query: Query, target: Value | undefined): boolean {
  if (isList(target)) return target.some((item) => mentionsText(query, item));
  if (!isObject(target)) return false;
  if (typeof target.$element === 'string') return query.vocabulary.unitOf(target.$element) !== undefined;
  return '$property' in target && mentionsText(query, target.of);
}

/** Parts a target, or an array of them, into the elements of text and the rest. */
export async function partTarget(query: Query, target: Value): Promise<{ texts: BoundText[]; others: Value[] }> {
  const [texts, others]: [BoundText[], Value[]] = [[], []];
  for (const item of ([target] as unknown[]).flat(Infinity) as Value[]) {
    const bound = mentionsText(query, item) ? await bindSpecifier(query, item) : undefined;
    if (bound?.kind === 'text') texts.push(bound);
    else if (item !== null) others.push(item);
  }
  return { texts, others };
}

/** The elements of text that `move` or `duplicate` is about. Undefined if it is about objects. */
export async function textTarget(query: Query, target: Value | undefined): Promise<BoundText[] | undefined> {
  if (!mentionsText(query, target)) return undefined;
  const { texts, others } = await partTarget(query, target ?? null);
  if (texts.length === 0) return undefined;
  if (others.length === 0) return texts;
  throw new TellwireError(ErrorCode.cannotCoerce, 'Objects and parts of text cannot be moved or duplicated together.');
}

/** The element of text that `make` is about. Undefined if it makes an object. */
export async function unitMade(query: Query, { new: kind, at = null }: Arguments): Promise<TextUnit | undefined> {
  const unit = typeof kind === 'string' ? query.vocabulary.unitOf(kind) : undefined;
  if (!unit || !query.layout.dictionary.classes.find(unit)) return unit;
  const { bindLocation } = await import('./location.js');
  return (await bindLocation(query, at, unit)) && unit;
}

/** Whether a standard command only changes a text property, and so has no object for a handler. */
export async function editsText(query: Query, command: string, args: Arguments): Promise<boolean> {
  if (command === 'make') return (await unitMade(query, args)) !== undefined;
  if (!['delete', 'move', 'duplicate'].includes(command) || !mentionsText(query, args.target)) return false;
  return (await partTarget(query, args.target ?? null)).others.length === 0;
}

import { recordIn } from '../../model/assignments.js';
import type { Editor } from '../../model/editor.js';
import { resolveValue } from '../../query/binding.js';
import { findPlace, isSameText, type Place } from '../../query/text/texts.js';
import type { BoundText } from '../../specifiers/bound.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import type { Segments, TextUnit } from '../../values/segments.js';
import { TEXT_PROPERTIES } from '../../values/text-terms.js';
import { isList, type Value } from '../../values/value.js';
import type { Arguments } from '../request.js';
import { textIn } from './change.js';
import { findExcerpts, type Excerpts } from './excerpts.js';
import { bindLocation } from './location.js';
import { checkChangeable, rewrite, type Rewriting } from './rewrite.js';
import { insertion, removed, replaced, separatorOf, type Insertion, type Side } from './splicing.js';

interface Destination extends Place {
  readonly side: Side;
}

/** Gives the new element's text. */
export async function makeText(editor: Editor, unit: TextUnit, args: Arguments): Promise<Value> {
  const destination = await findDestination(editor, args.at ?? null, unit);
  const data = await dataIn(editor, unit, args);
  await rewrite(editor, [[destination.held, inserted(destination, insertionAt(destination, unit, [data]))]]);
  return data;
}

/** Without a location, each copy comes right after its original. */
export async function duplicateText(editor: Editor, targets: readonly BoundText[], args: Arguments): Promise<Value> {
  const { to = null } = args;
  const unit = unitOf(targets);
  checkNoProperties(unit, Object.keys(recordIn(args['with properties'] ?? {})));
  const found = await findExcerpts(editor, targets);
  const texts = found.flatMap(textsOf);
  if (to === null) {
    await rewrite(editor, found.map(doubled));
  } else {
    const destination = await findDestination(editor, to, unit);
    if (texts.length > 0) {
      await rewrite(editor, [[destination.held, inserted(destination, insertionAt(destination, unit, texts))]]);
    }
  }
  return resultOf(targets, args, texts);
}

/** A word takes a space with it, as a paragraph takes a break. */
export async function moveText(editor: Editor, targets: readonly BoundText[], args: Arguments): Promise<Value> {
  const unit = unitOf(targets);
  for (const bound of targets) checkChangeable(editor, 'move', bound);
  const found = await findExcerpts(editor, targets);
  const destination = await findDestination(editor, args.to ?? null, unit);
  const texts = found.flatMap(textsOf);
  if (texts.length === 0) return texts;
  const arrival = insertionAt(destination, unit, texts);
  const own = found.find(({ held }) => isSameText(held, destination.held));
  const rewritings = found
    .filter((excerpts) => excerpts !== own)
    .map((excerpts): Rewriting => [excerpts.held, removed(excerpts.held.text, excerpts, () => unit)]);
  const longer = inserted(destination, arrival);
  const text = own ? removed(longer, shifted(own, arrival, destination.side), () => unit) : longer;
  await rewrite(editor, [...rewritings, [destination.held, text]]);
  return resultOf(targets, args, texts);
}

async function findDestination(editor: Editor, json: Value, unit: TextUnit): Promise<Destination> {
  const location = await bindLocation(editor, json, unit);
  if (location) return { ...(await findPlace(editor, location.beside)), side: location.side };
  if (isList(json)) throw new TellwireError(ErrorCode.notSingle, 'One location is needed here, not a list.');
  throw new TellwireError(ErrorCode.cannotContain, `A ${unit} can only be put at a location in a text.`);
}

function insertionAt(destination: Destination, unit: TextUnit, texts: readonly string[]): Insertion {
  const { held, side } = destination;
  const separator = separatorOf(held.text, unit);
  return insertion(held.text, destination, side, unit, texts.join(separator), separator);
}

function inserted({ held: { text } }: Destination, addition: Insertion): string {
  return text.slice(0, addition.at) + addition.text + text.slice(addition.at);
}

function doubled(excerpts: Excerpts): Rewriting {
  const { held } = excerpts;
  const separator = separatorOf(held.text, excerpts.unit(0));
  return [held, replaced(held.text, excerpts, (n) => excerpts.text(n) + separator + excerpts.text(n))];
}

/** Where excerpts lie once something has been put into their text. */
function shifted(excerpts: Excerpts, { at, text }: Insertion, side: Side): Segments {
  const shiftOf = (n: number): number => {
    const [start, end] = [excerpts.start(n), excerpts.end(n)];
    if (start < at && at < end) {
      throw new TellwireError(ErrorCode.cannotContain, `Can't move a ${excerpts.unit(n)} into itself.`);
    }
    return start > at || (start === at && (end > at || side === 'before')) ? text.length : 0;
  };
  const { count } = excerpts;
  return { count, start: (n) => excerpts.start(n) + shiftOf(n), end: (n) => excerpts.end(n) + shiftOf(n) };
}

function unitOf(targets: readonly BoundText[]): TextUnit {
  const [unit, ...others] = new Set(targets.map(({ steps, facet }) => facet === 'contents' && steps.at(-1)?.unit));
  if (unit && others.length === 0) return unit;
  const message = 'Only paragraphs, words or characters, all of one kind, can be moved or duplicated together.';
  throw new TellwireError(ErrorCode.cannotCoerce, message);
}

function textsOf(excerpts: Excerpts): string[] {
  return Array.from({ length: excerpts.count }, (_, n) => excerpts.text(n));
}

function resultOf([first]: readonly BoundText[], { target }: Arguments, texts: readonly string[]): Value {
  return isList(target) || first?.plural || texts.length !== 1 ? texts : (texts[0] ?? null);
}

async function dataIn(editor: Editor, unit: TextUnit, args: Arguments): Promise<string> {
  const record = recordIn(await resolveValue(editor, args['with properties'] ?? {}));
  const isContents = (label: string): boolean => TEXT_PROPERTIES.find(label)?.name === 'contents';
  const labels = Object.keys(record);
  checkNoProperties(
    unit,
    labels.filter((label) => !isContents(label)),
  );
  const data = args['with data'] ?? record[labels[0] ?? ''] ?? null;
  if (data !== null) return textIn(editor, await resolveValue(editor, data));
  throw new TellwireError(ErrorCode.missingParameter, `Making a ${unit} needs its text, in "with data".`);
}

function checkNoProperties(unit: TextUnit, [label]: readonly string[]): void {
  if (label === undefined) return;
  const message = `Can't set ${briefValue(label)} of a ${unit}. Text is kept plain, without styles.`;
  throw new TellwireError(ErrorCode.notWritable, message);
}

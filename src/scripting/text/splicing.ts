// What each change does to a string. All take time in proportion to its length, however many parts they change.
import type { Span } from '../../query/text/passage.js';
import type { Segments, TextUnit } from '../../values/segments.js';

export type Side = 'before' | 'after';

/** Text to be put in at an offset. */
export interface Insertion {
  readonly at: number;
  readonly text: string;
}

const PIECES_AT_ONCE = 8192;
const ENDS_IN_A_WORD = /[\p{L}\p{N}\p{M}]$/u;
const BEGINS_A_WORD = /^[\p{L}\p{N}]/u;

/** Replaces spans that are in order and do not overlap. */
export function replaced(text: string, spans: Segments, replacementOf: (position: number) => string): string {
  const chunks: string[] = [];
  const pieces: string[] = [];
  let [kept, latest] = [0, ''];
  const keep = (piece: string): void => {
    if (piece === '') return;
    latest = guardBetween(latest, piece) + piece;
    if (pieces.push(latest) >= PIECES_AT_ONCE) chunks.push(pieces.splice(0).join(''));
  };
  for (let n = 0; n < spans.count; n++) {
    keep(text.slice(kept, spans.start(n)));
    keep(replacementOf(n));
    kept = spans.end(n);
  }
  keep(text.slice(kept));
  return [...chunks, ...pieces].join('');
}

/**
 * Takes out spans that are in the order of their starts, and may overlap. Each takes with it the separator of the unit
 * `separatedAs` that comes after it or, if none does, the one before.
 */
export function removed(text: string, spans: Segments, separatedAs: (position: number) => TextUnit): string {
  const pieces: string[] = [];
  const keep = (piece: string): number => pieces.push(guardBetween(pieces.at(-1) ?? '', piece) + piece);
  let kept = 0;
  for (let n = 0; n < spans.count; n++) {
    const [start, end, unit] = [spans.start(n), spans.end(n), separatedAs(n)];
    if (start > kept) keep(text.slice(kept, start));
    const following = separatorAt(text, end, unit);
    if (following === 0 && unit !== 'character' && end >= kept) dropSeparator(pieces, unit);
    kept = Math.max(kept, end + following);
  }
  keep(text.slice(kept));
  return pieces.join('');
}

/** A CR and an LF that an edit brings together would read as one break, so the CR gets an LF of its own. */
function guardBetween(before: string, after: string): string {
  return after[0] === '\n' && before.endsWith('\r') ? '\n' : '';
}

/** The length of the separator that begins at an offset, if one does. */
function separatorAt(text: string, at: number, unit: TextUnit): number {
  if (unit !== 'paragraph') return Number(unit === 'word' && text[at] === ' ');
  return text.startsWith('\r\n', at) ? 2 : Number(isBreak(text[at]));
}

function dropSeparator(pieces: string[], unit: TextUnit): void {
  const last = pieces.pop() ?? '';
  const length = unit === 'paragraph' && last.endsWith('\r\n') ? 2 : separatorAt(last, last.length - 1, unit);
  pieces.push(last.slice(0, last.length - length));
}

/** What goes between two elements: for paragraphs, the first kind of break that the text has. */
export function separatorOf(text: string, unit: TextUnit): string {
  if (unit === 'paragraph') return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return unit === 'word' ? ' ' : '';
}

/** How new elements go in at one side of a span. */
export function insertion(
  text: string,
  span: Span,
  side: Side,
  unit: TextUnit,
  data: string,
  separator: string,
): Insertion {
  if (text === '') return { at: 0, text: data };
  if (unit === 'paragraph') {
    const at = span.unit ? edgeOfParagraph(text, span.start, side) : side === 'before' ? 0 : text.length;
    const added = side === 'before' ? data + separator : separator + data;
    return { at, text: guardBetween(text[at - 1] ?? '', added) + added + guardBetween(added, text[at] ?? '') };
  }
  const at = side === 'before' ? span.start : span.end;
  if (unit === 'character') return { at, text: data };
  // The space is towards the span, unless the line ends there. The other side has one if it would run into a word.
  const [left, right] = [text.slice(Math.max(0, at - 2), at), text.slice(at, at + 2)];
  const leads = side === 'after' ? left !== '' && !isBreak(left.at(-1)) : ENDS_IN_A_WORD.test(left);
  const trails = side === 'before' ? right !== '' && !isBreak(right[0]) : BEGINS_A_WORD.test(right);
  return { at, text: (leads ? separator : '') + data + (trails ? separator : '') };
}

function edgeOfParagraph(text: string, offset: number, side: Side): number {
  let at = offset;
  if (side === 'before') while (at > 0 && !isBreak(text[at - 1])) at--;
  else while (at < text.length && !isBreak(text[at])) at++;
  return at;
}

function isBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}

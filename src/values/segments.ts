import { Offsets } from './offsets.js';

export type TextUnit = 'character' | 'word' | 'paragraph';

/** Where the characters, words or paragraphs of a text lie. Positions count from 0, in UTF-16 units. */
export interface Segments {
  readonly count: number;
  start(position: number): number;
  end(position: number): number;
}

/** Work that pauses now and then, so that whoever drives it can let others run. */
export type Paced<T> = Generator<void, T, void>;

// Intl.Segmenter is the authority, but slow. These patterns find the text whose segments are plain without it.

/** No two of these share a grapheme cluster. */
const SOLITARY = [
  String.raw`\t\n -\u02ff\u0370-\u0482\u048a-\u052f\u05d0-\u05ea\u0621-\u064a\u1e00-\u200b\u2010-\u20cf`,
  String.raw`\u3000-\u3029\u3041-\u3096\u30a0-\u9fff\uac00-\ud7a3\uff01-\uff9d`,
].join('');
const MAY_JOIN = new RegExp(`[^${SOLITARY}]`, 'g');
const SOLITARY_RUN = new RegExp(`[${SOLITARY}]{16}`, 'g');
const LETTER = 'A-Za-zÀ-ÖØ-öø-ɏΑ-ΡΣ-ώЀ-ҁ';
/** Between white space: perhaps some opening punctuation, a Latin, Greek or Cyrillic word, and closing punctuation. */
const PLAIN_WORD = new RegExp(
  String.raw`(?<![^ \t\r\n])([("“‘'[]{0,3})([${LETTER}\d]{1,64}(?:(?<!\d)['’-][${LETTER}]{1,64})?)` +
    String.raw`[.,;:!?)"”’'\]]{0,4}(?![^ \t\r\n])`,
  'g',
);
const LINE_BREAK = /\r\n?|\n/g;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** A segmenter's cost for each segment grows with the length of its text, so it is given a piece at a time. */
const PIECE_LENGTH = 256;
/** The last segments of a piece may read otherwise once the text after them is seen. */
const UNSETTLED = 3;
const SEGMENTS_BETWEEN_PAUSES = 4096;

const segmenters: Partial<Record<'grapheme' | 'word', Intl.Segmenter>> = {};

export function isTextUnit(name: string): name is TextUnit {
  return name === 'character' || name === 'word' || name === 'paragraph';
}

export function segmentsOf(text: string, unit: TextUnit, enough = Infinity): Segments {
  const work = segmenting(text, unit, enough);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** It may stop once it has found `enough` segments. */
export function segmenting(text: string, unit: TextUnit, enough = Infinity): Paced<Segments> {
  if (unit === 'paragraph') return paragraphs(text, enough);
  return unit === 'word' ? words(text, enough) : characters(text, enough);
}

/** How many characters a text has, counting no further than `most`. */
export function countCharacters(text: string, most = Infinity): number {
  return Math.min(search(MAY_JOIN, text, 0) ? segmentsOf(text, 'character', most).count : text.length, most);
}

/** From the start and the end of each segment in turn. */
export function fromBounds(bounds: Pick<Offsets, 'length' | 'at'>): Segments {
  return { count: bounds.length / 2, start: (n) => bounds.at(2 * n) ?? 0, end: (n) => bounds.at(2 * n + 1) ?? 0 };
}

function* characters(text: string, enough: number): Paced<Segments> {
  if (!search(MAY_JOIN, text, 0)) return { count: text.length, start: (n) => n, end: (n) => n + 1 };
  const ends = new Offsets();
  for (let at = 0; at < text.length && ends.length < enough;) {
    // The segmenter is given one solitary character at each side, which may belong to a cluster within.
    const joining = search(MAY_JOIN, text, at)?.index ?? text.length + 1;
    while (at < joining - 1 && ends.length < enough) ends.push(++at);
    if (at === text.length || ends.length >= enough) break;
    const end = Math.min((search(SOLITARY_RUN, text, joining)?.index ?? text.length) + 1, text.length);
    yield* scan(text, at, end, 'grapheme', (start, segment) => {
      ends.push(start + segment.length);
      return ends.length < enough;
    });
    at = end;
  }
  return { count: ends.length, start: (n) => ends.at(n - 1) ?? 0, end: (n) => ends.at(n) ?? text.length };
}

function* words(text: string, enough: number): Paced<Segments> {
  const bounds = new Offsets();
  const add = (start: number, length: number): boolean => {
    bounds.push(start);
    bounds.push(start + length);
    return bounds.length < 2 * enough;
  };
  const sift = (start: number, segment: string): boolean =>
    !LETTER_OR_DIGIT.test(segment) || add(start, segment.length);
  for (let at = 0, turn = 1; at < text.length && bounds.length < 2 * enough; turn++) {
    const plain = search(PLAIN_WORD, text, at);
    const end = plain?.index ?? text.length;
    if ((end - at > 1 || !plain) && LETTER_OR_DIGIT.test(text.slice(at, end))) yield* scan(text, at, end, 'word', sift);
    if (!plain || bounds.length >= 2 * enough) break;
    const { 0: whole, 1: opening = '', 2: word = '' } = plain;
    const [start, hyphen] = [end + opening.length, word.indexOf('-')];
    if (hyphen >= 0) add(start, hyphen);
    add(start + hyphen + 1, word.length - hyphen - 1);
    at = end + whole.length;
    if (turn % SEGMENTS_BETWEEN_PAUSES === 0) yield;
  }
  return fromBounds(bounds);
}

function* paragraphs(text: string, enough: number): Paced<Segments> {
  const bounds = new Offsets();
  for (let at = 0; text !== '' && bounds.length < 2 * enough;) {
    const lineBreak = search(LINE_BREAK, text, at);
    bounds.push(at);
    bounds.push(lineBreak?.index ?? text.length);
    if (!lineBreak) break;
    at = lineBreak.index + lineBreak[0].length;
    if (bounds.length % SEGMENTS_BETWEEN_PAUSES === 0) yield;
  }
  return fromBounds(bounds);
}

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Visits the segments between two boundaries, for as long as `visit` gives true. */
function* scan(
  text: string,
  start: number,
  end: number,
  granularity: 'grapheme' | 'word',
  visit: (start: number, segment: string) => boolean,
): Paced<void> {
  const segmenter = (segmenters[granularity] ??= new Intl.Segmenter('en', { granularity }));
  for (let length = PIECE_LENGTH; start < end;) {
    // A piece that has grown is for one long segment: reading many more from it would be slow again.
    const most = length > PIECE_LENGTH ? UNSETTLED + 1 : Infinity;
    const found: string[] = [];
    for (const { segment } of segmenter.segment(text.slice(start, Math.min(start + length, end)))) {
      if (found.push(segment) >= most) break;
    }
    const isLast = start + length >= end;
    const settled = isLast ? found : found.slice(0, -UNSETTLED);
    for (const segment of settled) {
      if (!visit(start, segment)) return;
      start += segment.length;
    }
    length = settled.length > 0 ? PIECE_LENGTH : length * 2;
    yield;
  }
}

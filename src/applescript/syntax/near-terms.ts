import type { Dictionary } from '../../dictionary/dictionary.js';
import { isPublic } from '../../dictionary/document-terms.js';
import { suggest } from '../../values/terms.js';
import { RESERVED_WORDS } from './keywords.js';
import type { Span } from './tree.js';

/** How far to look on each side of a word, in characters. */
const REACH = 60;
const SHORTEST_WORD = 3;
const WORD = /^[\p{L}_][\p{L}\p{N}_]*$/u;
/** The words before and after the one at fault that may belong to the same term, the longest phrase first. */
const WINDOWS = [
  [2, 0],
  [1, 1],
  [0, 2],
  [1, 0],
  [0, 1],
] as const;

/**
 * The terms that the word at `span` may be a slip for, alone or with its neighbours, as in `due dat`.
 * To AppleScript such a slip is a syntax error or an undefined variable.
 */
function nearTerms(source: string, { start, end }: Span, dictionary: Dictionary): string[] {
  const word = source.slice(start, end);
  if (word.length > REACH || !WORD.test(word)) return [];
  const before = wordsIn(/[\p{L} ]*$/u, source.slice(Math.max(0, start - REACH), start));
  const after = wordsIn(/^[\p{L} ]*/u, source.slice(end, end + REACH));
  const terms = termsOf(dictionary);
  for (const [back, on] of WINDOWS) {
    if (back > before.length || on > after.length) continue;
    const words = [...before.slice(before.length - back), word, ...after.slice(0, on)];
    const near = suggest(
      words.join(' '),
      terms.filter((term) => differsInOneWord(term, words)),
    );
    if (near.length > 0) return near;
  }
  const near = nearWord(word, terms);
  // In `mak new task` the first word is taken for a variable, and the fault is found at the second.
  return near.length === 0 && before.length === 1 ? nearWord(before.join(''), terms) : near;
}

function nearWord(word: string, terms: readonly string[]): string[] {
  const key = word.toLowerCase();
  const isKnown = RESERVED_WORDS.has(key) || terms.some((term) => term.toLowerCase() === key);
  return isKnown || word.length < SHORTEST_WORD ? [] : suggest(word, terms);
}

function wordsIn(pattern: RegExp, text: string): string[] {
  return pattern.exec(text)?.[0].split(' ').filter(Boolean) ?? [];
}

function differsInOneWord(term: string, words: readonly string[]): boolean {
  const own = term.toLowerCase().split(' ');
  const [slip, ...others] = words.flatMap((word, n) => (word.toLowerCase() === own[n] ? [] : [{ word, n }]));
  if (own.length !== words.length || !slip || others.length > 0) return false;
  return suggest(slip.word, own.slice(slip.n, slip.n + 1)).length > 0;
}

function termsOf({ classes, enumerations, commands }: Dictionary): string[] {
  const terms = [
    ...classes.all.flatMap((each) => [each, ...each.properties.all.filter(isPublic)]),
    ...enumerations.all.flatMap(({ type }) => type.enumerators.all),
    ...commands.all,
  ];
  return [...terms.map(({ name }) => name), ...classes.all.map(({ plural }) => plural)];
}

/** An error's data for those terms, which is empty if there are none. */
export function suggestionsAt(source: string, span: Span, dictionary: Dictionary): { suggestions?: string[] } {
  const suggestions = nearTerms(source, span, dictionary);
  return suggestions.length > 0 ? { suggestions } : {};
}

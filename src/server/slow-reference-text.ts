import { OPERATOR_SPELLINGS, RESERVED_WORDS } from '../applescript/syntax/keywords.js';
import { tokensOf, type Token } from '../applescript/syntax/lexer.js';
import type { Dictionary } from '../dictionary/dictionary.js';

export const HIDDEN = '…';

const MOST_TOKENS = 200;
const KEYWORDS = [...RESERVED_WORDS, ...OPERATOR_SPELLINGS.map(([phrase]) => phrase)].filter(
  (word) => word !== 'true' && word !== 'false',
);

/** Reference text with only its keywords, its signs, and the words of the dictionary's classes and properties. */
export function outlineReferenceText({ classes }: Dictionary, source: string): string {
  const terms = classes.all.flatMap(({ name, plural, properties }) => [
    name,
    plural,
    ...properties.all.map((property) => property.name),
  ]);
  const words = new Set([...KEYWORDS, ...terms].flatMap((phrase) => phrase.toLowerCase().split(' ')));
  const shown: string[] = [];
  for (const token of tokensOf(source)) {
    if (token.kind === 'end' || shown.length === MOST_TOKENS) break;
    shown.push(outlineToken(token, words));
  }
  return shown
    .join(' ')
    .replace(/ (?='s |[)},])|(?<=[({]) /g, '')
    .replace(/…( …)+/g, HIDDEN);
}

function outlineToken({ kind, key }: Token, words: ReadonlySet<string>): string {
  if (kind === 'text') return `"${HIDDEN}"`;
  return kind === 'symbol' || (kind === 'word' && words.has(key)) ? key : HIDDEN;
}

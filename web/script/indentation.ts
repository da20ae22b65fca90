import { tokensOf } from '../../src/applescript/syntax/lexer.js';

const OPENS = /^(?:repeat|try|considering|ignoring|script|on|to|else|with timeout|with transaction|using terms)\b/;
const CLOSES = /^(?:end(?! of\b)|else|on error)\b/;

/** How many levels deeper than the line before it a line belongs: 1, 0 or -1. */
export function indentAfter(previous: string, line: string): number {
  return Number(opensBlock(wordsIn(previous))) - Number(CLOSES.test(wordsIn(line)));
}

function opensBlock(words: string): boolean {
  if (/^if\b/.test(words)) return !/ then ./.test(words);
  if (/^tell\b/.test(words)) return !/ to\b/.test(words.replace(/\(.*\)/, ''));
  return OPENS.test(words);
}

/** A line's words and signs in lower case, with no comments, and `_` for each text. */
function wordsIn(line: string): string {
  const tokens = [...tokensOf(line)].slice(0, -1);
  return tokens.map(({ key }) => key || '_').join(' ');
}

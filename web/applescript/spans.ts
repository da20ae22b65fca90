import { tokensOf, type Token } from '../../src/applescript/syntax/lexer.js';
import { Phrases, type Match } from '../../src/applescript/syntax/phrases.js';
import type { Glossary, Sense, Word } from './glossary.js';

export interface Span {
  readonly from: number;
  readonly to: number;
  readonly style: Sense | 'text' | 'number' | 'comment' | 'variable';
  readonly word?: Word;
}

const LITERALS: Partial<Record<Token['kind'], Span['style']>> = {
  text: 'text',
  integer: 'number',
  real: 'number',
  ordinal: 'number',
  piped: 'variable',
  word: 'variable',
  raw: 'constant',
};
/** What the lexer passes over, apart from space. */
const PASSED_OVER = /\(\*[^]*\*\)|(?:--|#)[^\r\n]*|the|¬/gi;

/** The parts of a script that have a style, in order, as the server's own lexer divides it. */
export function spansOf(source: string, glossary: Glossary): Span[] {
  const tokens = [...tokensOf(source)];
  const spans: Span[] = [];
  let labels = new Phrases<Word>();
  let phrase: Match<Word> | undefined;
  let phraseEnd = 0;
  for (const [at, token] of tokens.entries()) {
    const between = passedOver(source, tokens[at - 1]?.end ?? 0, token.start);
    spans.push(...between);
    if (token.kind === 'newline') labels = new Phrases();
    if (at >= phraseEnd) {
      phrase = longer(labels.match(tokens, at), glossary.phrases.match(tokens, at));
      phraseEnd = at + (phrase?.length ?? 1);
      const parameters = phrase?.value.parameters;
      if (parameters?.length) labels = new Phrases(parameters.map((label) => [label.name, label]));
    }
    const style = phrase?.value.sense ?? styleOf(token, source);
    const last = spans.at(-1);
    const continues = phrase && at > phraseEnd - phrase.length && between.length === 0;
    if (continues && last) spans[spans.length - 1] = { ...last, to: token.end };
    else if (style) spans.push({ from: token.start, to: token.end, style, word: phrase?.value });
  }
  return spans;
}

function longer(label: Match<Word> | undefined, other: Match<Word> | undefined): Match<Word> | undefined {
  return label && label.length >= (other?.length ?? 0) ? label : other;
}

function styleOf({ kind, start }: Token, source: string): Span['style'] | undefined {
  if (kind !== 'unfinished' && kind !== 'invalid') return LITERALS[kind];
  if (source.startsWith('"', start)) return 'text';
  return source.startsWith('(*', start) ? 'comment' : undefined;
}

function passedOver(source: string, from: number, to: number): Span[] {
  return Array.from(source.slice(from, to).matchAll(PASSED_OVER), ({ 0: text, index }) => ({
    from: from + index,
    to: from + index + text.length,
    style: /^[-#(]/.test(text) ? 'comment' : 'keyword',
  }));
}

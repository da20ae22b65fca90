import type { Glossary, Word } from '../applescript/glossary.js';
import { spansOf, type Span } from '../applescript/spans.js';

export interface Candidate {
  readonly name: string;
  /** Where the text that it replaces begins. */
  readonly from: number;
  /** Absent for one of the script's own variables. */
  readonly word?: Word;
}

/** No term has more words than this. */
const LAST_WORDS = /(?:[\p{L}\p{N}_]+ ){0,7}[\p{L}\p{N}_]*$/u;
const LOOK_BACK = 200;

/** What the words before the cursor may become, the likeliest first. Terms have spaces, so each run is tried. */
export function candidatesAt(source: string, cursor: number, glossary: Glossary): Candidate[] {
  const spans = spansOf(source, glossary);
  if (spans.some((span) => isInProse(source, cursor, span))) return [];
  const known = [
    ...labelsAt(source, cursor, spans).map(offered),
    ...variablesIn(source, cursor, spans).map((name) => ({ name })),
    ...glossary.words.filter(({ term }) => term && !term.hidden).map(offered),
    ...glossary.words.filter(({ term }) => !term).map(offered),
  ];
  const found = new Map<string, Candidate>();
  for (const from of startsBefore(source, cursor)) {
    const typed = source.slice(from, cursor).toLowerCase();
    for (const each of known) {
      const name = each.name.toLowerCase();
      if (name.startsWith(typed) && !found.has(name)) found.set(name, { ...each, from });
    }
  }
  const isWhole = ({ name, from }: Candidate): boolean => name.length === cursor - from;
  return [...found.values()].sort((a, b) => a.from - b.from || Number(isWhole(b)) - Number(isWhole(a)));
}

function offered(word: Word): Omit<Candidate, 'from'> {
  return { name: word.name, word };
}

function isInProse(source: string, cursor: number, { from, to, style }: Span): boolean {
  if ((style !== 'text' && style !== 'comment') || cursor <= from || cursor > to) return false;
  return cursor < to || !/^"[^]*"$|\*\)$/.test(source.slice(from, to));
}

/** The start of each of the last words, and the cursor itself if no word has been begun. */
function startsBefore(source: string, cursor: number): number[] {
  const [run = ''] = LAST_WORDS.exec(source.slice(Math.max(0, cursor - LOOK_BACK), cursor)) ?? [];
  const start = cursor - run.length;
  return [start, ...Array.from(run.matchAll(/ /g), ({ index }) => start + index + 1)];
}

/** The parameters of the commands earlier in the line, the nearest command's first. */
function labelsAt(source: string, cursor: number, spans: readonly Span[]): Word[] {
  const lineStart = source.slice(0, cursor).replaceAll('¬\n', '  ').lastIndexOf('\n');
  const before = spans.filter(({ from, to }) => from >= lineStart && to < cursor);
  return before.reverse().flatMap(({ word }) => word?.parameters?.filter(({ term }) => !term?.hidden) ?? []);
}

function variablesIn(source: string, cursor: number, spans: readonly Span[]): string[] {
  const others = spans.filter(({ style, from, to }) => style === 'variable' && (cursor < from || cursor > to));
  return others.map(({ from, to }) => source.slice(from, to));
}

import { briefValue } from '../../values/print.js';
import type { Parser } from './parser.js';
import type { Statement } from './tree.js';

const BLOCK_OPENERS = ['repeat', 'try', 'considering', 'ignoring'];

/** Whether `name`, which may be a path or end in `.app`, is one of an application's names. */
export function namesApplication(name: string, names: readonly string[]): boolean {
  const plain = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[/:]$/, '')
      .replace(/^.*[/:]/s, '')
      .replace(/\.app$/, '');
  return names.some((each) => plain(each) === plain(name));
}

export function outOfScope(application: string, names: readonly string[]): string {
  const refusal = `Telling another application (${briefValue(application)}) is out of scope`;
  return `${refusal}: this one is "${names[0]}". To answer to another name, start it with --alias.`;
}

/** The other application that the rest of this heading names as its outermost container, if it does. */
export function foreignApplication(parser: Parser): string | undefined {
  const end = wordAhead(parser, 0, 'to');
  let found: string | undefined;
  for (let ahead = 0; ahead < end; ahead += 1) {
    if (!['application', 'app'].includes(parser.peek(ahead).key)) continue;
    const name = parser.peek(ahead + (['id', 'named'].includes(parser.peek(ahead + 1).key) ? 2 : 1));
    if (name.kind === 'text') found = name.text;
  }
  return found === undefined || namesApplication(found, parser.applicationNames) ? undefined : found;
}

/** Passes over the statement ahead and any block that it opens. Its terms are unknown, so only its shape is read. */
export function foreignStatement(parser: Parser, application: string): Statement {
  const first = parser.peek();
  let depth = Number(opensBlock(parser));
  skipLine(parser);
  const heading = parser.from(first);
  while (depth > 0) {
    parser.skipNewlines();
    if (parser.peek().kind === 'end') parser.expected(`"end ${first.key}"`, true);
    if (parser.at('end') && wordAhead(parser, 0, 'of') === lineLength(parser)) depth -= 1;
    else if (opensBlock(parser)) depth += 1;
    skipLine(parser);
  }
  return { kind: 'foreign', application, message: outOfScope(application, parser.applicationNames), ...heading };
}

function skipLine(parser: Parser): void {
  while (!parser.atLineEnd()) {
    if (['unfinished', 'invalid'].includes(parser.peek().kind)) parser.expected('a statement');
    parser.take();
  }
}

function lineLength(parser: Parser): number {
  let length = 0;
  while (!parser.atLineEnd(length)) length += 1;
  return length;
}

/** How far ahead a keyword is, outside parentheses, or else the end of the line. */
function wordAhead(parser: Parser, from: number, key: string): number {
  let depth = 0;
  let ahead = from;
  for (; !parser.atLineEnd(ahead); ahead += 1) {
    const token = parser.peek(ahead);
    if (token.key === key && depth === 0) break;
    depth += Number(token.key === '(') - Number(token.key === ')');
  }
  return ahead;
}

function opensBlock(parser: Parser): boolean {
  let ahead = 0;
  // Follows one-line forms to their last statement, as in `tell x to if y then repeat`.
  for (let { key } = parser.peek(); key === 'tell' || key === 'if'; { key } = parser.peek(ahead)) {
    ahead = wordAhead(parser, ahead, key === 'tell' ? 'to' : 'then');
    if (parser.atLineEnd(ahead) || parser.atLineEnd(ahead + 1)) return true;
    ahead += 1;
  }
  const [{ key }, next] = [parser.peek(ahead), parser.peek(ahead + 1)];
  if (key === 'with') return next.key === 'timeout' || next.key === 'transaction';
  if (key === 'using') return next.key === 'terms';
  if (key === 'on' || key === 'to') return next.key !== 'error' && next.key !== 'do';
  if (key === 'script') return parser.atLineEnd(ahead + 1) || (next.kind !== 'text' && parser.atLineEnd(ahead + 2));
  return BLOCK_OPENERS.includes(key);
}

import type { Token } from './lexer.js';
import type { Entry } from './vocabulary.js';

/**
 * Whom a statement addresses: the script itself, what a handler returned, some other value that only running will
 * reveal, or the application.
 */
export type Audience = 'script' | 'returned' | 'unknown' | 'application';

/** What the script has named so far, which decides whether a word that is also a term is a variable. */
export class Scope {
  audience: Audience = 'script';
  /** For each handler or script that is open, its variables, each with the audience where it was named. */
  readonly #frames = [new Map<string, Audience>()];
  /**
   * For each handler and named script, the words after its name. Uses may precede definitions, so these are found
   * first.
   */
  readonly #headings = new Map<string, Set<string>>();

  constructor(tokens: readonly Token[]) {
    let heading: Set<string> | undefined;
    tokens.forEach((token, index) => {
      if (token.kind === 'newline') heading = undefined;
      else if (heading) heading.add(token.key);
      else if (namesDefinition(tokens, index)) {
        heading = this.#headings.get(keyOf(token)) ?? new Set();
        this.#headings.set(keyOf(token), heading);
      }
    });
  }

  headingOf(handler: string): ReadonlySet<string> | undefined {
    return this.#headings.get(handler);
  }

  inFrame<T>(rule: () => T): T {
    this.#frames.push(new Map());
    const result = rule();
    this.#frames.pop();
    return result;
  }

  addressing<T>(audience: Audience, rule: () => T): T {
    const outer = this.audience;
    this.audience = outer === 'application' ? outer : audience;
    const result = rule();
    this.audience = outer;
    return result;
  }

  /** A name in bars hides nothing: that is what the bars are for. */
  declare(token: Token): void {
    if (token.kind === 'word') this.#frames.at(-1)?.set(token.key, this.audience);
  }

  /**
   * Whether the script's own name hides this term here. As on a Mac, one from outside a `tell application` does
   * not.
   */
  hides(key: string, term: Entry): boolean {
    const isDefined = this.#headings.has(key) && isApplicationNoun(term);
    const namedFor = this.#frames.findLast((frame) => frame.has(key))?.get(key) ?? (isDefined ? 'script' : undefined);
    if (namedFor === undefined) return false;
    return this.audience !== 'application' || namedFor === 'application' || !isApplicationTerm(term);
  }

  /** Whether setting this term makes a variable, rather than changing a property of what is addressed. */
  canClaim(key: string, term: Entry): boolean {
    if (this.audience === 'script' || !term.isDeclared || this.hides(key, term)) return true;
    if (this.audience === 'application' || term.builtIn?.property !== undefined) return false;
    return this.audience === 'returned' || !term.isOfObjects;
  }
}

function isApplicationNoun(term: Entry): boolean {
  return (
    term.application !== undefined && (term.builtIn ?? term.builtInCommand ?? term.applicationCommand) === undefined
  );
}

function isApplicationTerm(term: Entry): boolean {
  return term.isDeclared === true && (term.application ?? term.applicationCommand) !== undefined;
}

export function keyOf(token: Token): string {
  return token.kind === 'piped' ? token.text.toLowerCase() : token.key;
}

function namesDefinition(tokens: readonly Token[], index: number): boolean {
  const opener = tokens[index - 1]?.key;
  return (
    (opener === 'on' || opener === 'to' || opener === 'script') &&
    (index === 1 || tokens[index - 2]?.kind === 'newline')
  );
}

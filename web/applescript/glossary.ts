import { ADDITIONS, APPLESCRIPT_COMMANDS } from '../../src/applescript/syntax/additions.js';
import { BUILT_IN_TERMS } from '../../src/applescript/syntax/built-in-terms.js';
import { RESERVED_WORDS } from '../../src/applescript/syntax/keywords.js';
import { languageWords } from '../../src/applescript/syntax/language-words.js';
import { tokensOf } from '../../src/applescript/syntax/lexer.js';
import { Phrases } from '../../src/applescript/syntax/phrases.js';
import type { CommandView, DictionaryView, TermView } from '../../src/values/dictionary-view.js';
import { synonymsOf } from '../model/classes.js';

export type Sense = 'keyword' | 'class' | 'property' | 'constant' | 'command' | 'parameter';

/** A word, or several, that means something in a script. */
export interface Word {
  readonly name: string;
  readonly sense: Sense;
  /** The application's term, if it is one. */
  readonly term?: TermView;
  /** A property's or a parameter's type. */
  readonly type?: string;
  /** A command's labels, which are terms only after it. */
  readonly parameters?: readonly Word[];
}

const BLOCKS = ['tell', 'if', 'repeat', 'try', 'considering', 'ignoring', 'timeout', 'transaction', 'script'];
const CONSTANTS = ['true', 'false', 'missing value'];
/** They manage a connection, which a script does not have. */
const NOT_FOR_SCRIPTS = ['dictionary', 'transaction', 'watch', 'unwatch', 'subscribe', 'unsubscribe', 'cancel'];

/** AppleScript's words and one application's. */
export class Glossary {
  static readonly #built = new WeakMap<DictionaryView, Glossary>();

  /** One for each spelling. */
  readonly words: readonly Word[];
  readonly phrases: Phrases<Word>;

  static of(dictionary: DictionaryView): Glossary {
    const glossary = Glossary.#built.get(dictionary) ?? new Glossary(dictionary);
    Glossary.#built.set(dictionary, glossary);
    return glossary;
  }

  private constructor(dictionary: DictionaryView) {
    const builtIn = builtInWords();
    const labels = new Set(builtIn.flatMap(({ parameters = [] }) => parameters.map(({ name }) => name)));
    const all = [
      ...wordsOf('constant', CONSTANTS),
      ...wordsOf('keyword', [...RESERVED_WORDS, ...BLOCKS.map((block) => `end ${block}`), 'with timeout']),
      ...applicationWords(dictionary),
      ...builtIn,
      ...wordsOf('keyword', languageWords()).filter(({ name }) => !labels.has(name)),
    ];
    this.phrases = new Phrases();
    this.words = all.filter((word) => this.phrases.ensure(word.name, word) === word);
  }

  find(phrase: string): Word | undefined {
    const tokens = [...tokensOf(phrase)];
    return this.phrases.match(tokens, 0, (_, length) => length === tokens.length - 1)?.value;
  }
}

function wordsOf(sense: Sense, names: readonly string[]): Word[] {
  return names.map((name) => ({ name, sense }));
}

function builtInWords(): Word[] {
  const commands = [...APPLESCRIPT_COMMANDS, ...ADDITIONS].map(({ name, parameters = [], constants = {} }): Word => {
    const own = [...wordsOf('parameter', parameters), ...wordsOf('constant', Object.values(constants).flat())];
    return { name, sense: 'command', parameters: own };
  });
  const nouns = (['class', 'property', 'constant'] as const).flatMap((sense) =>
    BUILT_IN_TERMS[sense].flatMap(({ name, plurals, synonyms }) =>
      wordsOf(sense, [name, ...plurals, ...synonyms.flatMap((synonym) => synonym.name ?? [])]),
    ),
  );
  return [...commands, ...nouns];
}

function applicationWords({ classes, commands, enumerations, recordTypes }: DictionaryView): Word[] {
  const fields = [...classes.flatMap(({ properties }) => properties), ...recordTypes.flatMap(({ fields }) => fields)];
  const isForScripts = ({ name, standard }: CommandView): boolean =>
    !standard || (!NOT_FOR_SCRIPTS.includes(name) && name !== 'run script');
  return [
    ...classes.flatMap((term) => [...spellings('class', term), { name: term.plural, sense: 'class', term } as const]),
    ...commands.filter(isForScripts).flatMap((term) => spellings('command', term, { parameters: labelsOf(term) })),
    ...fields.flatMap((term) => spellings('property', term, { type: term.type })),
    ...wordsOf('property', ['container']),
    ...enumerations.flatMap(({ enumerators }) => enumerators.flatMap((term) => spellings('constant', term))),
    ...recordTypes.flatMap((term) => spellings('class', term)),
  ];
}

function labelsOf({ parameters }: CommandView): Word[] {
  const labelled = parameters.filter(({ name }) => name !== 'target');
  return labelled.flatMap((term) => spellings('parameter', term, { type: term.type }));
}

function spellings(sense: Sense, term: TermView, more?: Partial<Word>): Word[] {
  return [term.name, ...synonymsOf(term)].map((name) => ({ name, sense, term, ...more }));
}

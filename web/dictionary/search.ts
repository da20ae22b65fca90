import type { DictionaryView, SuiteView, TermView } from '../../src/values/dictionary-view.js';
import { looseSpelling, suggest } from '../../src/values/terms.js';
import { synonymsOf } from '../model/classes.js';
import { ownProperties } from './relations.js';
import { membersOf, topicsOf, type Member, type Topic } from './terms.js';

export interface Hit {
  readonly topic: Topic;
  readonly member?: Member;
}

interface Entry {
  readonly hit: Hit;
  readonly name: string;
  readonly spellings: readonly string[];
  readonly code: string;
  readonly prose: string;
}

/** Finds terms by any spelling, by code, and by the words of their descriptions. */
export class TermSearch {
  readonly #entries: readonly Entry[];

  constructor(dictionary: DictionaryView) {
    const topics = topicsOf(dictionary);
    const members = topics.flatMap((topic) => declaredIn(dictionary, topic).map((member) => ({ topic, member })));
    this.#entries = [...topics.map((topic) => ({ topic })), ...members].map(entryOf);
  }

  /** The best first. Among equals, a topic comes before a member. */
  find(query: string): Hit[] {
    const spelling = looseSpelling(query);
    if (spelling === '') return [];
    const words = query.normalize().toLowerCase().trim().split(/\s+/);
    const tests: ((entry: Entry) => boolean)[] = [
      ({ spellings, code }) => spellings.includes(spelling) || code === query.trim(),
      ({ spellings }) => spellings.some((each) => each.startsWith(spelling)),
      ({ name }) => beginsWords(name, words),
      ({ spellings }) => spellings.some((each) => each.includes(spelling)),
      ({ prose }) => beginsWords(prose, words),
    ];
    return [...new Set(tests.flatMap((test) => this.#entries.filter(test)))].map(({ hit }) => hit);
  }

  /** For a query that finds nothing. */
  near(query: string): string[] {
    return suggest(
      query,
      this.#entries.map(({ name }) => name),
    );
  }
}

/** An inherited property is found once, where it is declared. */
function declaredIn(dictionary: DictionaryView, topic: Topic): Member[] {
  if (topic.kind === 'class') return ownProperties(dictionary, topic.view).map((view) => ({ kind: 'property', view }));
  return membersOf(topic).filter(({ kind, view }) => kind !== 'parameter' || view.name !== 'target');
}

function entryOf(hit: Hit): Entry {
  const term: SuiteView | TermView = (hit.member ?? hit.topic).view;
  const plural = !hit.member && hit.topic.kind === 'class' ? [hit.topic.view.plural] : [];
  return {
    hit,
    name: term.name,
    spellings: [term.name, ...plural, ...('synonyms' in term ? synonymsOf(term) : [])].map(looseSpelling),
    code: term.code.trim(),
    prose: `${term.name} ${term.description ?? ''}`,
  };
}

function beginsWords(text: string, starts: readonly string[]): boolean {
  const words = ` ${text
    .normalize()
    .toLowerCase()
    .replace(/[\s"“(]/g, ' ')}`;
  return starts.every((start) => words.includes(` ${start}`));
}

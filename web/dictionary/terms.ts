import type {
  ClassView,
  CommandView,
  DictionaryView,
  EnumerationView,
  RecordTypeView,
  SuiteView,
  TermView,
} from '../../src/values/dictionary-view.js';

interface Views {
  suite: SuiteView;
  class: ClassView;
  command: CommandView;
  enumeration: EnumerationView;
  record: RecordTypeView;
}

export type TopicKind = keyof Views;

/** What has a page of its own. Its `key` names it in an address. */
export type Topic<Kind extends TopicKind = TopicKind> = {
  [K in Kind]: { readonly kind: K; readonly key: string; readonly view: Views[K] };
}[Kind];

export interface Member {
  readonly kind: 'property' | 'parameter' | 'enumerator' | 'field';
  readonly view: TermView;
}

/** Each suite, followed by its terms. The suites that every application has come last. */
export function topicsOf(dictionary: DictionaryView): Topic[] {
  const terms = [
    ...dictionary.classes.map((view) => ({ kind: 'class', key: view.name, view }) as const),
    ...dictionary.commands.map((view) => commandTopic(dictionary, view)),
    ...dictionary.enumerations.map((view) => ({ kind: 'enumeration', key: view.name, view }) as const),
    ...dictionary.recordTypes.map((view) => ({ kind: 'record', key: view.name, view }) as const),
  ];
  const isCommon = ({ name }: SuiteView): boolean =>
    dictionary.commands.some(({ suite, standard }) => standard && suite === name);
  const suites = new Map(
    dictionary.suites.toSorted((a, b) => Number(isCommon(a)) - Number(isCommon(b))).map((view) => [view.name, view]),
  );
  return [...suites.values()].flatMap((view): Topic[] => [
    { kind: 'suite', key: view.name, view },
    ...terms.filter((term) => term.view.suite === view.name),
  ]);
}

/** A namesake of one of the protocol's commands goes by its code, here as in a script. */
export function commandTopic({ commands }: DictionaryView, view: CommandView): Topic<'command'> {
  const isNamesake = commands.find(({ name }) => name === view.name) !== view;
  return { kind: 'command', key: isNamesake ? `«event ${view.code}»` : view.name, view };
}

export function membersOf({ kind, view }: Topic): Member[] {
  switch (kind) {
    case 'class':
      return view.properties.map((view) => ({ kind: 'property', view }));
    case 'command':
      return view.parameters.map((view) => ({ kind: 'parameter', view }));
    case 'enumeration':
      return view.enumerators.map((view) => ({ kind: 'enumerator', view }));
    case 'record':
      return view.fields.map((view) => ({ kind: 'field', view }));
    case 'suite':
      return [];
  }
}

import { leavesOf } from '../../src/specifiers/chains/lexicon.js';
import type {
  ClassView,
  DictionaryView,
  ElementView,
  PropertyView,
  TermView,
} from '../../src/values/dictionary-view.js';

export const APPLICATION_CLASS = 'application';

/** The inspector shows these properties in ways of their own. */
export const INTRINSIC = ['id', 'class', 'container', 'properties'];
const MOST_NAMING_PROPERTIES = 2;

export function classNamed({ classes }: DictionaryView, name: string | null): ClassView | undefined {
  return classes.find((each) => each.name === name);
}

/** The class itself, then its ancestors, nearest first. */
export function lineageOf(dictionary: DictionaryView, name: string | null): ClassView[] {
  const kind = classNamed(dictionary, name);
  return kind ? [kind, ...lineageOf(dictionary, kind.inherits)] : [];
}

export function isKindOf(dictionary: DictionaryView, name: string, ancestor: string): boolean {
  return lineageOf(dictionary, name).some((kind) => kind.name === ancestor);
}

/** The element under which a container holds a class: the class itself, or its nearest ancestor. */
export function elementFor(
  dictionary: DictionaryView,
  { elements }: ClassView,
  member: string,
): ElementView | undefined {
  return lineageOf(dictionary, member).flatMap(({ name }) => elements.filter(({ type }) => type === name))[0];
}

/** What people know an object by: its name or, in a class that has none, its first required text, or any text. */
export function namingPropertiesOf({ properties }: ClassView): PropertyView[] {
  const texts = properties.filter(
    ({ name, access, shape }) =>
      !INTRINSIC.includes(name) &&
      access !== 'w' &&
      shape.kind !== 'list' &&
      leavesOf(shape).some(({ kind }) => kind === 'text'),
  );
  const named = texts.find(({ name }) => name === 'name') ?? texts.find(({ code }) => code === 'pnam');
  if (named) return [named];
  const required = texts.filter(({ rules }) => rules.required).slice(0, MOST_NAMING_PROPERTIES);
  return required.length > 0 ? required : texts.slice(0, 1);
}

export function synonymsOf({ synonyms }: TermView): string[] {
  return synonyms.flatMap(({ name }) => name ?? []);
}

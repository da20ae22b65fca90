import { leavesOf, type Lexicon } from '../../src/specifiers/chains/lexicon.js';
import type { ClassView, PropertyView } from '../../src/values/dictionary-view.js';

export const APPLICATION_CLASS = 'application';

/** The inspector shows these in ways of their own. */
const INTRINSIC = ['id', 'class', 'container', 'properties'];
const MOST_NAMING_PROPERTIES = 2;

export function classNamed(lexicon: Lexicon, name: string): ClassView {
  const found = lexicon.classNamed(name);
  if (!found) throw new Error(`The dictionary has no class "${name}".`);
  return found;
}

/** A class's name, then its parent's, and so on. */
export function lineageOf(lexicon: Lexicon, name: string): string[] {
  const parent = lexicon.classNamed(name)?.inherits;
  return parent == null ? [name] : [name, ...lineageOf(lexicon, parent)];
}

export function isDocument(lexicon: Lexicon, name: string): boolean {
  return lineageOf(lexicon, name).includes('document');
}

export function elementsOf(lexicon: Lexicon, container: string): ClassView[] {
  return classNamed(lexicon, container).elements.flatMap(({ type }) => lexicon.classNamed(type) ?? []);
}

/** The most exact of a container's element classes that takes in a class. */
export function listingOf(lexicon: Lexicon, container: string, name: string): string | undefined {
  const { elements } = classNamed(lexicon, container);
  return lineageOf(lexicon, name).find((kind) => elements.some(({ type }) => type === kind));
}

/** The classes whose objects can own one of this class. Two classes that list each other only link. */
export function ownersOf(lexicon: Lexicon, name: string): string[] {
  const lineage = lineageOf(lexicon, name);
  const isMutual = (other: string): boolean =>
    !lineageOf(lexicon, other).some((kind) => lineage.includes(kind)) &&
    [other, name].every((kind) => listingOf(lexicon, APPLICATION_CLASS, kind)) &&
    listingOf(lexicon, name, other) !== undefined;
  return lexicon.view.classes
    .filter(({ elements }) => elements.some(({ type, owns, inverse }) => owns && !inverse && lineage.includes(type)))
    .map((owner) => owner.name)
    .filter((owner) => !isMutual(owner));
}

/** The properties that get a field or a column, with those that name the object first and hidden ones last. */
export function fieldsOf(kind: ClassView): PropertyView[] {
  const naming = namingPropertiesOf(kind);
  const rank = (property: PropertyView): number => (naming.includes(property) ? 0 : property.hidden ? 2 : 1);
  return kind.properties.filter(({ name }) => !INTRINSIC.includes(name)).sort((a, b) => rank(a) - rank(b));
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

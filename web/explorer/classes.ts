import type { Lexicon } from '../../src/specifiers/chains/lexicon.js';
import type { ClassView, PropertyView } from '../../src/values/dictionary-view.js';
import { APPLICATION_CLASS, elementFor, INTRINSIC, isKindOf, lineageOf, namingPropertiesOf } from '../model/classes.js';

/** For a name that the server gave, which cannot be unknown. */
export function knownClass(lexicon: Lexicon, name: string): ClassView {
  const found = lexicon.classNamed(name);
  if (!found) throw new Error(`The dictionary has no class "${name}".`);
  return found;
}

export function isDocument(lexicon: Lexicon, name: string): boolean {
  return isKindOf(lexicon.view, name, 'document');
}

export function elementsOf(lexicon: Lexicon, container: string): ClassView[] {
  return knownClass(lexicon, container).elements.flatMap(({ type }) => lexicon.classNamed(type) ?? []);
}

/** The most exact of a container's element classes that takes in a class. */
export function listingOf(lexicon: Lexicon, container: string, name: string): string | undefined {
  return elementFor(lexicon.view, knownClass(lexicon, container), name)?.type;
}

/** The classes whose objects can own one of this class. Two classes that list each other only link. */
export function ownersOf(lexicon: Lexicon, name: string): string[] {
  const lineage = lineageOf(lexicon.view, name).map((kind) => kind.name);
  const isMutual = (other: string): boolean =>
    !lineage.some((kind) => isKindOf(lexicon.view, other, kind)) &&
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

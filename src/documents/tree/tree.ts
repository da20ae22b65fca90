import type { StoredTerm } from '../../store/catalog.js';
import type { ValueRecord } from '../../values/value.js';

/** Objects with all that they own, apart from any store. It is plain JSON, and flat, however deep the objects lie. */
export interface Tree {
  /** The name of the application that wrote it. */
  readonly application: string;
  /** Names the store whose ids these are. */
  readonly store: string;
  /** The codes of its terms, by which one that has been renamed since is known again. */
  readonly classes: readonly ClassTerm[];
  /** The ids of the objects that no other in the tree owns. */
  readonly tops: readonly string[];
  /** In the order of the application's elements. */
  readonly objects: readonly TreeObject[];
}

export interface ClassTerm extends StoredTerm {
  readonly properties: readonly PropertyTerm[];
}

export interface PropertyTerm extends StoredTerm {
  readonly enumerators?: readonly StoredTerm[] | undefined;
}

export interface TreeObject {
  readonly class: string;
  readonly id: string;
  /** Values in their wire form. */
  readonly properties: ValueRecord;
  readonly elements: readonly Element[];
}

/** The id of an object that is owned, or a reference to one that is linked. */
export type Element = string | TreeReference;

/** It leaves the tree if no object there has its id, or if it names another store than the tree's. */
export type TreeReference = { readonly $element: string; readonly id: string; readonly store?: string };

export function ownedBy({ elements }: Pick<TreeObject, 'elements'>): string[] {
  return elements.filter((element) => typeof element === 'string');
}

/** Why some content cannot be read, in a whole sentence. The caller adds which file it is. */
export class Unreadable extends Error {}

export function damaged(cause: string): Unreadable {
  return new Unreadable(`It is damaged: ${cause.replace(/\.$/, '')}.`);
}

/** Joins lists of terms. Where two have one name, the first stands. */
export function mergeClasses(first: readonly ClassTerm[], second: readonly ClassTerm[]): ClassTerm[] {
  return distinct([...first, ...second]).map((term) => {
    const others = second.find(({ name }) => name === term.name)?.properties ?? [];
    return { ...term, properties: distinct([...term.properties, ...others]) };
  });
}

function distinct<T extends StoredTerm>(terms: readonly T[]): T[] {
  const names = new Set<string>();
  return terms.filter(({ name }) => !names.has(name) && names.add(name));
}

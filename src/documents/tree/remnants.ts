import { Kept } from '../../dictionary/document-terms.js';
import { readKept, writeKept } from '../../model/documents/records.js';
import type { Editor } from '../../model/editor.js';
import type { Query } from '../../query/query.js';
import { APPLICATION, type Key } from '../../store/keys.js';
import { isList, type Value } from '../../values/value.js';
import { isTreeReference, mapReferences } from './references.js';
import type { ClassTerm, Element, TreeObject } from './tree.js';

/** A property's whole value, of which clients see only `shown`; or nothing, since the dictionary lacks the property. */
export interface HeldValue {
  readonly property: string;
  readonly value: Value;
  readonly shown?: Value;
}

/** What belongs to one object, but cannot be shown. */
export interface Remnant {
  values: HeldValue[];
  /** Links to objects that are not there, and the ids of owned objects whose class the dictionary lacks. */
  elements: Element[];
  /** Those owned objects, with all that they own. */
  objects: TreeObject[];
}

interface Stored {
  readonly classes: readonly ClassTerm[];
  readonly holders: readonly (readonly [Key, Remnant])[];
}

/**
 * What the store holds for files without showing it: references and links to objects that are not there now, and terms
 * that the dictionary lacks. It is one journalled value, so undo follows it. Its ids are this store's.
 */
export class Remnants {
  private constructor(
    public classes: readonly ClassTerm[],
    readonly byHolder: Map<Key, Remnant>,
  ) {}

  static none(): Remnants {
    return new Remnants([], new Map());
  }

  static async read(query: Query): Promise<Remnants> {
    const json = (await readKept(query, Kept.remnants, [APPLICATION])).get(APPLICATION);
    if (typeof json !== 'string') return Remnants.none();
    const { classes, holders } = JSON.parse(json) as Stored;
    return new Remnants(classes, new Map(holders));
  }

  of(holder: Key): Remnant {
    let remnant = this.byHolder.get(holder);
    if (!remnant) this.byHolder.set(holder, (remnant = { values: [], elements: [], objects: [] }));
    return remnant;
  }

  write(editor: Editor): Promise<void> {
    const holders = [...this.byHolder].filter(([, { values, elements }]) => values.length + elements.length > 0);
    const stored: Stored = { classes: this.classes, holders };
    return writeKept(editor, Kept.remnants, [APPLICATION], holders.length > 0 ? JSON.stringify(stored) : null);
  }
}

/** The whole value of a property that shows `current`. Setting it gives up what was held, but editing a list does not. */
export function recall(current: Value, held: HeldValue | undefined): Value {
  if (held?.shown === undefined) return current;
  if (fingerprint(current) === fingerprint(held.shown)) return held.value;
  if (!isList(current) || !isList(held.value) || !isList(held.shown)) return current;
  const seen = new Set([...held.shown, ...current].map(fingerprint));
  return [...current, ...held.value.filter((item) => isTreeReference(item) && !seen.has(fingerprint(item)))];
}

/** The same for the same value, whatever the classes of its objects are called. */
export function fingerprint(value: Value): string {
  return JSON.stringify(mapReferences(value, ({ id, store = '' }) => ({ $element: store, id: String(id) })));
}

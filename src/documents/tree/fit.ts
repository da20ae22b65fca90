import type { Class, Dictionary, Property } from '../../dictionary/dictionary.js';
import { enumeratorsIn } from '../../model/evolution/admits.js';
import { matchTerms } from '../../model/evolution/match.js';
import type { Layout } from '../../store/layout.js';
import { isList, type Value } from '../../values/value.js';
import type { ClassTerm, PropertyTerm, Tree } from './tree.js';

/** What one of a tree's classes is in today's dictionary. */
export interface ClassFit {
  readonly class: Class;
  /** By the name that the tree uses. One that is missing has left the dictionary, or is no longer stored. */
  readonly properties: ReadonlyMap<string, PropertyFit>;
}

interface PropertyFit {
  readonly property: Property;
  /** Gives enumerators the names that they have today. */
  readonly rename: (value: Value) => Value;
}

/** Matches a tree's terms as a store's are matched: by name, or else by code. */
export function fitClasses(layout: Layout, tree: Tree): Map<string, ClassFit> {
  const matches = matchTerms(makeable(layout.dictionary), termsUsedIn(tree));
  return new Map([...matches].map(([own, term]) => [term.name, { class: own, properties: fit(layout, own, term) }]));
}

function makeable({ classes, application }: Dictionary): Class[] {
  return classes.all.filter((each) => each !== application);
}

/** A tree that was written by hand may use terms that it does not list. */
function termsUsedIn({ classes, objects }: Tree): ClassTerm[] {
  const listed = new Map(classes.map((term) => [term.name, term]));
  const used = new Map<string, Map<string, PropertyTerm>>();
  for (const object of objects) {
    let terms = used.get(object.class);
    if (!terms) used.set(object.class, (terms = new Map(listed.get(object.class)?.properties.map((p) => [p.name, p]))));
    for (const name in object.properties) if (!terms.has(name)) terms.set(name, { name, code: '' });
  }
  return [...used].map(([name, terms]) => ({
    name,
    code: listed.get(name)?.code ?? '',
    properties: [...terms.values()],
  }));
}

function fit(layout: Layout, own: Class, term: ClassTerm): Map<string, PropertyFit> {
  const stored = [...layout.storedProperties(own).keys()].filter(({ kept }) => !kept);
  return new Map(
    [...matchTerms(stored, term.properties)].map(([property, { name, enumerators = [] }]) => {
      const matches = [...matchTerms(enumeratorsIn(property.type), enumerators)];
      const renamed = new Map<Value, string>(matches.map(([now, was]) => [was.name, now.name]));
      const rename = (value: Value): Value => (isList(value) ? value.map(rename) : (renamed.get(value) ?? value));
      return [name, { property, rename }];
    }),
  );
}

import type { Class, Dictionary, Property } from '../dictionary/dictionary.js';
import { isPublic } from '../dictionary/document-terms.js';
import { ErrorCode, misspelt } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import type { TextUnit } from '../values/segments.js';
import { suggest } from '../values/terms.js';
import { TEXT_ELEMENTS } from '../values/text-terms.js';
import type { Type } from '../values/types.js';
import type { Variants } from './bound.js';
import { printSpecifier, type Spelling } from './print.js';
import type { LocationSpecifier, Specifier } from './syntax.js';
import { textContentsOf } from './text-containers.js';

/** Which terms the application's code computes, so that the store keeps nothing for them. */
export interface ComputedTerms {
  computesProperty(owner: Class, property: Property): boolean;
  computesElement(container: Class, member: Class): boolean;
}

export interface PropertyMeaning {
  readonly variants: Variants;
  /** The classes of the objects that it could hold. */
  readonly classes: readonly Class[];
}

type Classes = readonly Class[];

/** Clients choose the spellings, so only so many are remembered. */
const MOST_SPELLINGS = 500;

/** Says what a term means after a given set of classes. It remembers, because every request asks. */
export class Vocabulary implements Spelling {
  readonly #properties = new WeakMap<Classes, Map<string, PropertyMeaning>>();
  readonly #members = new WeakMap<Classes, Map<Class, Classes>>();
  readonly #sets = new Map<string, Classes>();
  readonly #units = new Map<string, TextUnit | null>();

  constructor(
    readonly dictionary: Dictionary,
    readonly computed: ComputedTerms,
  ) {}

  findClass(spelling: string): Class {
    const { classes } = this.dictionary;
    const found = classes.find(spelling);
    if (found) return found;
    const message = `${this.dictionary.name} has no class ${briefValue(spelling)}.`;
    throw misspelt(ErrorCode.unknownTerm, message, classes.suggest(spelling));
  }

  /** The element of text that a class name may mean. Whether it does depends on its container. */
  unitOf(spelling: string): TextUnit | undefined {
    let unit = this.#units.get(spelling);
    if (unit === undefined) {
      const declared = this.dictionary.classes.find(spelling);
      unit = (TEXT_ELEMENTS.find(spelling) ?? (declared && TEXT_ELEMENTS.named(declared.name)))?.name ?? null;
      if (this.#units.size < MOST_SPELLINGS) this.#units.set(spelling, unit);
    }
    return unit ?? undefined;
  }

  textContentsOf(owners: Classes): Variants {
    const variants = new Map<Class, Property>();
    for (const owner of owners) {
      const contents = textContentsOf(owner);
      if (contents) variants.set(owner, contents);
    }
    return variants;
  }

  findProperty(owners: Classes, spelling: string): PropertyMeaning {
    const known = tableIn(this.#properties, owners);
    let meaning = known.get(spelling);
    if (!meaning) {
      meaning = this.#meaningOf(owners, spelling);
      if (known.size < MOST_SPELLINGS) known.set(spelling, meaning);
    }
    return meaning;
  }

  /** The kinds of `member` that any of `containers` can hold. */
  membersOf(containers: Classes, member: Class): Classes {
    const known = tableIn(this.#members, containers);
    let held = known.get(member);
    if (!held) known.set(member, (held = this.#held(containers, member)));
    return held;
  }

  print(specifier: Specifier | LocationSpecifier): string {
    return printSpecifier(specifier, this);
  }

  singular(className: string): string {
    return (this.dictionary.classes.find(className) ?? TEXT_ELEMENTS.find(className))?.name ?? className;
  }

  plural(className: string): string {
    return (this.dictionary.classes.find(className) ?? TEXT_ELEMENTS.find(className))?.plural ?? className;
  }

  property(name: string): string {
    const found = this.dictionary.classes.all.flatMap((owner) => owner.properties.find(name)?.name ?? []);
    return found.includes(name) ? name : (found[0] ?? name);
  }

  #held(containers: Classes, member: Class): Classes {
    // A view such as "flattened task" is made of the class that it inherits from.
    if (containers.some((container) => this.computed.computesElement(container, member))) return member.root.kinds;
    const held = member.kinds.filter((kind) => containers.some((container) => container.holds.has(kind)));
    return held.length === member.kinds.length ? member.kinds : this.#intern(held);
  }

  #meaningOf(owners: Classes, spelling: string): PropertyMeaning {
    const variants = new Map<Class, Property>();
    for (const owner of owners) {
      const property = owner.properties.find(spelling);
      if (property) variants.set(owner, property);
    }
    if (variants.size === 0) throw unknownProperty(owners, spelling);
    const held = [...variants].flatMap(([owner, { role, type }]) =>
      role === 'container' ? this.#ownersOf(owner) : this.#classesIn(type),
    );
    return { variants, classes: this.#intern(held) };
  }

  #ownersOf(member: Class): Classes {
    const { application, classes } = this.dictionary;
    return [application, ...classes.all.filter((container) => container.holds.has(member))];
  }

  #classesIn(type: Type): Classes {
    const { all } = this.dictionary.classes;
    if (type.kind === 'list') return this.#classesIn(type.item);
    if (type.kind === 'union') return type.members.flatMap((member) => this.#classesIn(member));
    if (type.kind === 'object') return all.filter(({ name }) => type.classes?.has(name) ?? true);
    return type.kind === 'any' ? all : [];
  }

  /** One array for one set of classes, so that what is remembered about it is found again. */
  #intern(classes: Classes): Classes {
    const wanted = new Set(classes);
    const ordered = this.dictionary.classes.all.filter((each) => wanted.has(each));
    const name = ordered.map((each) => each.name).join('\n');
    if (!this.#sets.has(name)) this.#sets.set(name, ordered);
    return this.#sets.get(name) ?? ordered;
  }
}

function tableIn<K, V>(tables: WeakMap<Classes, Map<K, V>>, classes: Classes): Map<K, V> {
  let table = tables.get(classes);
  if (!table) tables.set(classes, (table = new Map<K, V>()));
  return table;
}

export function unknownProperty(owners: Classes, spelling: string): Error {
  const names = owners.flatMap((owner) => owner.properties.all.filter(isPublic).map(({ name }) => name));
  const [first] = owners;
  const subject = first?.kinds.length === owners.length ? `The class ${first.name} has no` : 'No class here has a';
  return misspelt(ErrorCode.unknownTerm, `${subject} property ${briefValue(spelling)}.`, suggest(spelling, names));
}

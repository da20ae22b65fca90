import { essenceOf, type Type } from '../values/types.js';
import { membersTagged, pluralOf, termOf, type Declaration, type Declarations } from './declarations.js';
import { APPLICATION, isKindOf, type Class, type Element, type Property } from './dictionary.js';
import { DOCUMENT, KEPT_OF_APPLICATION, KEPT_OF_DOCUMENT } from './document-terms.js';
import type { Lineage } from './lineage.js';
import { PropertyReader } from './properties.js';
import { elementRules, inverseRule } from './rules.js';
import type { TypeScope } from './type-scope.js';
import type { Warnings } from './warnings.js';
import type { XmlNode } from './xml.js';

/** Classes refer to each other in circles, so each is made first and completed afterwards. */
type Draft = { -readonly [Key in keyof Class]: Class[Key] };

/** Every text has these elements, whether or not the dictionary has classes for them. */
const TEXT_ELEMENTS = ['paragraph', 'word', 'character'];

export class ClassBuilder {
  /** Parents come before their subclasses. */
  readonly #drafts = new Map<Declaration, Draft>();
  readonly #properties: PropertyReader;
  readonly #declarations: Declarations;
  readonly #lineage: Lineage;
  readonly #warnings: Warnings;

  constructor(declarations: Declarations, lineage: Lineage, types: TypeScope, warnings: Warnings) {
    this.#properties = new PropertyReader(types, warnings);
    this.#declarations = declarations;
    this.#lineage = lineage;
    this.#warnings = warnings;
  }

  build(commandNamed: (spelling: string) => string | undefined): Class[] {
    const classes = this.#declarations.classes.all.map((declaration) => this.#classOf(declaration));
    for (const [declaration, draft] of this.#drafts) {
      draft.kinds = this.#lineage.kindsOf(declaration).map((kind) => this.#classOf(kind));
      draft.root = ancestryOf(draft).findLast((ancestor) => isKindOf(draft, ancestor)) ?? draft;
    }
    for (const [declaration, draft] of this.#drafts) {
      draft.elements = this.#elementsOf(declaration, draft);
      draft.holds = holdings(draft.elements);
      draft.respondsTo = new Set([...(draft.parent?.respondsTo ?? []), ...this.#commandsOf(declaration, commandNamed)]);
    }
    for (const { node, holder, property } of this.#properties.inverses) {
      const inverse = inverseRule(node, this.#classOf(holder), listedClasses(property.type, classes), this.#warnings);
      if (inverse !== undefined) Object.assign(property.rules, { inverse });
    }
    return classes;
  }

  #classOf(declaration: Declaration): Draft {
    const known = this.#drafts.get(declaration);
    if (known) return known;
    const [inherited] = this.#lineage.ancestorsOf(declaration);
    const parent = inherited && this.#classOf(inherited);
    const { term } = declaration;
    const members = this.#properties.read(declaration, parent, this.#keptFor(declaration));
    const contentsTag = membersTagged(declaration, 'contents').at(-1);
    const contents = contentsTag ? termOf(contentsTag) : parent?.contents;
    const draft = {
      ...term,
      ...members,
      plural: pluralOf(term),
      parent,
      contents: contents
        ? members.properties.named(contents.name)
        : members.properties.all.find(({ code }) => code === 'ctxt'),
    } as Draft;
    this.#drafts.set(declaration, draft);
    return draft;
  }

  #keptFor(declaration: Declaration): readonly Property[] {
    const document = this.#declarations.classes.named(DOCUMENT);
    if (!document) return [];
    if (declaration.term.name === APPLICATION) return KEPT_OF_APPLICATION;
    return [declaration, ...this.#lineage.ancestorsOf(declaration)].includes(document) ? KEPT_OF_DOCUMENT : [];
  }

  #elementsOf(declaration: Declaration, holder: Class): Element[] {
    const own = membersTagged(declaration, 'element').flatMap((node) => this.#elementOf(node, holder) ?? []);
    const elements = [...(holder.parent?.elements ?? []), ...own];
    return [...new Map(elements.map((element) => [element.class, element])).values()];
  }

  #elementOf(node: XmlNode, holder: Class): Element | undefined {
    const name = (node.attributes.type ?? node.attributes.name ?? '').trim();
    const declaration = this.#declarations.classes.find(name);
    if (declaration) {
      const member = this.#classOf(declaration);
      return { class: member, ...elementRules(node, holder, member, this.#warnings) };
    }
    if (!TEXT_ELEMENTS.includes(name)) {
      this.#warnings.add(node, `Ignored an element of "${holder.name}": there is no class "${name}".`);
    }
    return undefined;
  }

  #commandsOf(declaration: Declaration, commandNamed: (spelling: string) => string | undefined): string[] {
    return membersTagged(declaration, 'responds-to').flatMap((node) => {
      const spelling = (node.attributes.command ?? node.attributes.name ?? '').trim();
      const name = commandNamed(spelling);
      if (name === undefined) {
        this.#warnings.add(node, `There is no command "${spelling}" for "${declaration.term.name}" to respond to.`);
      }
      return name ?? [];
    });
  }
}

/** A class, then its ancestors, nearest first. */
function ancestryOf(subclass: Class): Class[] {
  return subclass.parent ? [subclass, ...ancestryOf(subclass.parent)] : [subclass];
}

function holdings(elements: readonly Element[]): Map<Class, Element> {
  const holds = new Map<Class, Element>();
  for (const element of elements) {
    for (const kind of element.class.kinds) {
      const rival = holds.get(kind);
      if (!rival || isKindOf(element.class, rival.class)) holds.set(kind, element);
    }
  }
  return holds;
}

/** The classes whose objects a list type holds; none for any other type. */
function listedClasses(type: Type, classes: readonly Class[]): Class[] {
  const list = essenceOf(type);
  const item = list.kind === 'list' ? essenceOf(list.item) : undefined;
  return item?.kind === 'object' ? classes.filter(({ name }) => item.classes?.has(name)) : [];
}

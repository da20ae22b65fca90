import type { ClassView } from '../../values/dictionary-view.js';
import { ErrorCode, misspelt } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import { looseSpelling, suggest, TermTable, type Term } from '../../values/terms.js';
import { describesText, TEXT_ELEMENTS, TEXT_PROPERTIES } from '../../values/text-terms.js';
import { camelCase } from './camel-case.js';
import { isFreeForm, leavesOf, propertiesOf, SERVER_PROPERTIES, type Lexicon, type PropertyTerm } from './lexicon.js';

/** A property or elements, and the terms that can follow. */
export interface Member {
  readonly kind: 'property' | 'elements';
  readonly name: string;
  readonly scope: Scope;
  readonly freeForm: boolean;
}

export type Meaning = Member | { readonly kind: 'command'; readonly name: string };

/** What a scope follows, if not objects: a text property, or a paragraph, a word or a character. */
type TextKind = 'text' | 'passage';

const PASSAGE_PROPERTIES = TEXT_PROPERTIES.all.map((term): PropertyTerm => ({
  ...term,
  shape: { kind: term.name === 'length' ? 'integer' : 'text' },
}));

/** The scope of each class, made when it is first needed. */
export class Scopes {
  readonly #scopes = new Map<ClassView | TextKind | undefined, Scope>();

  constructor(readonly lexicon: Lexicon) {}

  /** Without a class that the dictionary knows, the terms of every class can follow. */
  of(className?: string | null): Scope {
    const owner = className == null ? undefined : this.lexicon.classNamed(className);
    let scope = this.#scopes.get(owner);
    if (!scope) this.#scopes.set(owner, (scope = new Scope(this, owner)));
    return scope;
  }

  ofText(kind: TextKind): Scope {
    let scope = this.#scopes.get(kind);
    if (!scope) this.#scopes.set(kind, (scope = new Scope(this, undefined, kind)));
    return scope;
  }
}

/** The terms that can follow an object of one class, or of its subclasses. */
export class Scope {
  readonly #own: TermTable<PropertyTerm>;
  readonly #possible: readonly PropertyTerm[];
  readonly #ofSubclasses: TermTable<PropertyTerm>;
  readonly #elements: readonly Term[];
  readonly #meanings = new Map<string, Meaning>();

  constructor(
    private readonly scopes: Scopes,
    private readonly owner: ClassView | undefined,
    readonly textKind?: TextKind,
  ) {
    const { lexicon } = scopes;
    const kinds = owner ? lexicon.kindsOf(owner.name) : lexicon.view.classes;
    const elements = new Set(kinds.flatMap((kind) => kind.elements.map(({ type }) => type)));
    const own = owner ? propertiesOf(owner) : textKind === 'passage' ? PASSAGE_PROPERTIES : [];
    this.#own = new TermTable([...own, ...SERVER_PROPERTIES]);
    this.#possible = [...kinds.flatMap(propertiesOf), ...SERVER_PROPERTIES];
    this.#ofSubclasses = new TermTable(this.#possible);
    this.#elements = lexicon.classes.all.filter(({ name }) => elements.has(name));
  }

  find(spelling: string): Meaning | undefined {
    const meaning = this.#meanings.get(spelling) ?? this.#lookUp(spelling);
    if (meaning) this.#meanings.set(spelling, meaning);
    return meaning;
  }

  /** A property or elements, even where a command has the same name. */
  member(spelling: string): Member {
    const meaning = this.find(spelling);
    const member =
      meaning?.kind === 'command' ? this.#elementsAmong(this.scopes.lexicon.classes.all, spelling) : meaning;
    if (!member) throw this.unknown(spelling);
    return member;
  }

  property(spelling: string): Member {
    const property = this.#own.find(spelling) ?? this.#ofSubclasses.find(spelling);
    if (!property) throw this.unknown(spelling);
    return this.#propertyMember(property);
  }

  elements(spelling: string): Member {
    const { classes, view } = this.scopes.lexicon;
    const found = classes.find(spelling);
    if (found) return this.#elementsMember(found);
    throw misspelt(
      ErrorCode.unknownTerm,
      `${view.name} has no class ${briefValue(spelling)}.`,
      classes.suggest(spelling),
    );
  }

  unknown(spelling: string, otherWords: readonly string[] = []): Error {
    const terms = [
      ...this.#possible.map(({ name }) => name),
      ...this.#elements.map(({ name, plural }) => plural ?? name),
    ];
    const subject = this.owner ? `The class ${this.owner.name} has no` : 'No class has a';
    const suggestions = suggest(spelling, [...terms, ...otherWords].map(camelCase));
    return misspelt(ErrorCode.unknownTerm, `${subject} term ${briefValue(spelling)}.`, suggestions);
  }

  /** Where terms share a spelling, the one nearest to the class has it. */
  #lookUp(spelling: string): Meaning | undefined {
    const { classes, commands } = this.scopes.lexicon;
    const own = this.#own.find(spelling);
    if (own) return this.#propertyMember(own);
    const elements = this.#elementsAmong(this.#elements, spelling);
    if (elements) return elements;
    const possible = this.#ofSubclasses.find(spelling);
    if (possible) return this.#propertyMember(possible);
    const command = commands.find(spelling);
    return command ? { kind: 'command', name: command.name } : this.#elementsAmong(classes.all, spelling);
  }

  #elementsAmong(classes: readonly Term[], spelling: string): Member | undefined {
    const wanted = looseSpelling(spelling);
    const found = classes.find(({ name, plural }) => looseSpelling(plural ?? name) === wanted);
    return found && this.#elementsMember(found);
  }

  #elementsMember(term: Term): Member {
    const scope = this.#isPartOfText(term) ? this.scopes.ofText('passage') : this.scopes.of(term.name);
    return { kind: 'elements', name: term.name, scope, freeForm: false };
  }

  /** An application may also have objects that are called words. */
  #isPartOfText(term: Term): boolean {
    if (!TEXT_ELEMENTS.named(term.name)) return false;
    if (this.textKind || describesText(term)) return true;
    return this.owner?.contents != null && !this.#elements.includes(term);
  }

  #propertyMember({ name, shape }: PropertyTerm): Member {
    const shapes = [shape, ...this.#possible.filter((each) => each.name === name).map((each) => each.shape)];
    const objects = shapes.flatMap(leavesOf).filter((leaf) => leaf.kind === 'object');
    const [only, ...others] = new Set(objects.map((leaf) => leaf.class));
    const isText = objects.length === 0 && leavesOf(shape).some((leaf) => leaf.kind === 'text');
    const scope = isText ? this.scopes.ofText('text') : this.scopes.of(others.length === 0 ? only : undefined);
    return { kind: 'property', name, scope, freeForm: shapes.some(isFreeForm) };
  }
}

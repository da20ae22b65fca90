import type { ClassView, CommandView, DictionaryView, FieldView, Shape } from '../../values/dictionary-view.js';
import { TermTable, type Term } from '../../values/terms.js';
import { TEXT_ELEMENTS } from '../../values/text-terms.js';
import type { Spelling } from '../print.js';
import { camelCase } from './camel-case.js';

export interface PropertyTerm extends Term {
  readonly shape: Shape;
}

/** How a record's label is spelt in JavaScript, and whether the records under it are the user's own. */
export interface Label {
  readonly spelling: string;
  readonly freeForm: boolean;
}

/** Every object has these, whether or not its class declares them. */
export const SERVER_PROPERTIES: readonly PropertyTerm[] = [
  { name: 'id', code: 'ID  ', shape: { kind: 'text' } },
  { name: 'class', code: 'pcls', shape: { kind: 'class' } },
  { name: 'container', code: 'ctnr', shape: { kind: 'object', class: null } },
  { name: 'properties', code: 'pALL', shape: { kind: 'record', recordType: 'properties' } },
];

/** The terms of a dictionary, found by any spelling. */
export class Lexicon implements Spelling {
  readonly classes: TermTable<Term>;
  readonly commands: TermTable<Term>;
  readonly #views: ReadonlyMap<string, ClassView>;
  readonly #labels = new Map<string, Label>();

  constructor(readonly view: DictionaryView) {
    this.#views = new Map(view.classes.map((each) => [each.name, each]));
    this.classes = new TermTable([
      ...view.classes.map((each) => ({ ...termOf(each), plural: each.plural })),
      ...TEXT_ELEMENTS.all,
    ]);
    this.commands = new TermTable(view.commands.map(termOf));
    const fields = [
      ...view.classes.flatMap((each) => each.properties),
      ...view.recordTypes.flatMap((each) => each.fields),
    ];
    for (const { name, shape } of fields) {
      const freeForm = (this.#labels.get(name)?.freeForm ?? false) || isFreeForm(shape);
      this.#labels.set(name, { spelling: camelCase(name), freeForm });
    }
  }

  classNamed(name: string): ClassView | undefined {
    return this.#views.get(name);
  }

  /** A class and all that inherit from it. */
  kindsOf(name: string): ClassView[] {
    return this.view.classes.filter((each) => this.#isKindOf(each, name));
  }

  /** Undefined for a label that is no property or field. */
  label(name: string): Label | undefined {
    return this.#labels.get(name);
  }

  singular(className: string): string {
    return this.classes.find(className)?.name ?? className;
  }

  plural(className: string): string {
    return this.classes.find(className)?.plural ?? className;
  }

  /** A chain already holds each property in the dictionary's spelling. */
  property(name: string): string {
    return name;
  }

  #isKindOf(kind: ClassView | undefined, name: string): boolean {
    if (!kind) return false;
    return kind.name === name || (kind.inherits !== null && this.#isKindOf(this.#views.get(kind.inherits), name));
  }
}

export function propertiesOf(owner: ClassView): PropertyTerm[] {
  const declared = owner.properties.filter(({ name }) => name !== 'properties');
  return declared.map((property) => ({ ...termOf(property), shape: property.shape }));
}

/** Whether a value of this type may hold records whose labels the user chose. */
export function isFreeForm(shape: Shape): boolean {
  return leavesOf(shape).some((leaf) => leaf.kind === 'any' || (leaf.kind === 'record' && leaf.recordType === null));
}

/** What a type is made of, once its lists and unions are taken apart. */
export function leavesOf(shape: Shape): Shape[] {
  if (shape.kind === 'list') return leavesOf(shape.item);
  return shape.kind === 'union' ? shape.members.flatMap(leavesOf) : [shape];
}

function termOf({ name, code, synonyms }: ClassView | CommandView | FieldView): Term {
  return {
    name,
    code,
    synonyms: synonyms.map((each) => ({ name: each.name ?? undefined, code: each.code ?? undefined })),
  };
}

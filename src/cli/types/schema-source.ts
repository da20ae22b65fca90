import { camelCase } from '../../specifiers/chains/camel-case.js';
import { Lexicon } from '../../specifiers/chains/lexicon.js';
import type {
  ClassView,
  CommandView,
  DictionaryView,
  EnumerationView,
  FieldView,
  PropertyView,
  Shape,
  TermView,
} from '../../values/dictionary-view.js';
import { looseSpelling } from '../../values/terms.js';
import { describesText } from '../../values/text-terms.js';
import type { SimpleKind } from '../../values/types.js';
import { protocolTypesOf } from './protocol-types.js';
import { comment, literal, objectType, typeName, unionType, type Member } from './syntax.js';

const SIMPLE_TYPES: Record<SimpleKind, string> = {
  any: 'unknown',
  text: 'string',
  integer: 'number',
  real: 'number',
  number: 'number',
  decimal: '{ $decimal: string }',
  boolean: 'boolean',
  date: 'Date',
  file: '{ $file: string }',
  data: 'Uint8Array',
  location: '{ $element: string } | { $location: string }',
  'missing value': 'null',
};

/** A property of any other type starts as missing value. */
const START_WITH_A_VALUE = new Set<Shape['kind']>([
  'boolean',
  'integer',
  'real',
  'number',
  'decimal',
  'list',
  'enumeration',
]);

/** Chains and clients have their own types for these. */
const BUILT_IN_COMMANDS = new Set([
  ...['get', 'set', 'make', 'delete', 'count', 'exists', 'duplicate', 'move', 'add', 'remove', 'undo', 'redo'],
  ...['dictionary', 'transaction', 'watch', 'unwatch', 'subscribe', 'unsubscribe', 'cancel', 'runscript'],
]);
const BUILT_IN_PROPERTIES = new Set(['class', 'properties']);

/** A TypeScript module that exports a dictionary's schema, as one interface that needs no imports. */
export function schemaSource(view: DictionaryView, name = view.name): string {
  return new SchemaSource(view, typeName(name)).module();
}

class SchemaSource {
  readonly #lexicon: Lexicon;

  constructor(
    private readonly view: DictionaryView,
    private readonly name: string,
  ) {
    this.#lexicon = new Lexicon(view);
  }

  module(): string {
    const { name, classes, commands, enumerations, recordTypes } = this.view;
    const own = commands.filter((command) => !BUILT_IN_COMMANDS.has(looseSpelling(command.name)));
    const body = objectType([
      ...section(
        'classes',
        classes.map((each) => described(each, this.#class(each))),
      ),
      ...section(
        'commands',
        own.map((each) => camelCased(each, this.#command(each))),
      ),
      ...section('enumerations', enumerations.map(enumerationMember)),
      ...section(
        'records',
        recordTypes.map((each) => described(each, this.#record(each.fields))),
      ),
    ]);
    const heading = '// Written by `tellwire types`. Run that again when the dictionary changes.';
    return `${heading}\n\n${comment(`The dictionary of ${name}.`)}export interface ${this.name} ${body}\n`;
  }

  /** A class lists only what it adds to its parent, or changes. */
  #class(owner: ClassView): string {
    const parent = owner.inherits === null ? undefined : this.#lexicon.classNamed(owner.inherits);
    const text = textContentsOf(owner);
    const added = (membersOf: (owner: ClassView) => Member[]): Member[] => {
      const inherited = new Set((parent ? membersOf(parent) : []).map((member) => JSON.stringify(member)));
      return membersOf(owner).filter((member) => !inherited.has(JSON.stringify(member)));
    };
    return objectType([
      ...(parent ? [{ name: 'inherits', type: literal(parent.name) }] : []),
      ...(text ? [{ name: 'text', type: literal(camelCase(text.name)) }] : []),
      ...section(
        'properties',
        added((each) => this.#properties(each)),
      ),
      ...section(
        'elements',
        added((each) => this.#elements(each)),
      ),
    ]);
  }

  #properties({ properties }: ClassView): Member[] {
    return properties
      .filter(({ name }) => !BUILT_IN_PROPERTIES.has(name))
      .map((property) => ({
        ...camelCased(property, this.#type(property.shape, mayBeMissing(property))),
        readonly: property.access === 'r',
      }));
  }

  /** A container of a class has the elements of its subclasses too. */
  #elements(owner: ClassView): Member[] {
    const held = owner.elements.flatMap(({ type }) => this.#lexicon.kindsOf(type));
    const kinds = new Set(textContentsOf(owner) ? held.filter((kind) => !describesText(kind)) : held);
    return [...kinds].map(({ name, plural, description }) => ({
      name: camelCase(plural),
      type: literal(name),
      description,
    }));
  }

  #command(command: CommandView): string {
    const { parameters, result } = command;
    const exact = protocolTypesOf(command, this.view);
    const members = parameters.map((each) => ({
      ...camelCased(each, exact[each.name] ?? this.#type(each.shape)),
      optional: each.optional,
    }));
    return objectType([
      ...section('parameters', members),
      ...(result ? [{ name: 'result', type: exact.result ?? this.#type(result.shape) }] : []),
    ]);
  }

  #record(fields: readonly FieldView[]): string {
    return objectType(fields.map((field) => ({ ...camelCased(field, this.#type(field.shape, true)), optional: true })));
  }

  #type(shape: Shape, nullable = false): string {
    return unionType([...this.#alternatives(shape), ...(nullable ? ['null'] : [])]);
  }

  #alternatives(shape: Shape): string[] {
    switch (shape.kind) {
      case 'union':
        return shape.members.flatMap((member) => this.#alternatives(member));
      case 'list': {
        const item = this.#type(shape.item);
        return [/ \| |^keyof /.test(item) ? `(${item})[]` : `${item}[]`];
      }
      case 'class':
        return [`keyof ${this.name}["classes"]`];
      case 'enumeration':
        return [`${this.name}["enumerations"][${literal(shape.enumeration)}]`];
      case 'object':
        return [`{ $element: ${shape.class === null ? 'string' : literal(shape.class)} }`];
      case 'record':
        return [
          shape.recordType === null
            ? 'Record<string, unknown>'
            : `${this.name}["records"][${literal(shape.recordType)}]`,
        ];
      default:
        return [SIMPLE_TYPES[shape.kind]];
    }
  }
}

/** The property whose paragraphs, words and characters are the object's own. */
function textContentsOf({ contents, properties }: ClassView): PropertyView | undefined {
  const isText = (shape: Shape): boolean =>
    shape.kind === 'union' ? shape.members.some(isText) : shape.kind === 'text';
  return [contents, 'contents'].flatMap((name) =>
    properties.filter((each) => each.name === name && isText(each.shape)),
  )[0];
}

function mayBeMissing({ shape, kept, rules }: PropertyView): boolean {
  return !(kept || rules.required || START_WITH_A_VALUE.has(shape.kind));
}

/** An editor shows no comment on a member of a union, so the enumerators are described with their enumeration. */
function enumerationMember({ name, description, enumerators }: EnumerationView): Member {
  const meanings = enumerators.flatMap((each) => (each.description ? `"${each.name}": ${each.description}` : []));
  const type = unionType(enumerators.map((each) => literal(each.name)));
  return { name, type, description: [description, meanings.join('; ')].filter(Boolean).join(' ') };
}

function section(name: string, members: readonly Member[]): Member[] {
  return members.length === 0 ? [] : [{ name, type: objectType(members) }];
}

function described({ name, description }: TermView, type: string): Member {
  return { name, description, type };
}

function camelCased(term: TermView, type: string): Member {
  return { ...described(term, type), name: camelCase(term.name) };
}

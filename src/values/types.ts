import type { Term, TermTable } from './terms.js';

/** What a property or a parameter can hold. `name` is how the dictionary spells it. */
export type Type = SimpleType | EnumerationType | ClassNameType | ObjectType | ListType | RecordType | UnionType;

export type SimpleKind =
  | 'any'
  | 'text'
  | 'integer'
  | 'real'
  | 'number'
  | 'decimal'
  | 'boolean'
  | 'date'
  | 'file'
  | 'data'
  | 'location'
  | 'missing value';

export interface SimpleType {
  readonly kind: SimpleKind;
  readonly name: string;
}

export interface EnumerationType {
  readonly kind: 'enumeration';
  readonly name: string;
  readonly enumerators: TermTable<Term>;
}

/** The sdef type `type`: the name of a class or of a built-in type. */
export interface ClassNameType {
  readonly kind: 'class';
  readonly name: string;
  readonly terms: TermTable<Term>;
}

export interface ObjectType {
  readonly kind: 'object';
  readonly name: string;
  /** The names of a class and its subclasses. Absent for `specifier`, which admits every object. */
  readonly classes?: ReadonlySet<string>;
}

export interface ListType {
  readonly kind: 'list';
  readonly name: string;
  readonly item: Type;
}

export interface Field extends Term {
  readonly type: Type;
}

export interface RecordType {
  readonly kind: 'record';
  readonly name: string;
  /** The fields of a record-type. Absent for a plain record. */
  readonly fields?: TermTable<Field>;
}

/** Two or more members, none of them a union. `missing value` may be one. */
export interface UnionType {
  readonly kind: 'union';
  readonly name: string;
  readonly members: readonly Type[];
}

export function simpleType(kind: SimpleKind): SimpleType {
  return { kind, name: kind };
}

export const ANY = simpleType('any');
export const TEXT = simpleType('text');

export function listOf(item: Type): ListType {
  return { kind: 'list', name: `list of ${item.name}`, item };
}

export function membersOf(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.members : [type];
}

export function admitsText(type: Type): boolean {
  return membersOf(type).some(({ kind }) => kind === 'text' || kind === 'any');
}

export function unionOf(types: readonly Type[]): Type {
  const members = [...new Set(types.flatMap(membersOf))];
  if (members.length <= 1) return members[0] ?? ANY;
  return { kind: 'union', name: members.map((member) => member.name).join(' or '), members };
}

const essences = new WeakMap<Type, Type>();

/** A type without its `missing value`, and with a choice of classes as one object type. */
export function essenceOf(type: Type): Type {
  if (type.kind !== 'union') return type;
  let essence = essences.get(type);
  if (!essence) {
    essence = mergeObjects(unionOf(type.members.filter((member) => member.kind !== 'missing value')));
    essences.set(type, essence);
  }
  return essence;
}

function mergeObjects(type: Type): Type {
  if (type.kind !== 'union' || !type.members.every((member) => member.kind === 'object')) return type;
  if (type.members.some((member) => !member.classes)) return { kind: 'object', name: type.name };
  const classes = new Set(type.members.flatMap((member) => [...(member.classes ?? [])]));
  return { kind: 'object', name: type.name, classes };
}

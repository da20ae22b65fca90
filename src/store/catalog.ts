import type { Rules } from '../dictionary/dictionary.js';
import { essenceOf, type Type } from '../values/types.js';

/** What a store remembers of every dictionary that has opened it. SQL names come from its numbers, never from terms. */
export interface Catalog {
  /** By class number. The application is 0. */
  readonly classes: readonly StoredClass[];
  readonly columns: readonly Column[];
}

export interface StoredTerm {
  readonly name: string;
  readonly code: string;
}

export interface StoredClass extends StoredTerm {
  readonly number: number;
  /** The number of its root class, whose table it lives in. */
  readonly family: number;
  readonly slots: readonly Slot[];
  /** Its elements that mirror a property of their members, as the member's class number and that property's column. */
  readonly inverses: readonly (readonly [number, string])[];
  /** The classes with which its links show on both sides, if any. */
  readonly mutual?: readonly number[] | undefined;
  /** Set while the dictionary lacks the class. */
  readonly hidden?: true;
  /** The rules of its inverse lists that have bounds, by name. They have no slot to keep them in. */
  readonly boundedLists?: Readonly<Record<string, Rules>>;
}

/** Where one class keeps one property. */
export interface Slot extends StoredTerm {
  readonly column: string;
  /** One word for each sort of value that its type admits. While none goes, no value needs looking at. */
  readonly admits: readonly string[];
  readonly enumerators: readonly StoredTerm[];
  readonly rules: Rules;
  /** Set while the dictionary lacks the property: objects from this serial number on have no value for it. */
  readonly retiredAt?: number;
}

export type Form = 'text' | 'enumerator' | 'integer' | 'real' | 'decimal' | 'boolean' | 'date' | 'object' | 'json';

export interface Column {
  readonly name: string;
  readonly family: number;
  readonly form: Form;
  /** Whether the key by which it is compared is kept beside it, in `keyColumn`. */
  readonly keyed: boolean;
  /** The second column of each index on it. */
  readonly indexes: readonly ('rank' | 'owner')[];
}

export const EMPTY_CATALOG: Catalog = { classes: [], columns: [] };

/** For a catalog that may be damaged. Its numbers and column names go into SQL. */
export function readCatalog(json: string): Catalog {
  const catalog = JSON.parse(json) as Catalog;
  const numbers = catalog.classes.flatMap(({ number, family }) => [number, family]);
  const columnsFit = catalog.columns.every(({ name, family }) => /^\w+$/.test(name) && Number.isInteger(family));
  if (!columnsFit || !numbers.every(Number.isInteger)) throw new Error('a class or a column is malformed');
  return catalog;
}

const FORMS: Partial<Record<Type['kind'], Form>> = {
  text: 'text',
  enumeration: 'enumerator',
  integer: 'integer',
  real: 'real',
  number: 'real',
  decimal: 'decimal',
  boolean: 'boolean',
  date: 'date',
  object: 'object',
};

export function formOf(type: Type): Form {
  return FORMS[essenceOf(type).kind] ?? 'json';
}

export function tableName(family: number): string {
  return `family${family}`;
}

export function keyColumn(column: Column): string {
  return column.keyed ? `${column.name}_key` : column.name;
}

/** Every family's table has the object's owner, and its position among the application's elements. */
export function builtInColumn(name: 'owner' | 'rank', family: number): Column {
  return { name, family, form: name === 'owner' ? 'object' : 'integer', keyed: false, indexes: [] };
}

import type { RulesView } from '../values/dictionary-view.js';
import type { Term, TermTable } from '../values/terms.js';
import type { ClassNameType, EnumerationType, Field, RecordType, Type } from '../values/types.js';

/** An application's terms, merged and resolved. Nothing changes it once it is loaded. */
export interface Dictionary {
  readonly name: string;
  /** The sdef file that it came from. */
  readonly file: string;
  readonly suites: readonly Suite[];
  readonly application: Class;
  readonly classes: TermTable<Class>;
  /** The protocol's commands come first, so a namesake of a reserved one is found only by its code. */
  readonly commands: TermTable<Command>;
  readonly enumerations: TermTable<Enumeration>;
  readonly recordTypes: TermTable<RecordDefinition>;
  readonly valueTypes: TermTable<ValueDefinition>;
  /** The type of the `class` property. */
  readonly classNameType: ClassNameType;
  readonly warnings: readonly Warning[];
}

export interface Suite {
  readonly name: string;
  readonly code: string;
  readonly description?: string;
}

export interface Warning {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

export interface Class extends Term {
  readonly plural: string;
  readonly suite: string;
  /** Absent where the dictionary names no parent, or one that it lacks. */
  readonly parent: Class | undefined;
  /** This class, then all that inherit from it. The application is among no other class's kinds, and has only itself. */
  readonly kinds: readonly Class[];
  /** The most distant ancestor that has this class among its kinds: classes with one root share an order. */
  readonly root: Class;
  /** Inherited ones included, as the same objects, and always `id`, `class`, `container` and `properties`. */
  readonly properties: TermTable<Property>;
  /** Inherited ones included. */
  readonly elements: readonly Element[];
  /** For each class that this one can hold, subclasses included, the nearest element that says so. */
  readonly holds: ReadonlyMap<Class, Element>;
  readonly contents: Property | undefined;
  /** The names of the commands that it responds to, inherited ones included. */
  readonly respondsTo: ReadonlySet<string>;
  /** The property with the role `id`. Its type is `integer` or `text`, and nothing else. */
  readonly id: Property;
  /** The property named `name`, else the one coded `pnam`. */
  readonly nameProperty: Property | undefined;
}

/** Who supplies a property's value. All but `stored` are the server's. */
export type Role =
  | 'stored'
  | 'id'
  | 'class'
  | 'container'
  | 'properties'
  | 'index'
  | 'creation date'
  | 'modification date'
  | 'application name';

export interface Property extends Field {
  /** What clients may do: `r` for `id`, `class`, `container` and the application's name, whatever is declared. */
  readonly access: 'r' | 'w' | 'rw';
  readonly role: Role;
  /** False for one that the server adds to every class. */
  readonly declared: boolean;
  /** True for one that is stored, but that only the server writes, such as a document's `modified`. */
  readonly kept?: boolean;
  readonly rules: Rules;
}

/** A property's attributes in the namespace `urn:tellwire:model`. Values stay text until a time zone is known. */
export type Rules = RulesView;

export interface Element {
  readonly class: Class;
  /** False with `owns="no"` or an inverse. */
  readonly owns: boolean;
  /** The exact name of the members' property that refers back. */
  readonly inverse?: string;
}

export interface Command extends Term {
  readonly suite: string;
  /** The direct parameter is among them, as `target`. */
  readonly parameters: TermTable<Parameter>;
  readonly result: Type | undefined;
  /** Whether the protocol defines it. */
  readonly standard: boolean;
}

export interface Parameter extends Field {
  readonly optional: boolean;
  /** Whether the protocol defines it. Using any other on a standard command needs a handler. */
  readonly standard: boolean;
}

export interface Enumeration extends Term {
  readonly suite: string;
  readonly type: EnumerationType;
}

export interface RecordDefinition extends Term {
  readonly suite: string;
  readonly type: RecordType;
}

export interface ValueDefinition extends Term {
  readonly suite: string;
}

/** The name of the application's class. */
export const APPLICATION = 'application';

/** The code of a command's direct parameter. */
export const DIRECT_PARAMETER_CODE = '----';

export function isKindOf(subclass: Class, ancestor: Class): boolean {
  return ancestor.kinds.includes(subclass);
}

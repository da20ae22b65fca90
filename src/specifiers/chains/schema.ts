/**
 * A dictionary, for the compiler. Classes go by their names, and all else in camelCase:
 *
 *     interface ToDo {
 *       classes: {
 *         application: { elements: { tasks: 'task' } };
 *         task: { properties: { name: string; readonly creationDate: Date; blocker: { $element: 'task' } | null } };
 *         chore: { inherits: 'task' };
 *         note: { properties: { body: string }; text: 'body' };
 *       };
 *       commands: { postpone: { parameters: { target: { $element: 'task' }; days?: number }; result: Date } };
 *     }
 */
export interface Schema {
  readonly classes: object;
  readonly commands?: object;
}

/** A schema as an application's own code has it, which may write what clients can only read. */
export type Unlocked<S extends Schema> = Schema extends S ? S : S & { readonly unlocked: true };

/** What JSON.parse gives: data whose type nobody has declared. */
export type Undeclared = ReturnType<typeof JSON.parse>;

type Nothing = Record<never, never>;
type Field<T, K> = K extends keyof T ? NonNullable<T[K]> : Nothing;
type ClassOf<S extends Schema, C> = Field<S['classes'], C>;
type Override<Base, Own> = Omit<Base, keyof Own> & Own;

/** The properties or elements of a class, with those that it inherits. */
type Members<S extends Schema, C, Kind> =
  ClassOf<S, C> extends { inherits: infer Parent }
    ? Override<Members<S, Parent, Kind>, Field<ClassOf<S, C>, Kind>>
    : Field<ClassOf<S, C>, Kind>;

interface ServerProperties<S extends Schema> {
  readonly id: string;
  readonly class: ClassName<S>;
  readonly container: { $element: string };
}

export type ClassName<S extends Schema> = keyof S['classes'] & string;
export type Declared<S extends Schema, C> = Members<S, C, 'properties'>;
export type Properties<S extends Schema, C> = Override<ServerProperties<S>, Declared<S, C>>;
export type Elements<S extends Schema, C> = Members<S, C, 'elements'>;
export type Commands<S extends Schema> = Field<S, 'commands'>;
export type ParametersOf<Command> = Field<Command, 'parameters'>;
export type ResultOf<Command> = Command extends { result: infer Result } ? Result : null;

export type TextPlural = 'paragraphs' | 'words' | 'characters';

/** The property that holds a class's text, as a key of `Properties`. */
export type TextContents<S extends Schema, C> =
  Lineage<S, C> extends infer Kind
    ? Kind extends unknown
      ? ClassOf<S, Kind> extends { text: infer K }
        ? K & keyof Properties<S, C>
        : never
      : never
    : never;

/** The elements that a class has by way of its text, unless it has other terms of those names. */
export type TextPluralsOf<S extends Schema, C> = [TextContents<S, C>] extends [never]
  ? never
  : Exclude<TextPlural, keyof Properties<S, C> | keyof Elements<S, C>>;

/** A class and those that it inherits from. */
export type Lineage<S extends Schema, C> =
  C | (ClassOf<S, C> extends { inherits: infer Parent } ? Lineage<S, Parent> : never);

/** The classes that can be made in an object. The application can hold any. */
export type Makeable<S extends Schema, C> = C extends 'application'
  ? Exclude<ClassName<S>, 'application'>
  : {
      [K in ClassName<S>]: [Lineage<S, K> & Elements<S, C>[keyof Elements<S, C>]] extends [never] ? never : K;
    }[ClassName<S>];

// Only this comparison of generic functions tells a readonly property from another.
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export type IsWritable<S extends Schema, Owner, K extends keyof Owner> = K extends keyof ServerProperties<S>
  ? false
  : S extends { unlocked: true }
    ? true
    : Same<Pick<Owner, K>, { -readonly [P in K]: Owner[K] }>;

/** The classes of the objects that a value of a type can hold. */
export type ClassIn<T> = T extends readonly (infer Item)[]
  ? ClassIn<Item>
  : T extends { $element: infer C extends string }
    ? C
    : never;

export type LooseNamed = Readonly<Record<string, Undeclared>>;

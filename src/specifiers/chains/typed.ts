import type { DecimalValue, FileValue } from '../../values/value.js';
import type { Command, Depth, Location, Nested, Objects, Options, Place, Reshaping } from './command-types.js';
import type { Condition } from './conditions.js';
import type { Input, Instance, Values, WritableValues, Yielding } from './inputs.js';
import type {
  ClassIn,
  ClassName,
  Commands,
  Elements,
  IsWritable,
  Lineage,
  LooseNamed,
  Makeable,
  ParametersOf,
  Properties,
  ResultOf,
  Schema,
  TextContents,
  TextPluralsOf,
  Undeclared,
} from './schema.js';
import type { MakingText, TextChain, TextParts } from './typed-text.js';

export type { Options };

/** One object of class C, or the application. Without a schema, any term compiles. */
export type Chain<S extends Schema = Schema, C extends string = 'application'> = Schema extends S
  ? LooseChain
  : string extends C
    ? LooseChain
    : C extends 'application'
      ? ApplicationChain<S>
      : ObjectChain<S, C, []>;

/** A value that the schema declares as T, as it arrives. */
export type Output<S extends Schema, T> = T extends { $element: infer C extends string }
  ? Chain<S, C>
  : T extends Date | Uint8Array | DecimalValue | FileValue
    ? T
    : T extends object
      ? { -readonly [K in keyof T]: Output<S, T[K]> }
      : T;

type Arguments<Declaration> = { [K in keyof ParametersOf<Declaration>]: Input<ParametersOf<Declaration>[K]> };

/** A plural may stand wherever one object may be a target. */
type Target<T> = Input<T> | Input<T[]>;

type Reserved =
  | keyof Selectors<Schema, string, []>
  | keyof ObjectCommands<Schema, string, []>
  | keyof Escapes<Schema, string, []>
  | 'set'
  | 'then';

type SortKey<S extends Schema, C extends string> = keyof Properties<S, C> | ((it: ObjectChain<S, C, []>) => Objects);
type Order<S extends Schema, C extends string> = SortKey<S, C> | { key: SortKey<S, C>; descending?: boolean };

interface Paging<S extends Schema, C extends string> {
  readonly sort?: Order<S, C> | readonly Order<S, C>[];
  readonly offset?: number;
  readonly limit?: number;
}

/** Only a flat plural has pages. `limit` is their size. */
type Paged<D extends Depth, Item, Pages> = D extends readonly [unknown]
  ? AsyncIterable<Item> & { readonly $pages: Pages }
  : unknown;

interface ObjectPages<S extends Schema, C extends string> {
  <K extends keyof Properties<S, C>>(
    named: { properties: readonly K[] } & Paging<S, C> & Options,
  ): AsyncIterable<Output<S, Pick<Properties<S, C>, K>>[]>;
  (named?: Paging<S, C> & Options): AsyncIterable<Chain<S, C>[]>;
}

interface ObjectCommands<S extends Schema, C extends string, D extends Depth> {
  readonly get: (<K extends keyof Properties<S, C>>(
    named: { properties: readonly K[]; $select?: undefined } & Paging<S, C> & Options,
  ) => Promise<Nested<Output<S, Pick<Properties<S, C>, K>>, D>>) &
    Command<[], Paging<S, C>, Nested<Chain<S, C>, D>>;
  make<K extends Makeable<S, C>>(
    className: K,
    properties: Values<S, K>,
    named: Making & Reshaping,
  ): Promise<Undeclared>;
  make<K extends Makeable<S, C>>(className: K, properties?: Values<S, K>, named?: Making): Promise<Chain<S, K>>;
  readonly delete: Command<[], object, null>;
  readonly count: Command<[], { each?: ClassName<S> }, number>;
  readonly exists: Command<[], object, boolean>;
  readonly duplicate: Command<[], { to?: Place; withProperties?: Values<S, C> }, Copies<S, C, D>>;
  readonly move: Command<[], { to: Place }, Copies<S, C, D>>;
  readonly add: Command<[], { to: Objects }, null>;
  readonly remove: Command<[], { from: Objects }, null>;
  beginning(): Location;
  end(): Location;
}

type Making = Options & { readonly at?: Place; readonly withData?: unknown };
type Copies<S extends Schema, C extends string, D extends Depth> = D extends readonly [] ? Chain<S, C> : Chain<S, C>[];

interface Escapes<S extends Schema, C extends string, D extends Depth> {
  /** A property whose name a method has taken. */
  $property<K extends keyof Properties<S, C>>(name: K): PropertyChain<S, C, K, D>;
  /** The elements of a class whose plural is taken, or of a subclass. */
  $elements<K extends ClassName<S>>(className: K): ElementsChain<S, K, D>;
  /** A command whose name is taken. */
  $command(name: string, ...args: unknown[]): Promise<Undeclared>;
}

type Terms<S extends Schema, C extends string, D extends Depth> = Escapes<S, C, D> &
  OwnText<S, C, D> & {
    readonly [K in keyof Properties<S, C> as Exclude<K, Reserved>]: PropertyChain<S, C, K, D>;
  } & {
    readonly [K in keyof Elements<S, C> as Exclude<K, Reserved | keyof Properties<S, C>>]: ElementsChain<
      S,
      Elements<S, C>[K] & string,
      D
    >;
  } & {
    readonly properties: Reading<S, C, Omit<Properties<S, C>, 'container'>, D> & {
      readonly set: Command<[to: WritableValues<S, C>], { expecting?: Values<S, C> }, null>;
    };
  };

type OwnText<S extends Schema, C extends string, D extends Depth> = [TextContents<S, C>] extends [never]
  ? unknown
  : Pick<TextParts<IsWritable<S, Properties<S, C>, TextContents<S, C>>, D>, TextPluralsOf<S, C>> & MakingText;

type Unclaimed<S extends Schema, C, K> = Exclude<K, Reserved | keyof Properties<S, C> | keyof Elements<S, C>>;
type TargetOf<Declaration> =
  ParametersOf<Declaration> extends { target?: infer T }
    ? 'target' extends keyof ParametersOf<Declaration>
      ? T
      : never
    : never;
type Takes<S extends Schema, C, Declaration> =
  unknown extends TargetOf<Declaration> ? C : Lineage<S, C> & ClassIn<TargetOf<Declaration>>;

type TargetedCommands<S extends Schema, C> = {
  readonly [
    K in keyof Commands<S> as [Takes<S, C, Commands<S>[K]>] extends [never] ? never : Unclaimed<S, C, K>
  ]: Command<[], Omit<Arguments<Commands<S>[K]>, 'target'>, Output<S, ResultOf<Commands<S>[K]>>>;
};

type ApplicationCommand<S extends Schema, Declaration, Result = Output<S, ResultOf<Declaration>>> = Command<
  [target: Target<TargetOf<Declaration>>],
  Omit<Arguments<Declaration>, 'target'>,
  Result
> &
  Command<[], Arguments<Declaration>, Result>;

type Targets = [target: Objects | readonly Objects[]];

/** What every application can do, whether or not its schema says so. */
interface ProtocolCommands {
  readonly delete: Command<Targets, object, null>;
  readonly duplicate: Command<Targets, { to?: Place; withProperties?: LooseNamed }, Undeclared>;
  readonly move: Command<Targets, { to: Place }, Undeclared>;
  readonly add: Command<Targets, { to: Objects }, null>;
  readonly remove: Command<Targets, { from: Objects }, null>;
  readonly undo: Command<[], object, null>;
  readonly redo: Command<[], object, null>;
}

type ApplicationChain<S extends Schema> = Yielding<Instance<'application'>> &
  ProtocolCommands &
  Pick<ObjectCommands<S, 'application', []>, 'get' | 'make' | 'count' | 'beginning' | 'end'> &
  Terms<S, 'application', []> & {
    readonly [K in keyof Commands<S> as Unclaimed<S, 'application', K>]: ApplicationCommand<S, Commands<S>[K]>;
  };

type Specified<S extends Schema, C extends string, D extends Depth> = Yielding<Nested<Instance<Lineage<S, C>>, D>> &
  ObjectCommands<S, C, D> &
  Paged<D, Chain<S, C>, ObjectPages<S, C>> &
  Terms<S, C, D> &
  TargetedCommands<S, C>;

type ObjectChain<S extends Schema, C extends string, D extends Depth> = Specified<S, C, D> & {
  before(): Location;
  after(): Location;
};

/** D is the depth of the container. */
type ElementsChain<S extends Schema, C extends string, D extends Depth> = Specified<S, C, [...D, C]> &
  Selectors<S, C, D>;

interface Selectors<S extends Schema, C extends string, D extends Depth> {
  /** From 1, or from -1 at the end. */
  byIndex(index: number): ObjectChain<S, C, D>;
  byId(id: string | number): ObjectChain<S, C, D>;
  byName(name: string): ObjectChain<S, C, D>;
  first(): ObjectChain<S, C, D>;
  middle(): ObjectChain<S, C, D>;
  last(): ObjectChain<S, C, D>;
  /** One at random. */
  some(): ObjectChain<S, C, D>;
  /** Both ends are included. */
  range(from: number | Objects, to: number | Objects): Specified<S, C, [...D, C]>;
  before(neighbour: Objects): ObjectChain<S, C, D>;
  after(neighbour: Objects): ObjectChain<S, C, D>;
  whose(condition: Condition<S, C> | ((it: ObjectChain<S, C, []>) => Condition<S, C>)): ElementsChain<S, C, D>;
}

/** A value as `Yielding` has it, where an object is known by its classes. */
type Yielded<S extends Schema, T> = T extends { $element: infer C extends string }
  ? Instance<Lineage<S, C>>
  : T extends readonly (infer Item)[]
    ? Yielded<S, Item>[]
    : T;

interface Reading<S extends Schema, Owner extends string, T, D extends Depth> extends Yielding<
  Nested<Yielded<S, T>, D>
> {
  readonly get: Command<[], Paging<S, Owner>, Nested<Output<S, T>, D>>;
  readonly exists: Command<[], object, boolean>;
  readonly count: Command<[], { each?: string }, number>;
}

type PropertyChain<
  S extends Schema,
  C extends string,
  K extends keyof Properties<S, C>,
  D extends Depth,
  T = Properties<S, C>[K],
> = Reading<S, C, T, D> &
  Paged<D, Output<S, T>, (named?: Paging<S, C> & Options) => AsyncIterable<Output<S, T>[]>> &
  (IsWritable<S, Properties<S, C>, K> extends true
    ? { readonly set: Command<[to: Input<T>], { expecting?: Input<T> }, null> }
    : unknown) &
  Beyond<S, NonNullable<T>, D, IsWritable<S, Properties<S, C>, K>>;

/** What can follow a property that holds a T. */
type Beyond<S extends Schema, T, D extends Depth, Writable> = [T] extends [string]
  ? TextChain<Writable, D>
  : [ClassIn<T>] extends [never]
    ? unknown
    : string extends ClassIn<T>
      ? LooseNamed
      : Held<S, ClassIn<T>, [T] extends [readonly unknown[]] ? [...D, T] : D>;

type Held<S extends Schema, C extends string, D extends Depth> = Omit<
  ObjectCommands<S, C, D>,
  'get' | 'count' | 'exists'
> &
  Terms<S, C, D> &
  TargetedCommands<S, C>;

interface LooseChain extends Yielding<never>, AsyncIterable<Undeclared>, LooseNamed {
  readonly then?: undefined;
  get(named?: LooseNamed): Promise<Undeclared>;
  set(to: unknown, named?: LooseNamed): Promise<Undeclared>;
  make(className: string, properties?: LooseNamed, named?: LooseNamed): Promise<LooseChain>;
}

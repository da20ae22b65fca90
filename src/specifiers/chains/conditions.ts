import type { Input } from './inputs.js';
import type { ClassIn, Elements, LooseNamed, Properties, Schema, TextPlural, TextPluralsOf } from './schema.js';

interface Comparisons<T> {
  readonly eq?: Input<T | null>;
  readonly ne?: Input<T | null>;
  readonly lt?: Input<T>;
  readonly lte?: Input<T>;
  readonly gt?: Input<T>;
  readonly gte?: Input<T>;
  readonly beginsWith?: Input<Extract<T, string | readonly unknown[]>>;
  readonly endsWith?: Input<Extract<T, string | readonly unknown[]>>;
  readonly contains?: Input<T extends readonly (infer Item)[] ? T | Item : T & string>;
  readonly in?: Input<T[] | (T & string)>;
}

interface Connectives<Operand> {
  readonly and?: readonly Operand[];
  readonly or?: readonly Operand[];
  readonly not?: Operand;
}

interface Tests<S extends Schema, T> extends Comparisons<T>, Connectives<ConditionOn<S, T>> {}
type ConditionOn<S extends Schema, T> =
  Input<T | null> | Tests<S, T> | NestedCondition<S, ClassIn<T>> | (T extends string ? PartsOfText : never);
type NestedCondition<S extends Schema, C> = C extends string
  ? string extends C
    ? LooseNamed
    : Condition<S, C>
  : never;

interface Junctions<S extends Schema, C> {
  readonly and?: readonly Condition<S, C>[];
  readonly or?: readonly Condition<S, C>[];
  readonly not?: Condition<S, C>;
}

/** What `whose` takes for objects of class C. */
export type Condition<S extends Schema, C> = Junctions<S, C> &
  Pick<PartsOfText, TextPluralsOf<S, C>> & {
    [K in keyof Properties<S, C>]?: ConditionOn<S, Properties<S, C>[K]>;
  } & { [K in keyof Elements<S, C>]?: ConditionOn<S, { $element: Elements<S, C>[K] }[]> };

/** What `whose` takes for paragraphs, words and characters: a test of the text itself, or of its terms. */
export type TextCondition = Input<string> | TextTests;

interface TextTests extends Comparisons<string>, Connectives<TextCondition> {
  readonly contents?: ConditionOn<Schema, string>;
  readonly length?: ConditionOn<Schema, number>;
  readonly paragraphs?: ConditionOn<Schema, string[]>;
  readonly words?: ConditionOn<Schema, string[]>;
  readonly characters?: ConditionOn<Schema, string[]>;
}

/** The same terms, in a condition on a text property or on an object that has text contents. */
type PartsOfText = Pick<TextTests, TextPlural>;

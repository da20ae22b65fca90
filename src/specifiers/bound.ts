import type { Class, Property } from '../dictionary/dictionary.js';
import type { Operator } from '../values/compare.js';
import type { TextUnit } from '../values/segments.js';
import type { Folding } from '../values/text.js';
import { ANY, simpleType, TEXT, type Type } from '../values/types.js';
import type { Value } from '../values/value.js';
import type { ElementSpecifier, Specifier } from './syntax.js';

/** A specifier whose terms have become dictionary entries, and whose values have been coerced. */
export type Bound = BoundRoot | BoundElement | BoundProperty | BoundText;

interface Node {
  readonly written: Specifier;
  /** The classes of the objects that it could find. */
  readonly classes: readonly Class[];
  /** Whether it passes through `every` or a range. */
  readonly plural: boolean;
}

export interface BoundRoot extends Node {
  readonly kind: 'application' | 'candidate';
}

export interface BoundElement extends Node {
  readonly kind: 'element';
  readonly class: Class;
  /** Absent for an id alone, which finds its object anywhere, and where a neighbour's owner is meant. */
  readonly of: Bound | undefined;
  readonly selector: Selector;
  readonly test: Test | undefined;
}

export interface BoundProperty extends Node {
  readonly kind: 'property';
  readonly of: Bound;
  readonly variants: Variants;
}

/** Paragraphs, words or characters, or a property of them. */
export interface BoundText extends Node {
  readonly kind: 'text';
  /** The property that holds the text. Absent where the steps begin in the text at hand, as a test's key does. */
  readonly source: BoundProperty | undefined;
  /** From the whole text inwards. */
  readonly steps: readonly TextStep[];
  /** What is asked of each element. A `style` is a declared property, such as a font, that plain text lacks. */
  readonly facet: 'contents' | 'length' | 'class' | 'style';
}

export interface TextStep {
  readonly written: ElementSpecifier;
  readonly unit: TextUnit;
  /** A name is bound as the first element that passes a test. */
  readonly selector:
    | { readonly form: 'every' | 'middle' | 'some' }
    | { readonly form: 'index'; readonly index: number }
    | { readonly form: 'range'; readonly from: number | BoundText; readonly to: number | BoundText }
    | { readonly form: 'before' | 'after'; readonly neighbour: BoundText };
  readonly test: Test | undefined;
  readonly plural: boolean;
}

/** What one property name means on each class that has it. Subclasses may differ. */
export type Variants = ReadonlyMap<Class, Property>;

export type Selector =
  | { readonly form: 'every' | 'middle' | 'some' }
  | { readonly form: 'index'; readonly index: number }
  | { readonly form: 'id'; readonly id: string | number }
  | { readonly form: 'name'; readonly test: Comparison }
  | { readonly form: 'range'; readonly from: number | Bound; readonly to: number | Bound }
  | { readonly form: 'before' | 'after'; readonly neighbour: Bound };

export type Test =
  | Comparison
  | { readonly kind: 'and' | 'or'; readonly tests: readonly Test[] }
  | { readonly kind: 'not'; readonly test: Test };

export interface Comparison {
  readonly kind: 'comparison';
  readonly key: Bound;
  /** `!=` is bound as `not`. */
  readonly op: Exclude<Operator, '!='>;
  /** The value, as each of the key's types that takes it. Empty with `other`. */
  readonly operands: ReadonlyMap<Type, Value>;
  /** A specifier rooted at the candidate, in place of a value. */
  readonly other?: Bound;
  readonly folding: Folding;
}

export interface SortKey {
  readonly key: Bound;
  readonly descending: boolean;
  readonly folding: Folding;
}

export function both(first: Test | undefined, second: Test): Test {
  return first ? { kind: 'and', tests: [second, first] } : second;
}

const FACET_TYPES = { contents: TEXT, length: simpleType('integer'), class: TEXT, style: ANY };

const variantTypes = new WeakMap<Variants, readonly Type[]>();

/** The types that a specifier's values have. Empty unless it is a property or text. */
export function typesOf(bound: Bound): readonly Type[] {
  if (bound.kind === 'text') return [FACET_TYPES[bound.facet]];
  if (bound.kind !== 'property') return [];
  const { variants } = bound;
  let types = variantTypes.get(variants);
  if (!types) variantTypes.set(variants, (types = [...new Set([...variants.values()].map(({ type }) => type))]));
  return types;
}

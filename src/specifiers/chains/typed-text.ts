import type { Command, Depth, Location, Nested, Objects, Options, Place } from './command-types.js';
import type { TextCondition } from './conditions.js';
import type { Input, Yielding } from './inputs.js';
import type { TextPlural } from './schema.js';

// In each of these, W says whether the property can be written, and D is the depth of the container.

type Unit = 'paragraph' | 'word' | 'character';

export type TextParts<W, D extends Depth> = { readonly [K in TextPlural]: TextElements<W, D> };

export interface MakingText {
  /** Gives the new element's text. */
  make(
    unit: Unit,
    properties: Record<string, never> | undefined,
    named: Options & { readonly withData: Input<string>; readonly at?: Place },
  ): Promise<string>;
}

/** What can follow a text: a property, or one of its elements. */
export type TextChain<W, D extends Depth> = TextParts<W, D> & (W extends true ? MakingText & Ends : unknown);

interface Ends {
  beginning(): Location;
  end(): Location;
}

type SortKey = 'contents' | 'length' | ((it: Passage<false, []>) => Objects);
type Order = SortKey | { key: SortKey; descending?: boolean };

interface Paging {
  readonly sort?: Order | readonly Order[];
  readonly offset?: number;
  readonly limit?: number;
}

interface Reading<T, D extends Depth> extends Yielding<Nested<T, D>> {
  readonly get: Command<[], Paging, Nested<T, D>>;
}

type Copies<D extends Depth> = D extends readonly [] ? string : string[];

interface Changing<D extends Depth> {
  readonly set: Command<[to: Input<string>], { expecting?: Input<string> }, null>;
  readonly delete: Command<[], object, null>;
  readonly move: Command<[], { to: Place }, Copies<D>>;
}

interface Asking<D extends Depth> extends Reading<string, D> {
  /** In characters. */
  readonly length: Reading<number, D>;
  readonly count: Command<[], { each?: Unit }, number>;
  readonly exists: Command<[], object, boolean>;
  readonly duplicate: Command<[], { to?: Place }, Copies<D>>;
}

type Pages<D extends Depth> = D extends readonly [unknown]
  ? AsyncIterable<string> & { $pages(named?: Paging & Options): AsyncIterable<string[]> }
  : unknown;

type Passages<W, D extends Depth> = Asking<D> & TextChain<W, D> & Pages<D> & (W extends true ? Changing<D> : unknown);
type Passage<W, D extends Depth> = Passages<W, D> & { before(): Location; after(): Location };
type TextElements<W, D extends Depth> = Passages<W, [...D, Unit]> & Selectors<W, D>;

interface Selectors<W, D extends Depth> {
  /** From 1, or from -1 at the end. */
  byIndex(index: number): Passage<W, D>;
  /** The first that is this text. */
  byName(text: string): Passage<W, D>;
  first(): Passage<W, D>;
  middle(): Passage<W, D>;
  last(): Passage<W, D>;
  /** One at random. */
  some(): Passage<W, D>;
  /** Both ends are included. */
  range(from: number | Objects, to: number | Objects): Passages<W, [...D, Unit]>;
  before(neighbour: Objects): Passage<W, D>;
  after(neighbour: Objects): Passage<W, D>;
  whose(condition: TextCondition | ((it: Passage<false, []>) => TextCondition)): TextElements<W, D>;
}

import type { LocationSpecifier } from '../syntax.js';
import type { Yielding } from './inputs.js';
import type { Undeclared } from './schema.js';

export interface Location {
  toJSON(): LocationSpecifier;
  toString(): string;
}

/** One item for each plural on the way: `name of every task of every list` is a list of lists. */
export type Depth = readonly unknown[];
export type Nested<T, D extends Depth> = D extends readonly [unknown, ...infer Rest] ? Nested<T, Rest>[] : T;

export type Objects = Yielding<unknown>;
export type Place = Location | Objects;

export interface Options {
  readonly $considering?: readonly string[];
  readonly $ignoring?: readonly string[];
  readonly $locale?: string;
  readonly $once?: string;
  readonly $atMost?: number;
  /** Only for a client: milliseconds to wait for the result, before failing with -1712. */
  readonly $timeout?: number;
  /** Only for a client: aborting it fails the command with -128. */
  readonly $signal?: AbortSignal;
}

/** Options that change what the result is. */
export type Reshaping = { readonly $select: string; readonly $preview?: boolean } | { readonly $preview: boolean };

/** A command, whose last argument holds its named parameters and the request's options. */
export interface Command<Leading extends unknown[], Named, Result> {
  (...args: [...Leading, Named & Options & Reshaping]): Promise<Undeclared>;
  (
    ...args: [...Leading, ...(object extends Named ? [named?: Named & Options] : [named: Named & Options])]
  ): Promise<Result>;
}

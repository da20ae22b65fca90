import type { Operator } from '../values/compare.js';
import type { Value } from '../values/value.js';

/** Specifiers as they are written on the wire. */
export type Specifier = ApplicationSpecifier | CandidateSpecifier | ElementSpecifier | PropertySpecifier;

export type ApplicationSpecifier = { readonly $application: true };
export type CandidateSpecifier = { readonly $it: true };
export type PropertySpecifier = { readonly $property: string; readonly of?: Specifier };

export type Ordinal = 'first' | 'middle' | 'last' | 'some';

export type ElementSpecifier = {
  readonly $element: string;
  readonly of?: Specifier;
  readonly index?: number;
  readonly id?: string | number;
  readonly name?: string | number;
  readonly ordinal?: Ordinal;
  readonly from?: number | Specifier;
  readonly to?: number | Specifier;
  readonly before?: Specifier;
  readonly after?: Specifier;
  readonly whose?: WrittenTest;
};

export const SIDES = ['beginning', 'end', 'before', 'after'] as const;
export type Side = (typeof SIDES)[number];
export type LocationSpecifier = { readonly $location: Side; readonly of?: Specifier };

export type WrittenComparison = { readonly key: string | Specifier; readonly op: Operator; readonly value: Value };

export type WrittenTest =
  | WrittenComparison
  | { readonly and: readonly WrittenTest[] }
  | { readonly or: readonly WrittenTest[] }
  | { readonly not: WrittenTest };

export const APPLICATION_SPECIFIER: ApplicationSpecifier = { $application: true };
export const CANDIDATE_SPECIFIER: CandidateSpecifier = { $it: true };

export function isRootedAtCandidate(specifier: Specifier): boolean {
  if ('$it' in specifier) return true;
  return 'of' in specifier && specifier.of !== undefined && isRootedAtCandidate(specifier.of);
}

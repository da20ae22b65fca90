import { TellwireError } from 'tellwire/client';
import { messageOf } from '../../../src/values/errors.js';
import type { Target } from '../../model/targets.js';

interface Violation {
  readonly object: Target;
  readonly property: string | null;
  readonly message: string;
}

export function violationsIn(error: unknown): readonly Violation[] {
  const violations: unknown = error instanceof TellwireError ? error.data?.violations : undefined;
  return Array.isArray(violations) ? (violations as Violation[]) : [];
}

/** A sentence for each broken rule, or else the error's own. */
export function problemsIn(error: unknown): string[] {
  const violations = violationsIn(error);
  return violations.length > 0 ? violations.map(({ message }) => message) : [messageOf(error)];
}

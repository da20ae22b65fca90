import type { Comparison } from '../specifiers/bound.js';
import { operandsFor } from '../specifiers/operands.js';
import { equalityKey, holds } from '../values/compare.js';
import { ErrorCode, hasCode } from '../values/errors.js';
import type { Folding } from '../values/text.js';
import { isList, type Value } from '../values/value.js';
import type { Query } from './query.js';

/** The keys of the members of each list that `in` has been asked about, so that a long one costs a look-up. */
const choices = new WeakMap<readonly Value[], ReadonlySet<string>>();

export function meets(value: Value, op: Comparison['op'], operand: Value, folding: Folding): boolean {
  // A list may have null as a member, but a search for null is false all the same.
  if (operand === null && op !== '=') return false;
  if (op !== 'in' || !isList(operand) || isList(value)) return holds(value, op, operand, folding);
  const keys = choices.get(operand) ?? new Set(operand.map((choice) => equalityKey(choice, folding)));
  choices.set(operand, keys);
  return keys.has(equalityKey(value, folding));
}

/** A value of the candidate's own that the key's type cannot take simply does not match. */
export function operandsIfAny(query: Query, { key, op }: Comparison, value: Value): Value[] {
  try {
    return [...operandsFor(key, op, value, query.manner.conventions).values()];
  } catch (error) {
    if (hasCode(error, ErrorCode.cannotCoerce)) return [value];
    throw error;
  }
}

/** A plural key's members come as one list, however deep it is nested. */
export function membersIn(value: Value): Value[] {
  return value === null ? [] : flattened(value);
}

function flattened(value: Value): Value[] {
  return isList(value) ? value.flatMap(flattened) : [value];
}

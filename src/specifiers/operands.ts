import { ANY_OBJECT } from '../dictionary/built-in-types.js';
import { coerce, type Conventions } from '../values/coerce.js';
import { ErrorCode, hasCode, TellwireError } from '../values/errors.js';
import { admitsText, essenceOf, listOf, membersOf, TEXT, type Type } from '../values/types.js';
import { isList, type Value } from '../values/value.js';
import { typesOf, type Bound, type Comparison } from './bound.js';

type Operator = Comparison['op'];

export function isSearch(op: Operator): op is 'contains' | 'begins with' | 'ends with' {
  return op === 'contains' || op === 'begins with' || op === 'ends with';
}

/** A test's value as each of its key's types. It is an error only if none takes it. */
export function operandsFor(key: Bound, op: Operator, value: Value, conventions: Conventions): Map<Type, Value> {
  const operands = new Map<Type, Value>();
  let refusal: TellwireError | undefined;
  for (const type of key.kind === 'property' || key.kind === 'text' ? typesOf(key) : [ANY_OBJECT]) {
    try {
      operands.set(type, value === null ? null : coerce(value, operandType(type, key.plural, op, value), conventions));
    } catch (error) {
      if (!hasCode(error, ErrorCode.cannotCoerce)) throw error;
      refusal ??= error;
    }
  }
  if (refusal && operands.size === 0) throw refusal;
  return operands;
}

function operandType(declared: Type, plural: boolean, op: Operator, value: Value): Type {
  const essence = essenceOf(declared);
  // Comparing with an object of another class is false, not an error.
  const single = essence.kind === 'object' ? ANY_OBJECT : essence;
  const type = plural && single.kind !== 'list' ? listOf(single) : single;
  if (type.kind === 'list') return type;
  if (op === 'in') return !isList(value) && admitsText(type) ? TEXT : listOf(type);
  if (!isSearch(op) || admitsText(type) || membersOf(type).some(({ kind }) => kind === 'list')) return type;
  throw new TellwireError(ErrorCode.cannotCoerce, `Can't use "${op}" on ${declared.name}. It needs text or a list.`);
}

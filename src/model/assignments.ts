import type { Class, Property } from '../dictionary/dictionary.js';
import { unknownProperty } from '../specifiers/vocabulary.js';
import { coerce } from '../values/coerce.js';
import { ErrorCode, hasCode, TellwireError } from '../values/errors.js';
import { isRecord, type Value, type ValueRecord } from '../values/value.js';
import { briefValue } from '../values/print.js';
import { isStamp } from './blueprint.js';
import type { Editor } from './editor.js';

/** Coerced values for properties of one class. */
export type Assignments = Map<Property, Value>;

/** A first value may go to a read-only property. */
export type Occasion = 'first value' | 'change';

/** Checks and coerces a value for one property. Its specifiers must have been resolved. */
export function assign(
  editor: Editor,
  owner: Class,
  property: Property,
  value: Value,
  occasion: Occasion,
  into: Assignments = new Map(),
): Assignments {
  if (property.role === 'properties') return assignRecord(editor, owner, value, occasion, into);
  checkWritable(editor, owner, property, occasion);
  try {
    return into.set(property, coerce(value, property.type, editor.manner.conventions));
  } catch (error) {
    if (!hasCode(error, ErrorCode.cannotCoerce)) throw error;
    throw new TellwireError(error.code, `Can't set ${property.name} of ${owner.name}. ${error.message}`, error.data);
  }
}

export function assignRecord(
  editor: Editor,
  owner: Class,
  record: Value,
  occasion: Occasion,
  into: Assignments = new Map(),
): Assignments {
  for (const [label, value] of Object.entries(recordIn(record))) {
    const property = owner.properties.find(label);
    if (!property) throw unknownProperty([owner], label);
    assign(editor, owner, property, value, occasion, into);
  }
  return into;
}

export function recordIn(value: Value): ValueRecord {
  if (isRecord(value)) return value as ValueRecord;
  // AppleScript writes the empty record as the empty list.
  if (Array.isArray(value) && value.length === 0) return {};
  throw new TellwireError(ErrorCode.cannotCoerce, `Can't make ${briefValue(value)} into a record of properties.`);
}

function checkWritable({ trusted }: Editor, owner: Class, property: Property, occasion: Occasion): void {
  const { role, access } = property;
  if (access !== 'r' && !property.kept) return;
  const kept = role !== 'stored' || property.kept === true;
  if (kept ? trusted && (isStamp(property) || role === 'index') : trusted || occasion === 'first value') return;
  const reason = kept ? 'The server keeps it.' : 'It is read-only.';
  throw new TellwireError(ErrorCode.notWritable, `Can't set ${property.name} of ${owner.name}. ${reason}`);
}

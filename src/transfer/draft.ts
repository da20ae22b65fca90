import type { Class, Property } from '../dictionary/dictionary.js';
import type { Assignments } from '../model/assignments.js';
import { isStamp } from '../model/blueprint.js';
import { holdsSpecifier } from '../query/binding.js';
import type { Layout } from '../store/layout.js';
import { coerce, type Conventions } from '../values/coerce.js';
import { ErrorCode, pastLimit, TellwireError } from '../values/errors.js';
import type { Value } from '../values/value.js';
import { withMentions } from './mentions.js';

/** The most that one row or record may hold, since each is in memory whole. */
export const MOST_ROW_BYTES = 128 * 1024 * 1024;

export function tooLong(): TellwireError {
  return pastLimit(`One row, record or text is past the limit of ${MOST_ROW_BYTES} bytes.`);
}

/** An object as a file describes it. */
export interface Draft {
  readonly row: number;
  readonly class: Class;
  /** Its id in the file, by which others there refer to it. It gets a new one. */
  readonly id: string | undefined;
  /**
   * 0 for a top, which goes where the import was told. A deeper one is owned by the last draft a level above it,
   * and one without a depth by the draft that has it among its elements.
   */
  readonly depth: number | undefined;
  /** Its place among the tops, from 0, in a file that has them in another order. */
  readonly place?: number | undefined;
  readonly values: Assignments;
  /** What must wait until all the objects exist: references, and properties that are not stored. Not yet coerced. */
  later?: Map<Property, Value>;
  /** The ids of the drafts that it owns, and mentions of the objects that it links. */
  readonly elements?: readonly Value[] | undefined;
}

/** A file's drafts, a batch at a time. Each call reads the file again, and gives the same. */
export type Drafts = () => AsyncIterable<readonly Draft[]> | Iterable<readonly Draft[]>;

/** The members of a list, a batch at a time. Each call gives them all again. */
export type Items = () => AsyncIterable<readonly Value[]> | Iterable<readonly Value[]>;

/** Gives a draft a value. What an export tells of an object but no client can set is passed over. */
export function give(layout: Layout, draft: Draft, property: Property, given: Value, conventions: Conventions): void {
  const { role, type } = property;
  if (role === 'container' || role === 'properties') {
    if (draft.id !== undefined) return;
    throw new TellwireError(
      ErrorCode.notWritable,
      `The server keeps ${property.name}. Say where objects go with "at".`,
    );
  }
  if (property.kept || (role !== 'stored' && !isStamp(property))) return;
  const isStored = layout.columnOf(draft.class, property) !== undefined;
  // In an export, a computed value or an inverse list only repeats what is stored elsewhere.
  if (!isStored && (draft.id !== undefined || property.access === 'r')) return;
  const value = withMentions(given, type);
  if (isStored && !holdsSpecifier(value)) draft.values.set(property, coerce(value, type, conventions));
  else (draft.later ??= new Map()).set(property, value);
}

import type { Property } from '../../dictionary/dictionary.js';
import type { Key } from '../../store/keys.js';

export const MOST_FAULTS = 1000;

/** A broken rule, before it is put into any language. */
export interface Fault {
  readonly object: Key;
  readonly property: Property | undefined;
  /** The attribute's name, or `validate` for the application's own code. */
  readonly rule: string;
  /** The name of the sentence that says so, such as `max/text`. The application's code may give the sentence itself. */
  readonly sentence: string;
  /** What fills the sentence's `{limit}`. */
  readonly limit?: string;
  /** Where an imported object is in its file. */
  readonly row?: number | undefined;
}

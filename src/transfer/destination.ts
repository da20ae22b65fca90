import type { Class } from '../dictionary/dictionary.js';
import { checkHolds, type Location } from '../model/location.js';
import type { Query } from '../query/query.js';
import { ErrorCode, misspelt, TellwireError } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import type { Value } from '../values/value.js';

/** What `new` and `at` say about the classes of an import's objects. */
export class Destination {
  /** All that a row could be. */
  readonly classes: readonly Class[];
  /** That of a row which names none. Absent unless `new` gives it, or `at` does as in `end of tasks`. */
  readonly usual: Class | undefined;

  constructor(
    private readonly query: Query,
    private readonly wanted: Class | undefined,
    location: Location,
  ) {
    if (wanted) checkHolds(query, location, wanted);
    this.usual = wanted ?? location.elements?.class;
    this.classes = this.usual?.kinds ?? [...query.layout.visibleClassOf(location.container).holds.keys()];
  }

  /** The class of a row, given what it says of its own, and what its file says of all. */
  classOf(own: Value | undefined, ofFile?: string): Class {
    const name = own === undefined || own === null || own === '' ? (this.wanted ? undefined : ofFile) : own;
    if (name === undefined) {
      if (this.usual) return this.usual;
      throw noClass();
    }
    const named = classNamed(this.query, name);
    if (!this.wanted || this.wanted.kinds.includes(named)) return named;
    throw new TellwireError(
      ErrorCode.cannotCoerce,
      `Its class is ${named.name}, which is no kind of ${this.wanted.name}.`,
    );
  }
}

export function noClass(): TellwireError {
  return new TellwireError(ErrorCode.missingParameter, '"import" needs the parameter "new": the class to make.');
}

export function classNamed({ layout }: Query, name: Value): Class {
  const { classes } = layout.dictionary;
  const found = typeof name === 'string' ? classes.find(name) : undefined;
  if (found) return found;
  const near = typeof name === 'string' ? classes.suggest(name.slice(0, 200)) : [];
  throw misspelt(ErrorCode.unknownTerm, `There is no class ${briefValue(name)}.`, near);
}

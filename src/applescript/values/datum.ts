import type { Class } from '../../dictionary/dictionary.js';
import type { LocationSpecifier, Specifier as WireSpecifier } from '../../specifiers/syntax.js';
import type { Type } from '../../values/types.js';

/**
 * A value in a running script. `null` is `missing value`. A bare number is an integer if it is whole and within
 * AppleScript's range, and otherwise a real: so arithmetic overflows into reals without a check.
 */
export type Datum =
  | null
  | boolean
  | number
  | string
  | Datum[]
  | Real
  | Constant
  | Fields
  | LocalDate
  | FilePath
  | RawData
  | Reference
  | Specifier
  | ScriptObject
  | Routine;

/** A real that a bare number cannot stand for: a small whole one, or a decimal that must go back as it came. */
export class Real {
  constructor(
    readonly value: number,
    readonly digits?: string,
  ) {}
}

/** A class name or an enumerator. Two are the same if their names are. */
export class Constant {
  constructor(
    readonly name: string,
    readonly isClass = false,
  ) {}
}

/** What a statement or a handler with no result gives. */
export const NOTHING = new Constant('no result');
export const APPLESCRIPT = new Constant('AppleScript');
export const CURRENT_APPLICATION = new Constant('current application');

export interface Field {
  readonly label: string;
  value: Datum;
}

/** A record. Labels keep their spelling and are found whatever their case. */
export class Fields {
  readonly byKey = new Map<string, Field>();

  constructor(entries: Iterable<readonly [string, Datum]> = []) {
    for (const [label, value] of entries) this.add(label, value);
  }

  /** The first value given for a label stays. */
  add(label: string, value: Datum): void {
    const key = label.toLowerCase();
    if (!this.byKey.has(key)) this.byKey.set(key, { label, value });
  }

  entries(): [string, Datum][] {
    return Array.from(this.byKey.values(), ({ label, value }) => [label, value]);
  }

  values(): Datum[] {
    return Array.from(this.byKey.values(), ({ value }) => value);
  }
}

/** As on a Mac, a date is what the wall clock shows, in whole seconds since 1970, and it can be changed in place. */
export class LocalDate {
  constructor(
    public seconds: number,
    /** The exact moment that it was read from, until it is changed. */
    public instant?: number,
  ) {}
}

export class FilePath {
  constructor(
    readonly path: string,
    readonly isAlias = false,
  ) {}
}

export class RawData {
  constructor(
    readonly code: string,
    readonly hex: string,
  ) {}
}

/** A reference to something of the script's own: `a reference to x`, or a loop variable. */
export abstract class Reference {
  /** What it is a part of. */
  abstract readonly container: Datum;
  /** The words before `of`, such as `item 2`. */
  abstract describe(): string;
  abstract get(): Datum;
  abstract set(value: Datum): void;
}

export class ItemReference extends Reference {
  constructor(
    readonly container: Datum[],
    readonly position: number,
  ) {
    super();
  }

  describe(): string {
    return `item ${this.position + 1}`;
  }

  get(): Datum {
    return this.container[this.position] ?? null;
  }

  set(value: Datum): void {
    this.container[this.position] = value;
  }
}

/** What the dictionary says that a specifier stands for. */
export interface Expectation {
  /** Empty if it holds no objects. */
  readonly classes: readonly Class[];
  readonly type: Type;
  /** How many plurals its answer is nested in. */
  readonly plurals: number;
  /** For paragraphs, words or characters, with the class that the dictionary describes them by, if it has one. */
  readonly passage?: { readonly declared: Class | undefined };
}

/** A reference into the application. */
export class Specifier {
  constructor(
    readonly json: WireSpecifier | LocationSpecifier,
    readonly expected: Expectation,
    /** `pending` is got as soon as a value is wanted, `held` only by an operator or `contents of`, `final` never. */
    readonly state: 'pending' | 'held' | 'final',
  ) {}
}

/** The variables of one call of a handler. */
export interface Activation {
  readonly slots: (Datum | undefined)[];
  /** The script in which the handler was written. */
  readonly owner: ScriptObject;
}

export class ScriptObject {
  /** Properties, handlers and named scripts, by key. */
  readonly members = new Map<string, Datum>();
  readonly outermost: ScriptObject;
  /** Shared by the outermost script and all within it. */
  readonly globals: Map<string, Datum | undefined>;
  parent: Datum | undefined;

  constructor(
    readonly name: string | undefined,
    /** The call in which it was made, whose variables it can see. */
    readonly enclosing: Activation | undefined,
  ) {
    this.outermost = enclosing?.owner.outermost ?? this;
    this.globals = enclosing?.owner.globals ?? new Map<string, Datum | undefined>();
  }

  /** The nearest script in the chain of inheritance that has this member. */
  holderOf(key: string): ScriptObject | undefined {
    if (this.members.has(key)) return this;
    let script = this.parent;
    while (script instanceof ScriptObject && !script.members.has(key)) script = script.parent;
    return script instanceof ScriptObject ? script : undefined;
  }
}

/** A handler, as a value. */
export abstract class Routine {
  abstract readonly name: string;
  abstract readonly owner: ScriptObject;
  /** The same handler in a copy of its script. */
  abstract rebind(owner: ScriptObject): Routine;
}

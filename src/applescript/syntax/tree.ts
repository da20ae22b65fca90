/**
 * AppleScript's syntax tree. Nothing changes it once it is parsed, so one tree can serve many runs.
 * Synonyms, `the` and parentheses are gone. No tree is deeper than a small multiple of the nesting limit.
 */

/** Offsets into the source, in UTF-16 units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

/** What one vocabulary means by a word, which may be several things. Each is the exact name, never a synonym. */
export interface Meanings {
  readonly class?: string;
  /** The class whose plural this is. */
  readonly plural?: string;
  /** Also a field of a record-type. */
  readonly property?: string;
  /** An enumerator, or one of AppleScript's constants, such as `pi`, `linefeed`, `January` or `numeric strings`. */
  readonly constant?: string;
}

/** An identifier or a term. `«class docu»` and its like have the meanings of their code, if anything has that code. */
export interface Name {
  /** What names are compared by: lower case, single spaces, no bars. */
  readonly key: string;
  /** As written, without bars. */
  readonly text: string;
  /**
   * In AppleScript and the Standard Additions: see built-in-terms.ts. `string` and `Unicode text` are the class
   * `text`.
   */
  readonly builtIn?: Meanings;
  /** In the dictionary. A `|piped|` name has no meanings in either. */
  readonly application?: Meanings;
}

/** A whole source text, or the inside of `script … end script`. */
export interface Script extends Span {
  /** In order, `parent` among them. */
  readonly properties: readonly PropertyDefinition[];
  /** An explicit `on run` is here under the key `run`, and then `body` holds only declarations and scripts. */
  readonly handlers: readonly Handler[];
  /** The implicit run handler. `use` lines are checked and dropped. */
  readonly body: Block;
}

export interface PropertyDefinition extends Span {
  readonly name: Name;
  readonly value: Expression;
}

/**
 * `on f(a, b)` has `positional`. So has the interleaved `on move:a toward:b`, whose key is `move_toward_`.
 * `on f of a from b given size:c` has `direct` and `labelled`, as have `on run argv` and handlers named for commands.
 */
export interface Handler extends Span {
  readonly name: Name;
  readonly positional: readonly Parameter[];
  readonly direct?: Parameter;
  readonly labelled: readonly (Parameter & { readonly label: string })[];
  readonly body: Block;
}

export interface Parameter {
  /** A variable, or a list or record of patterns. */
  readonly pattern: Expression;
  /** `x as integer`: the classes to try in turn. */
  readonly classes?: readonly Name[];
  /** `given size:s : 10` */
  readonly fallback?: Expression;
}

export type Block = readonly Statement[];

/** `using terms from` leaves no trace: its statements join the block around it. */
export type Statement =
  | Node<'expression', { expression: Expression }>
  /** The first branch whose condition holds runs. */
  | Node<'if', { branches: readonly { readonly condition: Expression; readonly body: Block }[]; otherwise: Block }>
  | Node<'repeat', { loop: Loop; body: Block }>
  | Node<'exit'>
  | Node<'return', { value?: Expression }>
  | Node<'tell', { target: Expression; body: Block }>
  /**
   * A `tell` or `using terms from` for another application, whose body was skipped. It fails with `message` if it
   * runs.
   */
  | Node<'foreign', { application: string; message: string }>
  | Node<'try', { body: Block; onError?: ErrorParts & { readonly body: Block } }>
  | Node<'error', ErrorParts>
  /**
   * Attributes are `case`, `diacriticals`, `hyphens`, `numeric strings`, `punctuation`, `white space`, `expansion`
   * and `application responses`.
   */
  | Node<'considering', { considering: readonly string[]; ignoring: readonly string[]; body: Block }>
  | Node<'timeout', { seconds: Expression; body: Block }>
  | Node<'transaction', { body: Block }>
  | Node<'declaration', { scope: 'local' | 'global'; names: readonly Name[] }>
  | Node<'script', { name?: Name; script: Script }>;

export type Loop =
  | { readonly kind: 'forever' }
  | { readonly kind: 'times'; readonly count: Expression }
  | { readonly kind: 'while' | 'until'; readonly condition: Expression }
  | {
      readonly kind: 'from';
      readonly variable: Name;
      readonly from: Expression;
      readonly to: Expression;
      readonly by?: Expression;
    }
  | { readonly kind: 'in'; readonly variable: Name; readonly list: Expression };

/**
 * Values in `error`, and patterns to assign in `on error`. There a literal, as in `number -128`, lets other errors
 * pass.
 */
export interface ErrorParts {
  readonly message?: Expression;
  readonly number?: Expression;
  readonly from?: Expression;
  readonly to?: Expression;
  readonly partialResult?: Expression;
}

export type Expression =
  | Node<'text', { value: string }>
  /** A whole number too large for AppleScript's integers (2^29 - 1) is still an `integer` here. `-1` is one node. */
  | Node<'integer' | 'real', { value: number }>
  | Node<'boolean', { value: boolean }>
  | Node<'missing value' | 'it' | 'me' | 'result' | 'current application'>
  /** `«data rdat00FF»` */
  | Node<'data', { code: string; hex: string }>
  /** `{…}` or `[…]`. */
  | Node<'list', { items: readonly Expression[] }>
  | Node<'record', { fields: readonly { readonly label: Name; readonly value: Expression }[] }>
  /** A word that is no term, or a term that the script's own variable, property or handler hides. */
  | Node<'variable', { name: Name }>
  /**
   * A term alone: a constant, a class, every element of a class (a plural), or a property of `it` or of
   * AppleScript.
   */
  | Node<'term', { name: Name }>
  /** `application "X"`, `application id "X"`. The interpreter checks that it names this application. */
  | Node<'application', { name: Expression }>
  | Reference
  | Operation
  | Invocation
  /** `target` is a variable, a reference, or a list or record of them. `x returning y` is a `set`. */
  | Node<'set' | 'copy', { target: Expression; value: Expression }>
  | Node<'get', { value: Expression }>;

/** `of X`, `in X`, `X's`, `my` and `its` all fill `of`. Without it, the container is `it`. */
export type Reference =
  /** `name of x`. The name may be any word: a record's label, a script's property, or a class as in `text of x`. */
  | Node<'property', { name: Name; of: Expression }>
  /**
   * `class` may have been written as a plural. `tasks of x` is `every`, unless the word is also a property: then it is
   * a `property` node, and the object decides. A record or a script may have a plural as a label, too.
   * `date "…"`, `file "…"`, `alias "…"`, `POSIX file "…"`, `script "…"` and
   * `character id 65` are elements too, and `date "9:00" of d` has an `of`.
   * `whose` is an expression in which `it` is the candidate; `(every task of x) whose …` is folded into the element.
   */
  | Node<'elements', { class: Name; selector: Selector; whose?: Expression; of?: Expression }>
  /** `whose` after something other than elements, such as `selection whose …` or a variable. */
  | Node<'filter', { of: Expression; whose: Expression }>
  /** `{name, id} of x`: `parts` is a list or a record of references from `it`, which is the value of `of` meanwhile. */
  | Node<'gather', { parts: Expression; of: Expression }>
  /** `front of` is `beginning`, and `back of` is `end`. `at end` alone has no `of`. */
  | Node<'location', { position: 'beginning' | 'end' | 'before' | 'after'; of?: Expression }>;

export type Selector =
  | { readonly kind: 'every' | 'middle' | 'some' }
  /** `task x` is an index or a name, as x turns out. `first`, `front`, `3rd`, `last` and `back` are integers here. */
  | { readonly kind: 'index' | 'name' | 'id'; readonly value: Expression }
  /** A bound is a number or a reference, as in `text from word 1 to word 2`. `beginning` and `end` are 1 and -1. */
  | { readonly kind: 'range'; readonly from: Expression; readonly to: Expression }
  | { readonly kind: 'before' | 'after'; readonly anchor: Expression };

/** A negated form such as `does not contain` is `not` around the plain one. Only `≠` has its own operator. */
export type Operator =
  | 'or'
  | 'and'
  | '='
  | '!='
  | '<'
  | '<='
  | '>'
  | '>='
  | 'begins with'
  | 'ends with'
  | 'contains'
  | 'in'
  | '&'
  | '+'
  | '-'
  | '*'
  | '/'
  | 'div'
  | 'mod'
  | '^';

export type Operation =
  | Node<'binary', { operator: Operator; left: Expression; right: Expression }>
  | Node<'not' | 'negate' | 'reference to', { operand: Expression }>
  /** `x as text`, or `x as {integer, text}`: the classes to try in turn. A plural, or `list of text`, is `list`. */
  | Node<'as', { operand: Expression; classes: readonly Name[] }>;

/** `with x` and `without x` are arguments whose value is a boolean. */
export interface Argument {
  /** A command's parameter by its exact name, a preposition (`through` is `thru`), or the key of a `given` label. */
  readonly label: string;
  readonly value: Expression;
}

export type Invocation =
  /**
   * `name` is the command's exact name in its `origin`. AppleScript's own are `count` (also `number of`; its parameter
   * is `each`), `exists`, `log` and `run`. Additions are listed in additions.ts. `x exists` has x as `direct`, and
   * `make task` has `new`.
   */
  | Node<
      'command',
      {
        origin: 'AppleScript' | 'addition' | 'application';
        name: string;
        direct?: Expression;
        labelled: readonly Argument[];
      }
    >
  /** A call of a script's handler. `my f()`, `f() of x` and `x's f()` fill `of`; `continue f()` sets `continued`. */
  | Node<
      'call',
      {
        name: Name;
        positional: readonly Expression[];
        direct?: Expression;
        labelled: readonly Argument[];
        of?: Expression;
        continued?: boolean;
      }
    >;

/** The node of one kind, as in `NodeOf<'tell'>`. */
export type NodeOf<Kind extends (Statement | Expression)['kind']> = (Statement | Expression) & { readonly kind: Kind };

import type { Class } from '../dictionary/dictionary.js';
import type { Conventions } from '../values/coerce.js';
import { ErrorCode, TellwireError, wrongShape } from '../values/errors.js';
import type { TextUnit } from '../values/segments.js';
import type { Folding } from '../values/text.js';
import { isSpecifier } from '../values/value.js';
import { containerOf, TEXT_AT_HAND, TextBinder } from './bind-text.js';
import type { Bound, BoundElement, BoundRoot, BoundText, Comparison, Selector, Test } from './bound.js';
import { gathered } from './gather.js';
import { operandsFor } from './operands.js';
import {
  APPLICATION_SPECIFIER,
  CANDIDATE_SPECIFIER,
  isRootedAtCandidate,
  type ElementSpecifier,
  type PropertySpecifier,
  type Specifier,
  type WrittenComparison,
  type WrittenTest,
} from './syntax.js';
import type { Vocabulary } from './vocabulary.js';

/** What `$it` stands for, and what a missing `of` stands for. */
interface Scope {
  readonly candidate?: Bound;
  readonly root: Bound;
}

const EVERY: Selector = { form: 'every' };
const ORDINALS = {
  first: { form: 'index', index: 1 },
  last: { form: 'index', index: -1 },
  middle: { form: 'middle' },
  some: { form: 'some' },
} as const;

/** Binds well-formed specifiers to a dictionary. In their tests, objects must already be references. */
export class Binder {
  readonly #top: Scope;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly conventions: Conventions,
    private readonly folding: Folding,
  ) {
    const classes = vocabulary.dictionary.application.kinds;
    this.#top = { root: { kind: 'application', written: APPLICATION_SPECIFIER, classes, plural: false } };
  }

  bind(written: Specifier): Bound {
    return this.#specifier(written, this.#top);
  }

  /** Binds the key of a test or a sort, whose root is an object of one of `classes`, or else an element of text. */
  bindKey(key: string | Specifier, classes: readonly Class[] | 'text'): Bound {
    return this.#key(key, classes === 'text' ? TEXT_AT_HAND : candidateOf(classes));
  }

  bindTest(test: WrittenTest, candidate: Bound): Test {
    const bindEach = (tests: readonly WrittenTest[]): Test[] => tests.map((each) => this.bindTest(each, candidate));
    if ('and' in test) return gathered('and', bindEach(test.and));
    if ('or' in test) return gathered('or', bindEach(test.or));
    if ('not' in test) return { kind: 'not', test: this.bindTest(test.not, candidate) };
    const comparison = this.#comparison(test, candidate);
    return test.op === '!=' ? { kind: 'not', test: comparison } : comparison;
  }

  /** The text in which a container has the elements `className`, unless those are objects. */
  textIn(container: Bound, className: string): BoundText | undefined {
    return this.#text.textIn(container, className);
  }

  get #text(): TextBinder {
    return new TextBinder(this.vocabulary, this);
  }

  #key(key: string | Specifier, candidate: Bound): Bound {
    const bound = this.#specifier(typeof key === 'string' ? { $property: key } : key, { candidate, root: candidate });
    if (candidate.kind !== 'text' || (bound.kind === 'text' && !bound.source)) return bound;
    throw wrongShape(`A key about text must begin at that text, and ${this.vocabulary.print(bound.written)} does not.`);
  }

  #specifier(written: Specifier, scope: Scope): Bound {
    if ('$element' in written) return this.#elements(written, scope);
    if ('$property' in written) return this.#property(written, scope);
    if ('$application' in written) return this.#top.root;
    if (scope.candidate) return scope.candidate;
    throw new TellwireError(ErrorCode.wrongShape, '"$it" cannot be a bound or a neighbour.');
  }

  #container(written: ElementSpecifier | PropertySpecifier, scope: Scope): Bound {
    return this.#objects(written, written.of ? this.#specifier(written.of, scope) : scope.root);
  }

  #objects(written: Specifier, container: Bound): Bound {
    if (container.classes.length > 0) return container;
    throw this.#error(ErrorCode.noSuchObject, written, `${this.vocabulary.print(container.written)} is not an object.`);
  }

  #property(written: PropertySpecifier, scope: Scope): Bound {
    const of = written.of ? this.#specifier(written.of, scope) : scope.root;
    if (of.kind === 'text') return this.#text.property(written, of);
    const { variants, classes } = this.vocabulary.findProperty(this.#objects(written, of).classes, written.$property);
    return { kind: 'property', written, classes, plural: of.plural, of, variants };
  }

  #elements(written: ElementSpecifier, scope: Scope): Bound {
    const unit = this.vocabulary.unitOf(written.$element);
    if (unit) return this.#textOrObjects(written, unit, scope);
    const member = this.vocabulary.findClass(written.$element);
    return this.#element(written, member, this.#elementContainer(written, scope));
  }

  #textOrObjects(written: ElementSpecifier, unit: TextUnit, scope: Scope): Bound {
    const of = containerOf(written);
    const container = of ? this.#specifier(of, scope) : scope.root;
    const text = this.textIn(container, written.$element);
    if (text) return this.#text.element(written, unit, text);
    const member = this.vocabulary.dictionary.classes.find(written.$element);
    if (!member) throw this.#noSuchElements(written, { plural: `${unit}s` }, container);
    const objects = written.of ? this.#objects(written, container) : this.#elementContainer(written, scope);
    return this.#element(written, member, objects);
  }

  #element(written: ElementSpecifier, member: Class, of: Bound | undefined): BoundElement {
    const classes = of ? this.vocabulary.membersOf(of.classes, member) : member.kinds;
    if (classes.length === 0) throw this.#noSuchElements(written, member, of);
    const selector = this.#selector(written, member, classes);
    const test = written.whose && this.bindTest(written.whose, candidateOf(classes));
    const plural = selector.form === 'every' || selector.form === 'range' || (of?.plural ?? false);
    return { kind: 'element', written, classes, plural, class: member, of, selector, test };
  }

  #elementContainer(written: ElementSpecifier, scope: Scope): Bound | undefined {
    if (written.of || scope.candidate) return this.#container(written, scope);
    if (written.id !== undefined) return undefined;
    const neighbour = written.before ?? written.after;
    if (!neighbour) return scope.root;
    return '$element' in neighbour ? this.#elementContainer(neighbour, scope) : undefined;
  }

  #selector(written: ElementSpecifier, member: Class, classes: readonly Class[]): Selector {
    const { id, index, name, ordinal, from, to, before, after } = written;
    if (id !== undefined) return { form: 'id', id };
    if (index !== undefined) return { form: 'index', index };
    if (name !== undefined) return { form: 'name', test: this.#nameTest(written, member, classes, name) };
    if (ordinal) return ORDINALS[ordinal];
    if (before) return { form: 'before', neighbour: this.bind(before) };
    if (after) return { form: 'after', neighbour: this.bind(after) };
    if (from === undefined || to === undefined) return EVERY;
    const bound = (end: number | Specifier): number | Bound => (typeof end === 'number' ? end : this.bind(end));
    return { form: 'range', from: bound(from), to: bound(to) };
  }

  #nameTest(written: ElementSpecifier, member: Class, classes: readonly Class[], name: string | number): Comparison {
    const property = classes.find((kind) => kind.nameProperty)?.nameProperty;
    if (!property) throw this.#error(ErrorCode.hasNoName, written, `${member.plural} have no name.`);
    return this.#comparison({ key: property.name, op: '=', value: name }, candidateOf(classes));
  }

  #comparison({ key: written, op: writtenOp, value }: WrittenComparison, candidate: Bound): Comparison {
    const key = this.#key(written, candidate);
    const op = writtenOp === '!=' ? '=' : writtenOp;
    const { folding } = this;
    if (isSpecifier(value) && isRootedAtCandidate(value as Specifier)) {
      const other = this.#key(value as Specifier, candidate);
      return { kind: 'comparison', key, op, operands: new Map(), other, folding };
    }
    return { kind: 'comparison', key, op, operands: operandsFor(key, op, value, this.conventions), folding };
  }

  #noSuchElements(written: ElementSpecifier, member: Pick<Class, 'plural'>, container: Bound | undefined): Error {
    const subject = this.vocabulary.print(container?.written ?? APPLICATION_SPECIFIER);
    return this.#error(ErrorCode.noSuchObject, written, `${subject} has no ${member.plural} among its elements.`);
  }

  #error(code: number, written: Specifier, reason: string): Error {
    const sentence = reason.charAt(0).toUpperCase() + reason.slice(1);
    return new TellwireError(code, `Can't get ${this.vocabulary.print(written)}. ${sentence}`);
  }
}

function candidateOf(classes: readonly Class[]): BoundRoot {
  return { kind: 'candidate', written: CANDIDATE_SPECIFIER, classes, plural: false };
}

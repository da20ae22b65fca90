import { identical } from '../values/compare.js';
import { ErrorCode, misspelt, TellwireError, wrongShape } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import type { TextUnit } from '../values/segments.js';
import { TEXT_PROPERTIES } from '../values/text-terms.js';
import { admitsText } from '../values/types.js';
import { both, typesOf, type Bound, type BoundProperty, type BoundText, type Test, type TextStep } from './bound.js';
import { CANDIDATE_SPECIFIER } from './syntax.js';
import type { ElementSpecifier, PropertySpecifier, Specifier, WrittenTest } from './syntax.js';
import { holdsAsObjects } from './text-containers.js';
import type { Vocabulary } from './vocabulary.js';

/** What binding text needs of the binder of everything else. */
interface OuterBinder {
  bind(written: Specifier): Bound;
  bindTest(test: WrittenTest, candidate: Bound): Test;
}

/** The text that a test or a sort is looking at, or in which a bound is counted. */
export const TEXT_AT_HAND: BoundText = {
  kind: 'text',
  written: CANDIDATE_SPECIFIER,
  classes: [],
  plural: false,
  source: undefined,
  steps: [],
  facet: 'contents',
};

/** Binds paragraphs, words and characters, and their properties. */
export class TextBinder {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly outer: OuterBinder,
  ) {}

  /** The text that a container is or has. Undefined if it has none, or has objects of the class `className`. */
  textIn(container: Bound, className: string): BoundText | undefined {
    if (container.kind === 'text') return container.facet === 'contents' ? container : undefined;
    if (holdsAsObjects(container.classes, this.vocabulary.dictionary.classes.find(className))) return undefined;
    const isText = container.kind === 'property' && typesOf(container).some(admitsText);
    const source = isText ? container : this.#contentsOf(container);
    return source && { ...TEXT_AT_HAND, written: container.written, plural: container.plural, source };
  }

  element(written: ElementSpecifier, unit: TextUnit, of: BoundText): BoundText {
    const selector = this.#selector(written, of);
    let test = written.whose && this.outer.bindTest(written.whose, TEXT_AT_HAND);
    if (written.name !== undefined) {
      test = both(test, this.outer.bindTest({ key: CANDIDATE_SPECIFIER, op: '=', value: written.name }, TEXT_AT_HAND));
    }
    const plural = selector.form === 'every' || selector.form === 'range';
    const steps = [...of.steps, { written, unit, selector, test, plural }];
    return { ...of, written, steps, plural: of.plural || plural };
  }

  property(written: PropertySpecifier, of: BoundText): BoundText {
    if (of.facet !== 'contents') throw this.#refusal(ErrorCode.noSuchObject, written, 'Only text has properties.');
    const spelling = written.$property;
    const facet = TEXT_PROPERTIES.find(spelling)?.name ?? (this.#isDeclared(spelling) ? 'style' : undefined);
    if (facet) return { ...of, written, facet };
    const message = `Text has no property ${briefValue(spelling)}. It has contents, length and class.`;
    throw misspelt(ErrorCode.unknownTerm, message, TEXT_PROPERTIES.suggest(spelling));
  }

  #isDeclared(spelling: string): boolean {
    return this.vocabulary.dictionary.classes.all.some(({ name, properties }) => {
      const property = this.vocabulary.unitOf(name) && properties.find(spelling);
      return property?.declared && property.role === 'stored';
    });
  }

  #contentsOf(of: Bound): BoundProperty | undefined {
    const variants = this.vocabulary.textContentsOf(of.classes);
    const [first] = variants.values();
    if (!first) return undefined;
    const written = { $property: first.name, of: of.written };
    return { kind: 'property', written, classes: [], plural: of.plural, of, variants };
  }

  #selector(written: ElementSpecifier, of: BoundText): TextStep['selector'] {
    const { id, index, name, ordinal, from, to, before, after } = written;
    if (id !== undefined) throw this.#refusal(ErrorCode.noSuchObject, written, 'The elements of text have no ids.');
    if (index !== undefined) return { form: 'index', index };
    if (name !== undefined || ordinal === 'first') return { form: 'index', index: 1 };
    if (ordinal) return ordinal === 'last' ? { form: 'index', index: -1 } : { form: ordinal };
    const anchor = (inner: Specifier): BoundText => this.#anchor(written, inner, of);
    if (before) return { form: 'before', neighbour: anchor(before) };
    if (after) return { form: 'after', neighbour: anchor(after) };
    if (from === undefined || to === undefined) return { form: 'every' };
    const bound = (end: number | Specifier): number | BoundText => (typeof end === 'number' ? end : anchor(end));
    return { form: 'range', from: bound(from), to: bound(to) };
  }

  /** A bound or a neighbour. */
  #anchor(element: ElementSpecifier, written: Specifier, container: BoundText): BoundText {
    const anchor = this.#within(written, container.written) ?? this.outer.bind(written);
    const printed = (): string => this.vocabulary.print(written);
    if (anchor.kind !== 'text' || anchor.facet !== 'contents' || anchor.steps.length === 0) {
      throw this.#refusal(ErrorCode.cannotCoerce, element, `Only a part of the text can stand for ${printed()}.`);
    }
    if (anchor.source && !container.source) throw wrongShape(`Here ${printed()} must be a part of the same text.`);
    if (!anchor.plural) return anchor;
    throw new TellwireError(ErrorCode.notSingle, `One part of the text is needed here, but ${printed()} is a plural.`);
  }

  /** An anchor that has no container, or the same one, is counted afresh in each text of a plural. */
  #within(written: Specifier, container: Specifier): BoundText | undefined {
    if (identical(written, container)) return { ...TEXT_AT_HAND, written };
    if (!('$element' in written)) return undefined;
    const unit = this.vocabulary.unitOf(written.$element);
    const of = unit && this.#within(containerOf(written) ?? container, container);
    return of && this.element(written, unit, of);
  }

  #refusal(code: number, written: Specifier, reason: string): Error {
    return new TellwireError(code, `Can't get ${this.vocabulary.print(written)}. ${reason}`);
  }
}

/** With no `of`, an element beside another is in that one's container. */
export function containerOf(written: ElementSpecifier): Specifier | undefined {
  const neighbour = written.before ?? written.after;
  return written.of ?? (neighbour && '$element' in neighbour ? containerOf(neighbour) : undefined);
}

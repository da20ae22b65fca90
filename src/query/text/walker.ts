import type { Bound, BoundText, Test, TextStep } from '../../specifiers/bound.js';
import { ErrorCode } from '../../values/errors.js';
import { Offsets } from '../../values/offsets.js';
import type { Paced } from '../../values/segments.js';
import type { Value } from '../../values/value.js';
import { meets, membersIn, operandsIfAny } from '../comparing.js';
import { cannotGet } from '../failures.js';
import type { Query } from '../query.js';
import { memoFor, type Memo } from './memo.js';
import { facetOf, isDue, Passage, valuesOf, type Run, type Span } from './passage.js';
import { between, positionBeside, positionOf, type End } from './picking.js';

/** How one text is walked. */
export interface Way {
  /** Whether a step that picks nothing gives null, rather than an error. */
  readonly lenient: boolean;
  /** Where a bound or a neighbour that names its own container lies, if it is in this text. */
  readonly anchors?: (anchor: BoundText) => Span | undefined;
  /** Takes what the last step picked in one passage, and gives what stands for that in the answer. */
  readonly visit: (run: Run, plural: boolean) => Value;
}

/** Why a step picked nothing. */
type Absence = { readonly code: number; readonly reason: string };

/** The key forms that pick the same wherever a passage lies. */
const STEADY_FORMS = new Set<TextStep['selector']['form']>(['every', 'index', 'middle']);
/** Comparing a text of this length takes long enough to pause for. */
const LONG_PASSAGE = 4096;

/** Follows the steps of a specifier through texts. */
export class Walker {
  readonly #verdicts = new Map<Test, Memo<boolean>>();
  readonly #picks = new Map<TextStep, Memo<Run>>();
  #turns = 0;

  constructor(private readonly query: Query) {}

  /** Keeps the shape of the plurals. */
  *walk(passage: Passage, steps: readonly TextStep[], way: Way, depth = 0): Paced<Value> {
    const step = steps[depth];
    if (!step) return null;
    const run = yield* this.#pick(passage, step, way);
    if ('reason' in run) {
      if (way.lenient) return null;
      throw cannotGet(this.query, run.code, step, run.reason);
    }
    if (isDue(this.#turns++)) yield;
    const next = steps[depth + 1];
    if (!next) {
      if (depth > 0 && STEADY_FORMS.has(step.selector.form)) memoFor(this.#picks, step).set(passage.text, run);
      return way.visit(run, step.plural);
    }
    const picks = memoFor(this.#picks, next);
    const answers: Value[] = [];
    for (let n = 0; n < run.count; n++) {
      const inner = run.passage(n);
      const picked = picks.get(inner.text)?.within(inner);
      answers.push(picked ? way.visit(picked, next.plural) : yield* this.walk(inner, steps, way, depth + 1));
      if (isDue(n)) yield;
    }
    return step.plural ? answers : (answers[0] ?? null);
  }

  /** What the key of a test or a sort gives for one passage. */
  *keyOf(passage: Passage, key: Bound): Paced<Value> {
    if (key.kind !== 'text') return null;
    if (key.steps.length === 0) return facetOf(passage.text, passage.unit, key.facet);
    const value = yield* this.walk(passage, key.steps, {
      lenient: true,
      visit: (run, plural) => valuesOf(run, plural, key.facet),
    });
    return key.plural ? membersIn(value) : value;
  }

  *#pick(passage: Passage, step: TextStep, way: Way): Paced<Run | Absence> {
    const { selector, unit, test } = step;
    const enough = enoughFor(selector);
    const all = yield* passage.elements(unit, test ? Infinity : enough);
    const run = test ? yield* this.#filter(all, test, enough) : all;
    if (selector.form === 'every') return run;
    if (selector.form === 'range') {
      const ends: End[] = [];
      for (const end of [selector.from, selector.to]) {
        ends.push(typeof end === 'number' ? end : yield* this.#locate(passage, end, way));
      }
      const isCounted = ends.every((end) => typeof end === 'number');
      return between(run, ends[0], ends[1]) ?? (isCounted ? tooFew(step, run) : missing('A bound is not among them.'));
    }
    if ('neighbour' in selector) {
      const neighbour = yield* this.#locate(passage, selector.neighbour, way);
      if (!neighbour) return { code: ErrorCode.noSuchObject, reason: 'The neighbour is not in that text.' };
      const position = positionBeside(run, selector.form, neighbour);
      return position === undefined ? missing(`No ${unit} comes ${selector.form} it.`) : run.slice(position, 1);
    }
    const position = positionOf(selector, run.count);
    return position === undefined ? tooFew(step, run) : run.slice(position, 1);
  }

  *#locate(passage: Passage, anchor: BoundText, way: Way): Paced<Span | undefined> {
    if (anchor.source) {
      const span = way.anchors?.(anchor);
      return span && span.start >= passage.start && span.end <= passage.end ? span : undefined;
    }
    let found = passage;
    for (const step of anchor.steps) {
      const run = yield* this.#pick(found, step, way);
      if (!('reason' in run)) found = run.passage(0);
      else if (way.lenient) return undefined;
      else throw cannotGet(this.query, run.code, step, run.reason);
    }
    return found;
  }

  *#filter(run: Run, test: Test, enough: number): Paced<Run> {
    const verdicts = memoFor(this.#verdicts, test);
    const kept = new Offsets();
    for (let n = 0; n < run.count && kept.length < enough; n++) {
      const text = run.text(n);
      const verdict =
        verdicts.get(text) ?? verdicts.set(text, yield* this.#passes(new Passage(text, 0, run.unit), test));
      if (verdict) kept.push(n);
      if (isDue(n)) yield;
    }
    return run.choose(kept.length, (n) => kept.at(n) ?? 0);
  }

  *#passes(passage: Passage, test: Test): Paced<boolean> {
    if (test.kind === 'not') return !(yield* this.#passes(passage, test.test));
    if (test.kind !== 'comparison') {
      const decisive = test.kind === 'or';
      for (const each of test.tests) if ((yield* this.#passes(passage, each)) === decisive) return decisive;
      return !decisive;
    }
    if (isDue(this.#turns++) || passage.text.length > LONG_PASSAGE) yield;
    const { key, op, other, folding } = test;
    const value = yield* this.keyOf(passage, key);
    const operands = other
      ? operandsIfAny(this.query, test, yield* this.keyOf(passage, other))
      : test.operands.values();
    for (const operand of operands) if (meets(value, op, operand, folding)) return true;
    return false;
  }
}

/** How many elements must be found before a key form can pick. */
function enoughFor(selector: TextStep['selector']): number {
  const indexes = 'index' in selector ? [selector.index] : 'from' in selector ? [selector.from, selector.to] : [0];
  return Math.max(...indexes.map((index) => (typeof index === 'number' && index > 0 ? index : Infinity)));
}

function tooFew({ written, unit, test }: TextStep, { count }: Run): Absence {
  if (written.name !== undefined) return { code: ErrorCode.noSuchObject, reason: `There is no such ${unit}.` };
  const matching = test ? ` that ${count === 1 ? 'matches' : 'match'}` : '';
  const hint = written.index === 0 ? ' Indexes begin at 1.' : '';
  return missing(`It has ${count === 0 ? 'no' : count} ${unit}${count === 1 ? '' : 's'}${matching}.${hint}`);
}

function missing(reason: string): Absence {
  return { code: ErrorCode.noSuchIndex, reason };
}

import type { BoundText } from '../../specifiers/bound.js';
import type { Meter } from '../../store/meter.js';
import { firstPassing } from '../../values/search.js';
import { countCharacters, segmenting, type Paced, type Segments, type TextUnit } from '../../values/segments.js';
import type { Value } from '../../values/value.js';

/** From `start` up to `end`, in UTF-16 units of a property's whole text. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** Absent for the whole text. */
  readonly unit: TextUnit | undefined;
}

/** A property's text, or one element of it. */
export class Passage implements Span {
  #segments: Partial<Record<TextUnit, Segments>> | undefined;

  constructor(
    readonly text: string,
    readonly start = 0,
    readonly unit: TextUnit | undefined = undefined,
  ) {}

  get end(): number {
    return this.start + this.text.length;
  }

  /** It may stop once it has found `enough` of them. */
  *elements(unit: TextUnit, enough = Infinity): Paced<Run> {
    const segments = this.#segments?.[unit] ?? (yield* segmenting(this.text, unit, enough));
    if (segments.count < enough) (this.#segments ??= {})[unit] = segments;
    return new Run(this, unit, segments);
  }
}

/** Some elements of one passage, in order. There may be millions, so none has an object of its own. */
export class Run implements Segments {
  readonly count: number;

  constructor(
    private readonly container: Passage,
    readonly unit: TextUnit,
    private readonly segments: Segments,
  ) {
    this.count = segments.count;
  }

  start(position: number): number {
    return this.container.start + this.segments.start(position);
  }

  end(position: number): number {
    return this.container.start + this.segments.end(position);
  }

  text(position: number): string {
    return this.container.text.slice(this.segments.start(position), this.segments.end(position));
  }

  passage(position: number): Passage {
    return new Passage(this.text(position), this.start(position), this.unit);
  }

  /** The same elements in another passage that has the same text. */
  within(container: Passage): Run {
    return new Run(container, this.unit, this.segments);
  }

  slice(first: number, count: number): Run {
    return this.choose(count, (n) => first + n);
  }

  choose(count: number, positionOf: (n: number) => number): Run {
    const { segments } = this;
    const start = (n: number): number => segments.start(positionOf(n));
    const end = (n: number): number => segments.end(positionOf(n));
    return new Run(this.container, this.unit, { count, start, end });
  }

  search(passes: (position: number) => boolean): number {
    return firstPassing(this.count, passes);
  }
}

export function facetOf(text: string, unit: TextUnit | undefined, facet: BoundText['facet']): Value {
  if (facet === 'contents') return text;
  if (facet === 'length') return countCharacters(text);
  return facet === 'class' ? (unit ?? 'text') : null;
}

/** The elements themselves, or one property of each. */
export function valuesOf(run: Run, plural: boolean, facet: BoundText['facet']): Value {
  if (!plural) return facetOf(run.text(0), run.unit, facet);
  const values = new Array<Value>(run.count);
  for (let n = 0; n < run.count; n++) values[n] = facetOf(run.text(n), run.unit, facet);
  return values;
}

const TURNS_BETWEEN_PAUSES = 1024;

/** Whether a loop should pause on this turn. */
export function isDue(turn: number): boolean {
  return turn % TURNS_BETWEEN_PAUSES === TURNS_BETWEEN_PAUSES - 1;
}

/** Does paced work within a request's time, and lets the server answer others meanwhile. */
export async function drive<T>(work: Paced<T>, meter: Meter): Promise<T> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    meter.checkTime();
    const breath = meter.breathe();
    if (breath) await breath;
  }
}

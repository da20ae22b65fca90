/** Browsers cut an element off at 17 to 33 million pixels, and place things inexactly well before that. */
const TALLEST = 4_000_000;
/** This much at each end is not scaled, so that the wheel reaches the first row and the last with the scroll bar. */
const MARGIN = 100_000;
/** A wheel or a finger moves less than this between two events. One pixel of the scroll bar's thumb moves more. */
const LONGEST_STEP = 2500;

/** Maps between an element's `scrollTop` and the `offset` into rows that may be too tall for any element. */
export class ScrollScale {
  /** The height to give the element's content. */
  readonly height: number;
  readonly #lastTop: number;
  readonly #lastOffset: number;

  constructor(rowsHeight: number, viewHeight: number) {
    this.height = Math.min(rowsHeight, TALLEST);
    this.#lastTop = Math.max(this.height - viewHeight, 0);
    this.#lastOffset = Math.max(rowsHeight - viewHeight, 0);
  }

  offsetAt(top: number): number {
    return stretch(top, this.#lastTop, this.#lastOffset);
  }

  topAt(offset: number): number {
    return stretch(offset, this.#lastOffset, this.#lastTop);
  }

  clamp(offset: number): number {
    return Math.min(Math.max(offset, 0), this.#lastOffset);
  }

  /** A small step moves the rows by just as much, as in any list. A leap goes to the place that the thumb shows. */
  offsetAfter(from: { top: number; offset: number }, top: number): number {
    const step = top - from.top;
    const isAtEnd = top <= 0 || top >= this.#lastTop - 1;
    return isAtEnd || Math.abs(step) > LONGEST_STEP ? this.offsetAt(top) : this.clamp(from.offset + step);
  }
}

function stretch(place: number, from: number, to: number): number {
  if (from === to || place <= MARGIN) return place;
  if (place >= from - MARGIN) return to - (from - place);
  return Math.round(MARGIN + ((place - MARGIN) * (to - 2 * MARGIN)) / (from - 2 * MARGIN));
}

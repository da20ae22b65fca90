import { flushSync } from 'react-dom';
import { ScrollScale } from './scroll-scale.js';

/** In pixels, as in table.css. The header has this height too. */
const ROW_HEIGHT = 28;

/** What is drawn is rounded out to blocks of rows, so that most scrolling draws and fetches nothing. */
const BLOCK = 10;
const SPARE_ROWS = 10;
const SETTLE_MILLISECONDS = 150;

export interface Frame {
  /** The rows to draw, from `start` up to but not including `end`. They may run past the last. */
  readonly start: number;
  readonly end: number;
  /** Where the first of them goes in the scrolling content, and that content's height. */
  readonly top: number;
  readonly height: number;
}

/** Follows a scrolling element, and says which rows to draw in it and where. */
export class Viewport {
  #element: HTMLElement | null = null;
  #count = 0;
  #position = { top: 0, offset: 0 };
  #frame: Frame = { start: 0, end: 0, top: 0, height: 0 };
  #listener: (() => void) | undefined;
  #settling: ReturnType<typeof setTimeout> | undefined;

  readonly frame = (): Frame => this.#frame;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listener = listener;
    return () => (this.#listener = undefined);
  };

  /** The `ref` of the scrolling element. */
  readonly attach = (element: HTMLElement | null): (() => void) | undefined => {
    if (!element) return undefined;
    this.#element = element;
    const observer = new ResizeObserver(() => this.#draw());
    observer.observe(element);
    element.addEventListener('scroll', this.#follow, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', this.#follow);
      clearTimeout(this.#settling);
    };
  };

  get firstRow(): number {
    return Math.ceil(this.#position.offset / ROW_HEIGHT);
  }

  get rowsInView(): number {
    return Math.max(Math.floor(this.#viewHeight / ROW_HEIGHT), 1);
  }

  setCount(count: number): void {
    this.#count = count;
    this.#position = { ...this.#position, offset: this.#scale.clamp(this.#position.offset) };
    this.#draw();
    this.#settleSoon();
  }

  /** Scrolls just enough for a row that is near, and puts one that is far away in the middle. */
  reveal(row: number): void {
    const { offset } = this.#position;
    const [highest, lowest] = [row * ROW_HEIGHT, (row + 1) * ROW_HEIGHT - this.#viewHeight];
    const nearest = Math.min(Math.max(offset, lowest), highest);
    if (nearest !== offset) this.#go(Math.abs(nearest - offset) > this.#viewHeight ? (highest + lowest) / 2 : nearest);
  }

  get #viewHeight(): number {
    return Math.max((this.#element?.clientHeight ?? 0) - ROW_HEIGHT, 0);
  }

  get #scale(): ScrollScale {
    return new ScrollScale(this.#count * ROW_HEIGHT, this.#viewHeight);
  }

  readonly #follow = (): void => {
    const top = this.#element?.scrollTop ?? 0;
    if (top === this.#position.top) return;
    this.#position = { top, offset: this.#scale.offsetAfter(this.#position, top) };
    flushSync(() => this.#draw());
    this.#settleSoon();
  };

  /** Small steps take the thumb further than they take the rows, so it is put right when they stop. */
  #settleSoon(): void {
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => flushSync(() => this.#go(this.#position.offset)), SETTLE_MILLISECONDS);
  }

  #go(wanted: number): void {
    if (!this.#element) return;
    const offset = this.#scale.clamp(wanted);
    const top = this.#scale.topAt(offset);
    if (Math.abs(top - this.#element.scrollTop) >= 1) this.#element.scrollTop = top;
    this.#position = { top: this.#element.scrollTop, offset };
    this.#draw();
  }

  #draw(): void {
    const { top, offset } = this.#position;
    const start = Math.max(Math.floor((offset / ROW_HEIGHT - SPARE_ROWS) / BLOCK) * BLOCK, 0);
    const end = start + Math.ceil(this.rowsInView / BLOCK) * BLOCK + 2 * SPARE_ROWS + BLOCK;
    const frame = { start, end, top: Math.round(start * ROW_HEIGHT - offset + top), height: this.#scale.height };
    if (JSON.stringify(frame) === JSON.stringify(this.#frame)) return;
    this.#frame = frame;
    this.#listener?.();
  }
}

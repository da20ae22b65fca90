import { SingleBar, type Options, type Params } from 'cli-progress';

/** Work that ends sooner than this shows no bar. */
const PATIENCE_MILLISECONDS = 1000;
const BAR_WIDTH = 30;
const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

export interface Stage {
  /** Such as `Sending`. */
  readonly label: string;
  /** `bytes`, or the plural of what is counted. Without one, only the time is shown. */
  readonly unit?: string;
  /** Without one there is a count, and no bar. */
  readonly total?: number | undefined;
}

/** One line on a terminal that says how far long work has got. Where standard error is no terminal, it is silent. */
export class Progress {
  readonly #bar: SingleBar;
  readonly #timer: NodeJS.Timeout;
  #stage: Stage;
  #began = Date.now();
  #done = 0;

  constructor(stage: Stage, stream: NodeJS.WritableStream = process.stderr) {
    this.#stage = stage;
    // With line wrapping and the cursor left alone, an interrupt leaves the terminal as it was.
    const options: Options = {
      stream,
      clearOnComplete: true,
      linewrap: true,
      format: (_, params) => this.#line(params),
    };
    this.#bar = new SingleBar(options);
    this.#timer = setTimeout(() => this.#bar.start(1, 0), PATIENCE_MILLISECONDS).unref();
  }

  /** Goes on to another stage of the same work. */
  begin(stage: Stage): void {
    [this.#stage, this.#done, this.#began] = [stage, 0, Date.now()];
  }

  advance(amount: number): void {
    this.#done += amount;
  }

  /** Takes the line away. Call it before printing anything else. */
  end(): void {
    clearTimeout(this.#timer);
    this.#bar.stop();
  }

  #line({ maxWidth }: Params): string {
    const { label, unit, total } = this.#stage;
    const parts = [label];
    if (total) parts.push(barOf(Math.min(1, this.#done / total)));
    if (unit) parts.push(amountOf(this.#done, unit) + (total ? ` of ${amountOf(total, unit)}` : ''));
    parts.push(`${Math.floor((Date.now() - this.#began) / 1000)} s`);
    return parts.join('  ').slice(0, maxWidth - 1);
  }
}

function barOf(share: number): string {
  return `${'█'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${Math.floor(share * 100)}%`;
}

function amountOf(amount: number, unit: string): string {
  if (unit !== 'bytes') return `${amount.toLocaleString('en')} ${unit}`;
  const power = Math.min(Math.floor(Math.log2(Math.max(amount, 1)) / 10), BYTE_UNITS.length - 1);
  return `${(amount / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${BYTE_UNITS[power]}`;
}

import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { TellwireError } from '../../values/errors.js';
import type { Connection } from '../engine.js';
import type { Meter } from '../meter.js';
import type { Cell, Sql } from '../sql.js';
import type { ScanAnswer, ScanRequest } from './scan-messages.js';
import type { Shape } from './statements.js';

/** By way of the package's root, so that it is the built file even when this one runs as TypeScript. */
const WORKER = new URL('../../../dist/store/sqlite/scan-worker.js', import.meta.url);

/** A read-only connection on a thread of its own. */
export class Scanner implements Connection {
  readonly #worker: Worker;
  readonly #waiting: ((answer: ScanAnswer) => void)[] = [];
  #failure: string | undefined;

  constructor(path: string) {
    this.#worker = new Worker(WORKER, {
      workerData: path,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    this.#worker.on('message', (answer: ScanAnswer) => this.#waiting.shift()?.(answer));
    this.#worker.on('error', (error: Error) => (this.#failure = error.message));
    this.#worker.on('exit', () => {
      const message = (this.#failure ??= 'The scanning thread has ended.');
      for (const resolve of this.#waiting.splice(0)) resolve({ message });
    });
  }

  get isAlive(): boolean {
    return this.#failure === undefined;
  }

  rows(statement: Sql, meter?: Meter): Promise<Cell[][]> {
    return this.#ask('rows', statement, meter) as Promise<Cell[][]>;
  }

  cells(statement: Sql, meter?: Meter): Promise<Cell[]> {
    return this.#ask('cells', statement, meter) as Promise<Cell[]>;
  }

  cell(statement: Sql, meter?: Meter): Promise<Cell | undefined> {
    return this.#ask('cell', statement, meter) as Promise<Cell | undefined>;
  }

  /** Only a scanner at work keeps the process alive. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    this.#worker.ref();
    try {
      return await work();
    } finally {
      this.#send('end');
      this.#worker.unref();
    }
  }

  async close(): Promise<void> {
    if (!this.isAlive) return;
    this.#worker.ref();
    this.#send('close');
    await once(this.#worker, 'exit');
  }

  async #ask(shape: Shape, statement: Sql, meter: Meter | undefined): Promise<unknown> {
    if (!this.isAlive) throw new Error(this.#failure);
    this.#send({ shape, statement, meter: meter && { limits: meter.limits, deadline: meter.deadline } });
    const answer = await new Promise<ScanAnswer>((resolve) => this.#waiting.push(resolve));
    if ('result' in answer) return answer.result;
    throw answer.code === undefined ? new Error(answer.message) : new TellwireError(answer.code, answer.message);
  }

  #send(request: ScanRequest): void {
    this.#worker.postMessage(request);
  }
}

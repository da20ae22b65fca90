import { OrderEnds } from './order-ends.js';
import type { RecalledRows } from './recalled-rows.js';

/** What a transaction has learnt that it is likely to ask again. */
export class Recall {
  readonly ends = new OrderEnds();

  /** Rows are only worth keeping for a database across a network, where every question keeps other writers waiting. */
  constructor(readonly rows: RecalledRows | undefined) {}

  /** Call when a transaction begins, and when any of it is taken back. */
  forget(): void {
    this.ends.forget();
    this.rows?.forget();
  }
}

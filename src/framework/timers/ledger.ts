import { readCounter, writeCounter } from '../../store/counters.js';
import type { Key } from '../../store/keys.js';
import type { Reader } from '../../store/reader.js';
import type { Writer } from '../../store/writer.js';

export type Firing = readonly [object: Key, date: number];

/**
 * How far one timer has got, kept in counters so that it changes with the steps and undo leaves it alone.
 * Every date up to the mark has either fired or is in the queue.
 */
export class Ledger {
  constructor(private readonly name: string) {}

  mark(reader: Reader): Promise<number | undefined> {
    return readCounter(reader, `${this.name} mark`);
  }

  setMark(writer: Writer, time: number): Promise<void> {
    return writeCounter(writer, `${this.name} mark`, time);
  }

  async enqueue(writer: Writer, firings: readonly Firing[]): Promise<void> {
    if (firings.length === 0) return;
    let end = await this.#read(writer, 'end');
    for (const [object, date] of firings) {
      await this.#write(writer, `object ${end}`, object);
      await this.#write(writer, `date ${end++}`, date);
    }
    await this.#write(writer, 'end', end);
  }

  async isEmpty(reader: Reader): Promise<boolean> {
    return (await this.#read(reader, 'end')) === 0;
  }

  async first(reader: Reader): Promise<Firing | undefined> {
    if (await this.isEmpty(reader)) return undefined;
    const next = await this.#read(reader, 'next');
    return [await this.#read(reader, `object ${next}`), await this.#read(reader, `date ${next}`)];
  }

  /** Does nothing if another server has taken that firing already. */
  async dequeue(writer: Writer, [object, date]: Firing): Promise<void> {
    const first = await this.first(writer);
    if (first?.[0] !== object || first[1] !== date) return;
    const next = await this.#read(writer, 'next');
    const isLast = next + 1 >= (await this.#read(writer, 'end'));
    // An empty queue starts again from 0, so that its counters are reused.
    await this.#write(writer, 'next', isLast ? 0 : next + 1);
    if (isLast) await this.#write(writer, 'end', 0);
  }

  async #read(reader: Reader, counter: string): Promise<number> {
    return (await readCounter(reader, `${this.name} ${counter}`)) ?? 0;
  }

  #write(writer: Writer, counter: string, value: number): Promise<void> {
    return writeCounter(writer, `${this.name} ${counter}`, value);
  }
}

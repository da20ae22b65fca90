import { messageOf } from '../../values/errors.js';
import { isObject, type Value } from '../../values/value.js';
import { MOST_ROW_BYTES, tooLong } from '../draft.js';
import type { Text } from '../encoding.js';
import { faultAt, located, unreadable } from '../faults.js';
import { parseExactly } from './exact.js';
import { Scanner } from './scanner.js';

/** The members of a JSON array, or else records that follow one another as in JSON Lines, a batch at a time. */
export async function* itemsIn(text: Text, isArray: boolean, nesting: number): AsyncGenerator<Value[]> {
  const splitter = new Splitter(isArray, nesting);
  for await (const chunk of text.chunks()) yield splitter.split(chunk);
  splitter.end();
}

class Splitter {
  readonly #scanner: Scanner;
  /** The depth within an item. */
  readonly #level: number;
  /** The bytes since the last item, from earlier chunks. */
  #pending: Buffer[] = [];
  #pendingBytes = 0;
  #row = 1;
  #keys = 0;
  #hasClosed = false;

  constructor(
    private readonly isArray: boolean,
    private readonly nesting: number,
  ) {
    this.#level = isArray ? 2 : 1;
    this.#scanner = new Scanner(this.#level);
  }

  split(chunk: Buffer): Value[] {
    const items: Value[] = [];
    let start = 0;
    this.#scanner.scan(chunk, (mark, at, depth) => {
      if (this.#hasClosed) throw unreadable('It is not JSON: there is more after the end of the list.');
      if (mark === ':' && depth === this.#level) this.#keys++;
      if (depth !== 1 || mark === ':' || (!this.isArray && mark !== '}')) return;
      const json = this.#take(chunk.subarray(start, this.isArray ? at : at + 1));
      start = at + 1;
      const isEmptyList = mark === ']' && this.#row === 1 && json.trim() === '';
      if (mark !== '[' && !isEmptyList) items.push(this.#parse(json));
      if (this.isArray && mark === '}') throw unreadable('It is not JSON: the list ends with a brace.');
      this.#hasClosed = mark === ']';
    });
    this.#pending.push(chunk.subarray(start));
    if ((this.#pendingBytes += chunk.length - start) > MOST_ROW_BYTES) throw faultAt({ row: this.#row }, tooLong());
    return items;
  }

  end(): void {
    const rest = this.#take(Buffer.alloc(0)).trim();
    if (this.#scanner.depth > 0)
      throw unreadable('The JSON ends before all its brackets and quotes are closed.', { row: this.#row });
    if (rest !== '') throw unreadable('It is not JSON for a record, which is in braces.', { row: this.#row });
  }

  #take(last: Buffer): string {
    const bytes = this.#pending.length > 0 ? Buffer.concat([...this.#pending.splice(0), last]) : last;
    this.#pendingBytes = 0;
    return bytes.toString();
  }

  #parse(json: string): Value {
    const [row, keys] = [this.#row++, this.#keys];
    this.#keys = 0;
    try {
      const item = parseExactly(json, this.nesting);
      if (isObject(item) && Object.keys(item).length < keys) throw unreadable('It has one key twice.', { row });
      return item;
    } catch (error) {
      throw error instanceof SyntaxError ? unreadable(notJson(error), { row }) : located({ row }, error);
    }
  }
}

export function notJson(error: SyntaxError): string {
  return `It is not JSON: ${messageOf(error)
    .replace(/\s+/g, ' ')
    .replace(/\p{Cs}/gu, '')}.`;
}

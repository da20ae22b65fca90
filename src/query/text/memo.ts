const MOST_REMEMBERED = 65_536;
const LONGEST_REMEMBERED = 64;

/** What was worked out for some short texts. Words and characters repeat, so most need no second look. */
export class Memo<T> {
  readonly #known = new Map<string, T>();

  get(text: string): T | undefined {
    return text.length <= LONGEST_REMEMBERED ? this.#known.get(text) : undefined;
  }

  set(text: string, value: T): T {
    if (text.length <= LONGEST_REMEMBERED && this.#known.size < MOST_REMEMBERED) this.#known.set(text, value);
    return value;
  }
}

export function memoFor<K, T>(memos: Map<K, Memo<T>>, key: K): Memo<T> {
  const memo = memos.get(key) ?? new Memo<T>();
  memos.set(key, memo);
  return memo;
}

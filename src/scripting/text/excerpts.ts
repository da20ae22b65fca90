import type { Editor } from '../../model/editor.js';
import { distinctKeysIn, isMany } from '../../query/found.js';
import type { Run } from '../../query/text/passage.js';
import { findHolders, isSameText, walkTexts, type HeldText } from '../../query/text/texts.js';
import type { BoundText } from '../../specifiers/bound.js';
import { Offsets } from '../../values/offsets.js';
import type { Segments, TextUnit } from '../../values/segments.js';

const UNITS: readonly TextUnit[] = ['paragraph', 'word', 'character'];

/** The elements of one text that a command is about. */
export class Excerpts implements Segments {
  /** The start, the end and the unit of each in turn. */
  readonly #fields = new Offsets();

  constructor(readonly held: HeldText) {}

  get count(): number {
    return this.#fields.length / 3;
  }

  start(position: number): number {
    return this.#fields.at(3 * position) ?? 0;
  }

  end(position: number): number {
    return this.#fields.at(3 * position + 1) ?? 0;
  }

  unit(position: number): TextUnit {
    return UNITS[this.#fields.at(3 * position + 2) ?? 0] ?? 'character';
  }

  text(position: number): string {
    return this.held.text.slice(this.start(position), this.end(position));
  }

  add(start: number, end: number, unit: TextUnit): void {
    this.#fields.push(start);
    this.#fields.push(end);
    this.#fields.push(UNITS.indexOf(unit));
  }

  /** In the order of the text, each once. Only an array of targets upsets that. */
  inOrder(): Excerpts {
    const compare = (a: number, b: number): number => this.start(a) - this.start(b) || this.end(b) - this.end(a);
    let ordered = 1;
    while (ordered < this.count && compare(ordered - 1, ordered) < 0) ordered++;
    if (ordered >= this.count) return this;
    const sorted = new Excerpts(this.held);
    let previous: number | undefined;
    // Of a paragraph and its only word, the paragraph is kept.
    const rankOf = (n: number): number => UNITS.indexOf(this.unit(n));
    const positions = Array.from({ length: this.count }, (_, n) => n);
    for (const n of positions.sort((a, b) => compare(a, b) || rankOf(a) - rankOf(b))) {
      if (previous === undefined || compare(previous, n) !== 0) sorted.add(this.start(n), this.end(n), this.unit(n));
      previous = n;
    }
    return sorted;
  }
}

/** All that some specifiers pick, found before anything changes, and gathered by the text that it is in. */
export async function findExcerpts(editor: Editor, targets: readonly BoundText[]): Promise<Excerpts[]> {
  const byText = new Map<string, Excerpts>();
  const excerptsOf = (held: HeldText): Excerpts => {
    const name = `${held.object} ${held.property.name}`;
    const excerpts = byText.get(name) ?? new Excerpts(held);
    byText.set(name, excerpts);
    return excerpts;
  };
  let latest: Excerpts | undefined;
  const gather = (run: Run, _: boolean, held: HeldText): null => {
    if (run.count === 0) return null;
    if (!latest || !isSameText(latest.held, held)) latest = excerptsOf(held);
    for (let n = 0; n < run.count; n++) latest.add(run.start(n), run.end(n), run.unit);
    return null;
  };
  for (const bound of targets) {
    const holders = await findHolders(editor, bound);
    await walkTexts(editor, bound, isMany(holders) ? distinctKeysIn(holders) : holders, false, gather);
  }
  return [...byText.values()].map((excerpts) => excerpts.inOrder());
}

import type { Part } from '../model/blueprint.js';
import type { Editor } from '../model/editor.js';
import { takeNumbers } from '../model/sequences.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Draft } from './draft.js';
import { faultAt } from './faults.js';

/** The numbers of one sequence during an import. A file may give them in any order, so long as none has been used. */
export class Numbering {
  readonly #given = new Set<number>();
  /** No number up to this one can be given. */
  #floor: number;
  #last: number;
  #saved: number;

  private constructor(
    private readonly editor: Editor,
    private readonly part: Part,
    last: number,
  ) {
    this.#floor = this.#last = this.#saved = last;
  }

  static async of(editor: Editor, part: Part): Promise<Numbering> {
    return new Numbering(editor, part, (await takeNumbers(editor, part.column, 0)) - 1);
  }

  /** An exported object whose number is taken is a copy, and gets a new one. */
  numberFor({ row, id }: Draft, given: number | null): number {
    if (given !== null && given > this.#floor && !this.#given.has(given)) {
      this.#given.add(given);
      this.#last = Math.max(this.#last, given);
      return given;
    }
    if (given === null || id !== undefined) return (this.#floor = ++this.#last);
    const message = `Its numbers are never reused, and ${given} has been passed. Leave it out to get the next one.`;
    throw faultAt({ row, column: this.part.property.name }, new TellwireError(ErrorCode.notWritable, message));
  }

  async save(): Promise<void> {
    await takeNumbers(this.editor, this.part.column, this.#last - this.#saved);
    this.#saved = this.#last;
  }
}

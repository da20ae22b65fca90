import type { Property } from '../dictionary/dictionary.js';
import { assign } from '../model/assignments.js';
import type { Part } from '../model/blueprint.js';
import { linkInverses, writeColumn } from '../model/cells.js';
import type { Editor } from '../model/editor.js';
import type { Location } from '../model/location.js';
import { setProperties } from '../model/set.js';
import { addTo } from '../store/batches.js';
import { toCell } from '../store/cells.js';
import { APPLICATION, type Key } from '../store/keys.js';
import type { Cell } from '../store/sql.js';
import { coerce } from '../values/coerce.js';
import type { Value } from '../values/value.js';
import type { Draft, Drafts } from './draft.js';
import { located } from './faults.js';
import { Referents } from './referents.js';
import type { Roll } from './roll.js';

type Cells = Map<Part, [Key, Cell][]>;

/** Gives the objects of an import their references. It reads the file again rather than hold them all. */
export class Joiner {
  readonly #referents: Referents;

  constructor(
    private readonly editor: Editor,
    private readonly location: Location,
    private readonly roll: Roll,
  ) {
    this.#referents = new Referents(editor, roll);
  }

  async join(drafts: Drafts): Promise<void> {
    let place = 0;
    for await (const batch of drafts()) {
      const cells: Cells = new Map();
      for (const draft of batch) await this.#joinOne(draft, this.roll.keys[place++] ?? APPLICATION, cells);
      await this.#write(cells);
    }
  }

  async #joinOne(draft: Draft, key: Key, cells: Cells): Promise<void> {
    let column: string | undefined;
    try {
      for (const [property, value] of draft.later ?? []) {
        column = property.name;
        if (!this.#isSetByPlace(draft, property)) await this.#set(draft, key, property, value, cells);
      }
      await this.editor.reader.meter.breathe();
    } catch (error) {
      throw located({ row: draft.row, column }, error);
    }
  }

  /** An employee that is imported at a department is in that one, whichever it was exported from. */
  #isSetByPlace({ depth, class: member }: Draft, { name }: Property): boolean {
    return (
      depth === 0 && this.editor.layout.visibleClassOf(this.location.container).holds.get(member)?.inverse === name
    );
  }

  async #set({ class: owner }: Draft, key: Key, property: Property, given: Value, cells: Cells): Promise<void> {
    const { editor } = this;
    const value = await this.#referents.resolve(given, property.type);
    const part = editor.blueprintOf(owner).parts.find((each) => each.property === property);
    if (!part) return setProperties(editor, owner, [key], assign(editor, owner, property, value, 'first value'));
    const cell = toCell(coerce(value, property.type, editor.manner.conventions), part.column.form, editor.layout);
    addTo(cells, part, [key, cell]);
  }

  /** These are first values, so they leave modification dates as the file gave them. */
  async #write(cells: Cells): Promise<void> {
    for (const [part, pairs] of cells) {
      const [keys, values] = [pairs.map(([key]) => key), pairs.map(([, cell]) => cell)];
      await writeColumn(this.editor, part.column, keys, (n) => values[n] ?? null, 'set');
      if (part.mirrored) await linkInverses(this.editor, part, keys, values);
    }
  }
}

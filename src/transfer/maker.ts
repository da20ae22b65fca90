import type { Class } from '../dictionary/dictionary.js';
import { isStamp, type Part } from '../model/blueprint.js';
import type { Editor } from '../model/editor.js';
import { addLinks } from '../model/links.js';
import type { Location } from '../model/location.js';
import { arrange } from '../model/move.js';
import { joinEnds, placementAt, type Placement } from '../model/placing.js';
import { endOf, openGap } from '../model/spacing.js';
import { groupBy } from '../store/batches.js';
import type { Column } from '../store/catalog.js';
import { toCell } from '../store/cells.js';
import { APPLICATION, keyOf, type Key } from '../store/keys.js';
import type { Row } from '../store/objects.js';
import type { Cell } from '../store/sql.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Draft } from './draft.js';
import { faultAt, located } from './faults.js';
import { Numbering } from './numbering.js';
import { Roll } from './roll.js';

interface Newcomer {
  readonly draft: Draft;
  readonly key: Key;
  readonly owner: Key;
  /** Whether the import's container only links it. */
  readonly isLinked: boolean;
  rank: number;
}

/** Makes the objects of an import as `make` would, but with a few statements for a whole batch. */
export class Maker {
  readonly roll = new Roll();
  readonly #placements = new Map<Class, Placement>();
  readonly #numberings = new Map<Column, Numbering>();
  /** The latest object at each depth. */
  readonly #lineage: Key[] = [];
  readonly #tops: Key[] = [];
  #areInOrder = true;

  constructor(
    private readonly editor: Editor,
    private readonly location: Location,
  ) {}

  async make(drafts: readonly Draft[]): Promise<void> {
    const { editor, location } = this;
    for (const draft of drafts) if (draft.depth === 0 && !this.#placements.has(draft.class)) await this.#place(draft);
    const first = editor.step.writer.takeSerials(drafts.length);
    const newcomers = drafts.map((draft, n) => this.#enrol(draft, first + n));
    for (const [family, group] of groupBy(newcomers, ({ key }) => editor.layout.familyOf(key))) {
      const ranks = await openGap(editor, endOf({ container: APPLICATION, family }), group.length);
      for (const [n, newcomer] of group.entries()) newcomer.rank = ranks[n] ?? 0;
    }
    await this.#insert(newcomers);
    const owned = newcomers.filter(({ owner }) => owner !== APPLICATION).map(({ owner, key }) => [owner, key] as const);
    await joinEnds(editor, owned, 0, null);
    const linked = newcomers.filter(({ isLinked }) => isLinked).map(({ key }) => key);
    if (linked.length > 0) await addLinks(editor, location.container, linked);
  }

  /** Objects are made at the end and moved once, since each batch put in the middle would renumber those before it. */
  async finish(): Promise<void> {
    if (this.location.side !== 'end' || !this.#areInOrder) await arrange(this.editor, this.#tops, this.location);
  }

  async #place({ row, class: definition }: Draft): Promise<void> {
    try {
      this.#placements.set(definition, await placementAt(this.editor, this.location, definition));
    } catch (error) {
      throw located({ row }, error);
    }
  }

  #enrol(draft: Draft, serial: number): Newcomer {
    const { depth, class: member, place = this.#tops.length } = draft;
    const key = keyOf(serial, this.editor.blueprintOf(member).number);
    this.roll.add(key, draft);
    if (depth === undefined) return { draft, key, owner: APPLICATION, isLinked: false, rank: 0 };
    this.#lineage[depth] = key;
    if (depth > 0) {
      const owner = this.#lineage[depth - 1] ?? APPLICATION;
      checkOwns(this.editor, owner, member, draft.row);
      return { draft, key, owner, isLinked: false, rank: 0 };
    }
    this.#areInOrder &&= place === this.#tops.length;
    this.#tops[place] = key;
    const placement = this.#placements.get(member);
    return { draft, key, owner: placement?.home.container ?? APPLICATION, isLinked: !!placement?.link, rank: 0 };
  }

  async #insert(newcomers: readonly Newcomer[]): Promise<void> {
    const { editor } = this;
    for (const definition of new Set(newcomers.map(({ draft }) => draft.class))) {
      for (const part of editor.blueprintOf(definition).parts) {
        if (part.property.rules.sequence && !this.#numberings.has(part.column))
          this.#numberings.set(part.column, await Numbering.of(editor, part));
      }
    }
    const rows = newcomers.map(({ draft, key, owner, rank }): Row => {
      return [key, owner, rank, ...editor.blueprintOf(draft.class).parts.map((part) => this.#cellOf(draft, part))];
    });
    for (const [definition, group] of groupBy(rows, ([key]) => editor.layout.visibleClassOf(key))) {
      const { family, columns } = editor.blueprintOf(definition);
      await editor.journal.apply({ kind: 'insert', family, columns, rows: group }, 'made');
    }
    for (const numbering of this.#numberings.values()) await numbering.save();
  }

  #cellOf(draft: Draft, { property, column, start }: Part): Cell {
    const given = draft.values.get(property);
    const numbering = property.rules.sequence ? this.#numberings.get(column) : undefined;
    if (numbering) return numbering.numberFor(draft, (given ?? null) as number | null);
    if (isStamp(property) && (given ?? null) === null) return this.editor.step.now;
    return given === undefined ? start : toCell(given, column.form, this.editor.layout);
  }
}

export function checkOwns({ layout }: Editor, owner: Key, member: Class, row: number): void {
  const own = layout.visibleClassOf(owner);
  const element = own.holds.get(member);
  if (element?.owns && !layout.computed.computesElement(own, element.class)) return;
  throw faultAt({ row }, new TellwireError(ErrorCode.cannotContain, `No ${own.name} can own ${member.plural}.`));
}

import { writeColumn } from '../model/cells.js';
import type { Editor } from '../model/editor.js';
import { followsInverse, mirrorLinks } from '../model/links.js';
import { atEndOf, checkHolds } from '../model/location.js';
import { arrange } from '../model/move.js';
import { pairedWith, type Pair } from '../model/pairs.js';
import { joinEnds, type Arrival } from '../model/placing.js';
import { batchesOf, groupBy } from '../store/batches.js';
import { builtInColumn } from '../store/catalog.js';
import { KeySet } from '../store/key-set.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { findMembers } from '../store/positions.js';
import { briefValue } from '../values/print.js';
import { ANY } from '../values/types.js';
import type { Value } from '../values/value.js';
import type { Draft, Drafts } from './draft.js';
import { located, unreadable } from './faults.js';
import { checkOwns } from './maker.js';
import { Referents } from './referents.js';
import type { Roll } from './roll.js';

const [UNOWNED, ROOTED] = [-1, -2];

/** Gives the objects of an imported tree their elements, owned and linked, in order. */
export class Grafter {
  readonly #referents: Referents;
  /** By place in the roll, the place of each object's owner. */
  readonly #owners: Int32Array;
  readonly #links: Pair[] = [];
  readonly #arrivals: Arrival[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly roll: Roll,
  ) {
    this.#referents = new Referents(editor, roll);
    this.#owners = new Int32Array(roll.keys.length).fill(UNOWNED);
  }

  async graft(drafts: Drafts): Promise<void> {
    let place = 0;
    for await (const batch of drafts()) {
      for (const draft of batch) await this.#graftOne(draft, place++);
      await this.#write();
    }
    this.#checkRooted();
    // Last, so that a link which the file has on both sides keeps its place on both.
    for (const batch of batchesOf(this.#links)) await mirrorLinks(this.editor, batch);
  }

  async #graftOne({ row, depth, elements = [] }: Draft, place: number): Promise<void> {
    try {
      if (depth !== undefined) this.#claim(place, ROOTED, row);
      if (elements.length > 0) await this.#fill(place, elements, row);
    } catch (error) {
      throw located({ row }, error);
    }
  }

  async #fill(place: number, elements: readonly Value[], row: number): Promise<void> {
    const { editor } = this;
    const container = this.roll.keys[place] ?? APPLICATION;
    const seen = new KeySet([container]);
    const [linked, arrivals]: [Key[], Arrival[]] = [[], []];
    for (const element of elements) {
      const isOwned = typeof element === 'string';
      const key = isOwned ? this.#own(place, element, row) : await this.#referents.find(element, ANY);
      if (!seen.add(key)) throw unreadable('It shows itself, or an element twice.', { row });
      if (!isOwned) checkHolds(editor, atEndOf(container), editor.layout.visibleClassOf(key));
      if (!isOwned) linked.push(key);
      arrivals.push([container, key, isOwned ? 0 : 1]);
    }
    const shown = new Set((await findMembers(editor.reader, pairedWith(container, linked))).map((member) => member[3]));
    // Where elements have an inverse, their own property has put them here, and only their order is left to do.
    const follows = (key: Key): boolean => followsInverse(editor.layout, container, key);
    await arrange(
      editor,
      linked.filter((key) => follows(key) && shown.has(key)),
      atEndOf(container),
    );
    for (const arrival of arrivals) if (!shown.has(arrival[1]) && !follows(arrival[1])) this.#arrivals.push(arrival);
  }

  #own(owner: number, id: string, row: number): Key {
    const { editor, roll } = this;
    const key = roll.withId(undefined, id);
    if (typeof key !== 'number')
      throw unreadable(`It owns the id ${briefValue(id)}, which ${key ? 'several objects have' : 'no object has'}.`, {
        row,
      });
    checkOwns(editor, roll.keys[owner] ?? APPLICATION, editor.layout.visibleClassOf(key), row);
    this.#claim(roll.placeOf(key), owner, roll.rowOf(key) ?? row);
    return key;
  }

  #claim(place: number, owner: number, row: number): void {
    if (this.#owners[place] !== UNOWNED) throw unreadable('It has two owners.', { row });
    this.#owners[place] = owner;
  }

  async #write(): Promise<void> {
    const { editor } = this;
    for (const batch of batchesOf(this.#arrivals.splice(0))) {
      const owned = batch.filter(([, , linked]) => !linked);
      for (const [family, group] of groupBy(owned, ([, key]) => editor.layout.familyOf(key))) {
        const keys = group.map(([, key]) => key);
        await writeColumn(editor, builtInColumn('owner', family), keys, (n) => group[n]?.[0] ?? APPLICATION, null);
      }
      await joinEnds(editor, batch, 0, null);
      for (const [container, key, linked] of batch) if (linked) this.#links.push([container, key]);
    }
  }

  /** Every object's owners must lead to a top. Each way up is walked once. */
  #checkRooted(): void {
    const owners = this.#owners;
    for (let first = 0; first < owners.length; first++) {
      const way: number[] = [];
      for (let place = first; place !== ROOTED; place = owners[place] ?? UNOWNED) {
        if (place === UNOWNED || way.push(place) > owners.length)
          throw unreadable('It has no owner, or owns itself.', {
            row: this.roll.rowOf(this.roll.keys[first] ?? 0) ?? 0,
          });
      }
      for (const place of way) owners[place] = ROOTED;
    }
  }
}

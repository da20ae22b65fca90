import type { Class, Dictionary, Property } from '../../dictionary/dictionary.js';
import { inverseMembers } from '../../query/derived.js';
import { addTo, batchesOf, groupBy } from '../../store/batches.js';
import type { Column } from '../../store/catalog.js';
import { fromCell } from '../../store/cells.js';
import { KeySet } from '../../store/key-set.js';
import type { Key } from '../../store/keys.js';
import { readRows } from '../../store/objects.js';
import type { Conventions } from '../../values/coerce.js';
import type { Value } from '../../values/value.js';
import { stillThere } from '../delete.js';
import type { Editor } from '../editor.js';
import type { Summary } from '../summary.js';
import { deniedDeletions } from './denials.js';
import { MOST_FAULTS, type Fault } from './fault.js';
import { isBoundedInverse } from './inverse-lists.js';
import { clashesAmong } from './unique.js';
import { valueRulesOf, type ValueRule } from './value-rules.js';

/** For each property with rules, the objects whose value is in question. */
type Suspects = Map<Property, Key[]>;

/** A dictionary's rules, ready to be checked. */
export class Rulebook {
  private constructor(
    private readonly rules: ReadonlyMap<Property, readonly ValueRule[]>,
    private readonly ruled: ReadonlyMap<Class, readonly Property[]>,
  ) {}

  static async of({ classes }: Dictionary, conventions: Conventions): Promise<Rulebook> {
    const rules = new Map<Property, ValueRule[]>();
    for (const property of new Set(classes.all.flatMap(({ properties }) => properties.all))) {
      const own = await valueRulesOf(property, conventions);
      if (own.length > 0 || property.rules.unique) rules.set(property, own);
    }
    return new Rulebook(
      rules,
      new Map(classes.all.map((each) => [each, each.properties.all.filter((property) => rules.has(property))])),
    );
  }

  get isEmpty(): boolean {
    return this.rules.size === 0;
  }

  /** The rules that a step leaves broken. */
  async checkStep(editor: Editor, summary: Summary): Promise<Fault[]> {
    const { denials, referents } = editor.journal;
    const denied = denials.length > 0 ? await deniedDeletions(editor) : [];
    if (this.isEmpty) return denied;
    const listers = referents.length > 0 ? await stillThere(editor, new Set(referents)) : [];
    const broken = await this.#check(editor, this.#suspectsOf(editor, summary, listers));
    // The null that a denied deletion left is not a second fault.
    const isDenied = (fault: Fault): boolean =>
      denied.some(({ object, property }) => object === fault.object && property === fault.property);
    return [...denied, ...broken.filter((fault) => !isDenied(fault))].slice(0, MOST_FAULTS);
  }

  /** The rules of one property that these objects break. */
  async checkProperty(editor: Editor, property: Property, objects: Key[]): Promise<Fault[]> {
    return this.rules.has(property) ? this.#check(editor, new Map([[property, objects]])) : [];
  }

  /** `listers` are the objects whose inverse lists may have gained or lost members. */
  #suspectsOf({ layout }: Editor, { made, moved, set }: Summary, listers: readonly Key[]): Suspects {
    const suspects: Suspects = new Map();
    const suspect = (objects: Iterable<Key>, isAffected: (property: Property) => boolean): void => {
      for (const key of objects) {
        const owner = layout.classOf(key);
        for (const property of (owner && this.ruled.get(owner)) ?? [])
          if (isAffected(property)) addTo(suspects, property, key);
      }
    };
    suspect(made, () => true);
    suspect(moved, ({ rules }) => rules.unique === 'container');
    suspect(listers, isBoundedInverse);
    for (const [column, objects] of set) {
      for (const key of objects) {
        const property = layout.propertyIn(column, key);
        if (property && this.rules.has(property)) addTo(suspects, property, key);
      }
    }
    return suspects;
  }

  async #check(editor: Editor, suspects: Suspects): Promise<Fault[]> {
    const { layout } = editor;
    let faults: Fault[] = [];
    for (const [property, objects] of suspects) {
      const byColumn = groupBy(new KeySet(objects), (key) => layout.columnOf(layout.visibleClassOf(key), property));
      for (const [column, keys] of byColumn) {
        if (faults.length >= MOST_FAULTS || !(column || isBoundedInverse(property))) continue;
        faults = faults.concat(await this.#checkValues(editor, property, column, keys));
        if (column && property.rules.unique) faults = faults.concat(await clashesAmong(editor, property, column, keys));
      }
    }
    return faults.slice(0, MOST_FAULTS);
  }

  async #checkValues(
    editor: Editor,
    property: Property,
    column: Column | undefined,
    objects: readonly Key[],
  ): Promise<Fault[]> {
    const rules = this.rules.get(property) ?? [];
    const faults: Fault[] = [];
    for (const batch of batchesOf(rules.length > 0 ? objects : [])) {
      const values = await (column ? storedValues(editor, column, batch) : inverseLists(editor, property, batch));
      for (const [object, value] of values) {
        for (const each of rules)
          if (!each.isKeptBy(value))
            faults.push({ object, property, rule: each.rule, sentence: each.sentence, limit: each.limit });
      }
      if (faults.length >= MOST_FAULTS) break;
    }
    return faults;
  }
}

async function storedValues({ reader, layout }: Editor, column: Column, keys: readonly Key[]): Promise<[Key, Value][]> {
  const rows = await readRows(reader, column.family, [column], keys);
  return rows.map(([key, cell = null]) => [key, fromCell(cell, column.form, layout)]);
}

async function inverseLists(editor: Editor, property: Property, keys: readonly Key[]): Promise<[Key, Value][]> {
  const lists = await inverseMembers(editor, property, keys);
  return keys.map((key, n) => [key, lists[n] ?? []]);
}

import type { Class, Property } from '../dictionary/dictionary.js';
import type { Bound, BoundElement, BoundProperty, Test } from '../specifiers/bound.js';
import type { Type } from '../values/types.js';
import { groupBy } from './batches.js';
import { builtInColumn, tableName, type Column } from './catalog.js';
import type { Dialect } from './engine.js';
import { keptColumns } from './kept-keys.js';
import { APPLICATION, CLASS_BITS, serialFromId } from './keys.js';
import type { Layout } from './layout.js';
import { applicationSource, classIn, memberSource } from './source.js';
import { allOf, joined, raw, sql, TRUE, type Sql } from './sql.js';
import { memberTopic } from './topics.js';

/** Thrown for what SQL cannot say, or cannot say within the database's limits. It is then done outside SQL. */
export class OutsideSql extends Error {}

/** An object inside a statement. Its key may be NULL. */
export interface Subject {
  readonly key: Sql;
  readonly classes: readonly Class[];
  /** The alias of its row, where that is at hand. */
  readonly alias?: string;
}

/** A stored property of a subject. It is NULL where the subject lacks the property. */
export interface Field {
  readonly type: Type;
  readonly column: Column;
  readonly cell: Sql;
  /** The column that an index would be on. */
  readonly keyCell: Sql;
  /** What `search` takes, where the dialect has search keys. */
  readonly searchCell: () => Sql;
  /** Whether it is a plain column of the candidate's own row. */
  readonly direct: boolean;
}

export const CANDIDATE_ALIAS = 't';
const MOST_NESTING = 10;
const LONGEST_KEY = 4000;

/** Compiles the way from a candidate to other objects and their properties, and notes what it reads. */
export class Paths {
  /** Columns of the candidate's own row. */
  readonly ownTopics = new Set<string>();
  readonly otherTopics = new Set<string>();
  subqueries = 0;
  #nesting = 0;

  constructor(
    readonly layout: Layout,
    readonly dialect: Dialect,
    private readonly compileTest: (test: Test, candidate: Subject) => Sql,
  ) {}

  /** `then` for the object that `bound` finds or, for a plural, whether it holds for any. */
  reach(bound: Bound, candidate: Subject, then: (subject: Subject) => Sql): Sql {
    if (bound.kind === 'element') {
      if (!bound.of) throw new OutsideSql();
      return this.reach(bound.of, candidate, (container) => this.#member(bound, container, then));
    }
    if (bound.kind === 'property') {
      return this.reach(bound.of, candidate, (owner) => then(this.#referent(bound, owner)));
    }
    return then(bound.kind === 'candidate' ? candidate : { key: raw(APPLICATION), classes: bound.classes });
  }

  /** One field for each column and type that the property has among the subject's classes. */
  fields({ variants }: BoundProperty, subject: Subject): Field[] {
    const groups = groupBy(variants, ([owner, property]) => {
      const { name, family } = this.#columnOf(owner, property);
      return `${family} ${name} ${property.type.name}`;
    });
    return [...groups.values()].flatMap((group) => {
      const owners = group.map(([owner]) => owner);
      return group.slice(0, 1).map(([owner, property]) => this.#field(subject, owners, owner, property));
    });
  }

  #columnOf(owner: Class, property: Property): Column {
    const { layout } = this;
    if (property.access === 'w') throw new OutsideSql();
    if (property.role === 'container') return builtInColumn('owner', layout.familyOf(layout.numberOf(owner)));
    const column = layout.columnOf(owner, property);
    if (!column) throw new OutsideSql();
    return column;
  }

  #field(subject: Subject, owners: readonly Class[], owner: Class, property: Property): Field {
    const column = this.#columnOf(owner, property);
    const own = subject.alias === CANDIDATE_ALIAS;
    (own ? this.ownTopics : this.otherTopics).add(column.name);
    const guarded = owners.length < subject.classes.length && !this.#isOnlyFor(column, owners);
    const hidesApplication = property.role === 'container' && !admitsApplication(property.type);
    const read = (name: string): Sql => {
      const cell = this.#cell(subject, column.family, name);
      const shown = hidesApplication ? sql`nullif(${cell}, ${raw(APPLICATION)})` : cell;
      const numbers = owners.map((each) => this.layout.numberOf(each));
      return guarded ? sql`CASE WHEN ${classIn(subject.key, numbers)} THEN ${shown} END` : shown;
    };
    const cell = read(column.name);
    const [key, searched] = keptColumns(column, this.dialect);
    const keyCell = key ? read(key) : cell;
    const searchCell = (): Sql => (searched ? sql`coalesce(${read(searched)}, ${keyCell})` : keyCell);
    return { type: property.type, column, cell, keyCell, searchCell, direct: own && !guarded };
  }

  /** Whether every other class leaves the column NULL. */
  #isOnlyFor({ name }: Column, owners: readonly Class[]): boolean {
    const users = this.layout.catalog.classes.filter(({ slots }) => slots.some(({ column }) => column === name));
    return (
      users.length > 0 && users.every(({ number }) => owners.some((owner) => owner === this.layout.classOf(number)))
    );
  }

  #cell({ key, alias }: Subject, family: number, name: string): Sql {
    if (alias) return raw(`${alias}.${name}`);
    if (key.text.length > LONGEST_KEY) throw new OutsideSql();
    const row = `r${this.subqueries++}`;
    return sql`(${raw(`SELECT ${row}.${name} FROM ${tableName(family)} ${row} WHERE ${row}.key`)} = ${key})`;
  }

  #referent(bound: BoundProperty, owner: Subject): Subject {
    const fields = this.fields(bound, owner);
    if (fields.some(({ column }) => column.form !== 'object')) throw new OutsideSql();
    const cells = fields.map(({ cell }) => cell);
    const key = cells.length > 1 ? sql`coalesce(${joined(cells, ', ')})` : joined(cells, '');
    return { key, classes: bound.classes };
  }

  #member(bound: BoundElement, container: Subject, then: (subject: Subject) => Sql): Sql {
    const { selector, classes, test } = bound;
    if (++this.#nesting > MOST_NESTING) throw new OutsideSql();
    const alias = `e${this.subqueries++}`;
    const { from, key, position } = this.#source(bound, container, alias);
    const member = { key, classes, alias };
    const conditions = [this.dialect.inTime(key), test ? this.compileTest(test, member) : TRUE];
    if (selector.form === 'every') conditions.push(then(member));
    else if (selector.form === 'name') conditions.push(this.compileTest(selector.test, member));
    else if (selector.form === 'id')
      conditions.push(sql`${key} >> ${raw(CLASS_BITS)} = ${serialFromId(selector.id) ?? null}`);
    else if (selector.form !== 'index' || !selector.index || !Number.isSafeInteger(selector.index))
      throw new OutsideSql();
    this.#nesting--;
    const members = sql`SELECT ${key} FROM ${from} AND ${allOf(conditions)}`;
    if (selector.form === 'every') return sql`EXISTS (${members})`;
    const index = selector.form === 'index' ? selector.index : 1;
    const order = sql`ORDER BY ${position} ${raw(index < 0 ? 'DESC' : 'ASC')} LIMIT 1 OFFSET ${Math.abs(index) - 1}`;
    return then({ key: sql`(${members} ${order})`, classes });
  }

  #source(bound: BoundElement, container: Subject, alias: string): ReturnType<typeof memberSource> {
    const { application } = this.layout.dictionary;
    if (container.classes.some((each) => this.layout.computed.computesElement(each, bound.class)))
      throw new OutsideSql();
    const kinds = this.layout.kindsOf(bound.classes);
    this.otherTopics.add(memberTopic(kinds.family));
    if (bound.of?.kind === 'application') return applicationSource(kinds, 'members', alias);
    if (container.classes.includes(application) && application.holds.has(bound.class)) throw new OutsideSql();
    return memberSource(sql`= ${container.key}`, kinds, 'members', alias);
  }
}

export function admitsApplication(type: Type): boolean {
  if (type.kind === 'union') return type.members.some(admitsApplication);
  return type.kind === 'any' || (type.kind === 'object' && (type.classes?.has('application') ?? true));
}

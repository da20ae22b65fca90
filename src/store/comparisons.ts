import type { Bound, BoundProperty, Comparison } from '../specifiers/bound.js';
import { isSearch } from '../specifiers/operands.js';
import { DEFAULT_FOLDING, fold, type Folding } from '../values/text.js';
import { asList, isList, isObject, type Value } from '../values/value.js';
import type { Form } from './catalog.js';
import { toCell } from './cells.js';
import type { Search } from './engine.js';
import { hasKey, seekingKey } from './kept-keys.js';
import { keyOf, serialFromId } from './keys.js';
import { OutsideSql, type Field, type Paths, type Subject } from './paths.js';
import { classIn } from './source.js';
import { allOf, anyOf, FALSE, raw, sql, type Cell, type Sql } from './sql.js';

type Operator = Comparison['op'];

const ORDERED_FORMS: readonly Form[] = ['text', 'integer', 'real', 'decimal', 'date'];
/** Sorts after any character that can follow a prefix. */
const PAST_ALL_TEXT = '\u{10FFFF}\u{10FFFF}';

/** A condition that an index can answer. */
export interface IndexedCondition {
  readonly condition: Sql;
  /** Whether it picks one value, so that the index also gives the application's order. */
  readonly exact: boolean;
}

/** Compiles one comparison. Its SQL may be NULL where it does not hold. */
export class ComparisonCompiler {
  indexed: IndexedCondition | undefined;

  constructor(
    private readonly paths: Paths,
    private readonly comparison: Comparison,
  ) {}

  compile(candidate: Subject): Sql {
    const { key, op, operands, other } = this.comparison;
    if (other) return this.#withOther(candidate, other);
    if (!key.plural) return this.#single(candidate, op, (operand) => operand);
    // A run of members, or a whole list, needs the plural's order.
    const sought = [...operands.values()];
    if (op !== 'contains' || !sought.every((run) => isList(run) && run.length === 1)) throw new OutsideSql();
    return this.#single(candidate, '=', (run) => asList(run)[0] ?? null);
  }

  #single(candidate: Subject, op: Operator, unwrap: (operand: Value) => Value): Sql {
    const { key, operands } = this.comparison;
    const values = [...operands.values()].map(unwrap);
    const role = key.kind === 'property' ? roleOf(key) : 'object';
    if (key.kind !== 'property')
      return this.paths.reach(key, candidate, (found) => this.#identity(found, role, op, values));
    return this.paths.reach(key.of, candidate, (owner) => {
      if (role !== 'stored') return this.#identity(owner, role, op, values);
      const fields = this.paths.fields(key, owner);
      const conditions = fields.flatMap((field) => {
        const operand = operands.get(field.type);
        if (key.plural && field.column.form === 'json') throw new OutsideSql();
        return operand === undefined ? [] : this.#field(field, op, unwrap(operand));
      });
      if (values.some((value) => choicesOf(op, value)?.includes(null))) {
        conditions.push(allOf(fields.map(({ keyCell }) => sql`${keyCell} IS NULL`)));
      }
      if (conditions.length > 1) this.indexed = undefined;
      return anyOf(conditions);
    });
  }

  /** Tests on what a key says by itself: the object, its id or its class. */
  #identity(subject: Subject, role: string, op: Operator, values: readonly Value[]): Sql {
    const { layout } = this.paths;
    const [value = null] = values;
    const choices = choicesOf(op, value);
    if (!choices || values.length > 1) throw new OutsideSql();
    const orNull = choices.includes(null) ? [sql`${subject.key} IS NULL`] : [];
    if (role === 'class') {
      const numbers = subject.classes.filter(({ name }) => choices.includes(name)).map((each) => layout.numberOf(each));
      return anyOf([numbers.length > 0 ? classIn(subject.key, numbers) : FALSE, ...orNull]);
    }
    const keys = choices.flatMap((choice) => {
      if (isObject(choice)) return layout.keyOf(choice);
      const serial = choice === null ? undefined : serialFromId(choice as string | number);
      return serial === undefined ? [] : subject.classes.map((each) => keyOf(serial, layout.numberOf(each)));
    });
    return anyOf([this.#among(subject.key, keys), ...orNull]);
  }

  #field(field: Field, op: Operator, operand: Value): Sql[] {
    const { layout, dialect } = this.paths;
    const { column } = field;
    const { form } = column;
    const { folding } = this.comparison;
    if (operand === null) return [];
    if (form === 'json') {
      if (!dialect.holds) throw new OutsideSql();
      return [dialect.holds(field.cell, op, toCell(operand, form, layout) as string, folding)];
    }
    const cellOf = (value: Value): Cell =>
      form === 'text' ? fold(value as string, folding) : toCell(value, form, layout);
    const key = comparable(field, folding, this.paths);
    const seeking = (cells: readonly Cell[]): Sql => seekingKey(key, column, cells, dialect);
    const choices = choicesOf(op, operand)?.flatMap((choice) => (choice === null ? [] : [cellOf(choice)]));
    if (choices) return [this.#noteIndex(field, this.#among(seeking(choices), choices), choices.length === 1)];
    const cell = cellOf(operand);
    if (op !== 'in' && !isSearch(op))
      return [this.#noteIndex(field, ordered(form, seeking([cell]), op, sql`${cell}`), false)];
    const sought = typeof cell === 'string' && dialect.searchKey ? dialect.searchKey(cell) : cell;
    const found = this.#search(field, op, sql`${sought}`);
    if (op !== 'begins with') return [found];
    const last = `${cell}${PAST_ALL_TEXT}`;
    return [allOf([this.#noteIndex(field, sql`${seeking([last])} BETWEEN ${cell} AND ${last}`, false), found])];
  }

  #search(field: Field, op: Search | 'in', other: Sql): Sql {
    const { dialect } = this.paths;
    const { folding } = this.comparison;
    const own = this.#searchable(field);
    return op === 'in' ? dialect.search('contains', other, own, folding) : dialect.search(op, own, other, folding);
  }

  #searchable(field: Field): Sql {
    if (field.column.form !== 'text') throw new OutsideSql();
    const key = comparable(field, this.comparison.folding, this.paths);
    return this.paths.dialect.searchKey ? field.searchCell() : key;
  }

  #withOther(candidate: Subject, other: Bound): Sql {
    const { key, op, folding } = this.comparison;
    return withField(this.paths, key, candidate, (left) =>
      withField(this.paths, other, candidate, (right) => {
        const { form } = left.column;
        if (form !== right.column.form || form === 'json' || form === 'enumerator') throw new OutsideSql();
        if (op === 'in' || isSearch(op)) return this.#search(left, op, this.#searchable(right));
        const [one, another] = [comparable(left, folding, this.paths), comparable(right, folding, this.paths)];
        return op === '=' ? sql`${one} IS NOT DISTINCT FROM ${another}` : ordered(form, one, op, another);
      }),
    );
  }

  #among(key: Sql, cells: readonly Cell[]): Sql {
    if (cells.length <= 1) return sql`${key} = ${cells[0] ?? null}`;
    return sql`${key} IN (SELECT value FROM ${this.paths.dialect.list(cells)} list)`;
  }

  #noteIndex({ direct, column }: Field, condition: Sql, exact: boolean): Sql {
    const usable = column.form !== 'text' || this.comparison.folding === DEFAULT_FOLDING;
    if (direct && usable && column.indexes.includes('rank')) this.indexed = { condition, exact };
    return condition;
  }
}

/** `then` for a key that is one stored property of one object. */
export function withField(paths: Paths, key: Bound, candidate: Subject, then: (field: Field) => Sql): Sql {
  if (key.kind !== 'property' || key.plural) throw new OutsideSql();
  return paths.reach(key.of, candidate, (owner) => {
    const [field, ...others] = paths.fields(key, owner);
    if (!field || others.length > 0) throw new OutsideSql();
    return then(field);
  });
}

/** The expression whose order and equality are the field's. */
export function comparable({ column, cell, keyCell }: Field, folding: Folding, { dialect }: Paths): Sql {
  if (column.form !== 'text') return cell;
  if (hasKey(column, dialect) && folding === DEFAULT_FOLDING) return keyCell;
  if (!dialect.fold) throw new OutsideSql();
  return dialect.fold(cell, folding);
}

function ordered(form: Form, left: Sql, op: Operator, right: Sql): Sql {
  if (!ORDERED_FORMS.includes(form)) throw new OutsideSql();
  return sql`${left} ${raw(op)} ${right}`;
}

/** The values that the key may equal, if that is all the test asks. */
function choicesOf(op: Operator, operand: Value): readonly Value[] | undefined {
  if (op === '=') return [operand];
  return op === 'in' && isList(operand) ? operand : undefined;
}

function roleOf({ variants, of }: BoundProperty): 'id' | 'class' | 'stored' {
  let shared: string | undefined;
  for (const { role } of variants.values()) shared = shared === undefined || shared === role ? role : 'stored';
  return (shared === 'id' || shared === 'class') && variants.size === of.classes.length ? shared : 'stored';
}

import type { Class } from '../dictionary/dictionary.js';
import type { SortKey, Test } from '../specifiers/bound.js';
import { DEFAULT_FOLDING, foldingOf } from '../values/text.js';
import { essenceOf } from '../values/types.js';
import { comparable, ComparisonCompiler, withField, type IndexedCondition } from './comparisons.js';
import type { Dialect } from './engine.js';
import type { Layout } from './layout.js';
import { CANDIDATE_ALIAS, OutsideSql, Paths, type Field, type Subject } from './paths.js';
import { allOf, anyOf, joined, raw, sql, type Sql } from './sql.js';

/** What a compiled test or sort reads, for the watches that depend on it. */
export interface Reading {
  readonly ownTopics: ReadonlySet<string>;
  readonly otherTopics: ReadonlySet<string>;
}

/** A test in SQL, over the candidate's row. */
export interface Filter extends Reading {
  readonly condition: Sql;
  readonly indexed: IndexedCondition | undefined;
  /** Roughly what one row costs, in simple comparisons. */
  readonly weight: number;
}

export interface Sorting extends Reading {
  readonly terms: Sql;
}

/** A test split into what the store can do and what must be done outside it. */
export interface SplitTest {
  readonly filter: Filter | undefined;
  readonly rest: Test | undefined;
}

const SUBQUERY_WEIGHT = 10;
/** Past this weight a row costs enough that looking at the clock for each does not show. */
const TIMED_WEIGHT = 16;
const CONSIDERING_CASE = foldingOf(['case'], []);
const CANDIDATE_KEY = raw(`${CANDIDATE_ALIAS}.key`);

/** Compiles the test or the sort of one specifier. */
export class FilterCompiler {
  readonly #paths: Paths;
  readonly #candidate: Subject;
  #comparisons = 0;
  #indexed: IndexedCondition | undefined;

  constructor(layout: Layout, dialect: Dialect, classes: readonly Class[]) {
    this.#paths = new Paths(layout, dialect, (test, candidate) => this.#test(test, candidate));
    this.#candidate = { key: CANDIDATE_KEY, classes, alias: CANDIDATE_ALIAS };
  }

  split(test: Test): SplitTest {
    const conditions: Sql[] = [];
    const outside: Test[] = [];
    let room = this.#paths.dialect.mostParameters;
    for (const conjunct of conjunctsOf(test)) {
      const indexed = this.#indexed;
      const condition = attempt(() => this.#test(conjunct, this.#candidate, true));
      if (!condition) this.#indexed = indexed;
      const usable = condition ?? this.#sieveFor(conjunct);
      const fits = usable !== undefined && usable.params.length <= room;
      if (fits) {
        conditions.push(usable);
        room -= usable.params.length;
      } else this.#indexed = indexed;
      if (!fits || !condition) outside.push(conjunct);
    }
    return {
      filter: conditions.length > 0 ? this.#filter(conditions) : undefined,
      rest: outside.length > 0 ? { kind: 'and', tests: outside } : undefined,
    };
  }

  /** Undefined if any key must be sorted outside SQL. */
  sorting(keys: readonly SortKey[]): Sorting | undefined {
    const { ownTopics, otherTopics, dialect } = this.#paths;
    const terms = attempt(() =>
      keys.flatMap(({ key, descending, folding }) => {
        let isIndexed = false;
        const term = withField(this.#paths, key, this.#candidate, (field) => {
          isIndexed = field.direct && field.column.keyed;
          return this.#sortTerm(field, folding);
        });
        // An index that holds only the beginnings of keys still does most of the sorting.
        const terms = isIndexed && dialect.prefix ? [dialect.prefix.of(term), term] : [term];
        return terms.map((each) => sql`${each} ${raw(descending ? 'DESC NULLS LAST' : 'ASC NULLS FIRST')}`);
      }),
    );
    return terms && { terms: joined(terms, ', '), ownTopics, otherTopics };
  }

  /** Text that is equal with its case is equal without, which a database that cannot fold text can test. */
  #sieveFor(test: Test): Sql | undefined {
    if (test.kind !== 'comparison' || test.op !== '=' || test.folding !== CONSIDERING_CASE) return undefined;
    const isPlain = test.key.kind === 'property' && test.key.of.kind === 'candidate' && !test.other;
    return isPlain
      ? attempt(() => this.#test({ ...test, folding: DEFAULT_FOLDING }, this.#candidate, true))
      : undefined;
  }

  #sortTerm(field: Field, folding: number): Sql {
    const type = essenceOf(field.type);
    if (field.column.form === 'json' || field.column.form === 'object') throw new OutsideSql();
    if (type.kind !== 'enumeration' || type.enumerators.all.length === 0)
      return comparable(field, folding, this.#paths);
    const places = type.enumerators.all.map(({ name }, place) => sql`WHEN ${name} THEN ${raw(place)}`);
    return sql`CASE ${field.cell} ${joined(places, ' ')} END`;
  }

  #filter(conditions: Sql[]): Filter {
    const { ownTopics, otherTopics, subqueries, dialect } = this.#paths;
    const weight = this.#comparisons + subqueries * SUBQUERY_WEIGHT;
    const condition = allOf(weight > TIMED_WEIGHT ? [dialect.inTime(CANDIDATE_KEY), ...conditions] : conditions);
    return { condition, indexed: this.#indexed, weight, ownTopics, otherTopics };
  }

  #test(test: Test, candidate: Subject, isConjunct = false): Sql {
    if (test.kind === 'not') return sql`(${this.#test(test.test, candidate)}) IS NOT TRUE`;
    if (test.kind !== 'comparison') {
      return (test.kind === 'and' ? allOf : anyOf)(test.tests.map((each) => this.#test(each, candidate)));
    }
    this.#comparisons++;
    const compiler = new ComparisonCompiler(this.#paths, test);
    const condition = compiler.compile(candidate);
    if (isConjunct && compiler.indexed && !this.#indexed?.exact) this.#indexed = compiler.indexed;
    return condition;
  }
}

function conjunctsOf(test: Test): readonly Test[] {
  return test.kind === 'and' ? test.tests.flatMap(conjunctsOf) : [test];
}

function attempt<T>(compile: () => T): T | undefined {
  try {
    return compile();
  } catch (error) {
    if (error instanceof OutsideSql) return undefined;
    throw error;
  }
}

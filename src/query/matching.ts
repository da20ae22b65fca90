import { typesOf, type Bound, type Comparison, type SortKey, type Test } from '../specifiers/bound.js';
import { isSearch } from '../specifiers/operands.js';
import { batchesOf } from '../store/batches.js';
import type { Key } from '../store/keys.js';
import { order } from '../values/compare.js';
import { essenceOf } from '../values/types.js';
import type { Value } from '../values/value.js';
import { meets, membersIn, operandsIfAny } from './comparing.js';
import type { Query } from './query.js';
import { valueOf } from './resolve.js';

const CANDIDATES_AT_ONCE = 500;
const MOST_KEYS_KEPT = 32;

/** Applies a test outside SQL, to a bounded batch of candidates at a time. A lone list stops at `enough` matches. */
export async function keepMatching(
  query: Query,
  lists: readonly (readonly Key[])[],
  test: Test,
  enough = Infinity,
): Promise<Key[][]> {
  const matches = new Set<Key>();
  for (const batch of batchesOf(lists.flat(), CANDIDATES_AT_ONCE)) {
    for (const key of await new Sieve(query).passing(batch, test)) matches.add(key);
    if (lists.length === 1 && matches.size >= enough) break;
    await query.reader.meter.breathe();
  }
  return lists.map((list) => list.filter((key) => matches.has(key)));
}

/** Sorts outside SQL. It is stable. */
export async function sortObjects<T extends Key | null>(
  query: Query,
  objects: readonly T[],
  keys: readonly SortKey[],
): Promise<T[]> {
  const present = objects.filter((key) => key !== null);
  const columns: Map<Key | null, Value>[] = [];
  for (const { key } of keys) {
    const column = new Map<Key | null, Value>();
    const ranked = rankingOf(key);
    for (const batch of batchesOf(present, CANDIDATES_AT_ONCE)) {
      const values = await valuesFor(query, key, batch);
      for (const [n, object] of batch.entries()) column.set(object, ranked(values[n] ?? null));
    }
    columns.push(column);
  }
  return objects.toSorted((a, b) => {
    query.reader.meter.checkTime();
    for (const [n, { descending, folding }] of keys.entries()) {
      const difference = order(columns[n]?.get(a) ?? null, columns[n]?.get(b) ?? null, folding);
      if (difference !== 0) return descending ? -difference : difference;
    }
    return 0;
  });
}

/** Tests one batch of candidates. It reads each key once, however many comparisons mention it. */
class Sieve {
  readonly #known = new Map<string, Map<Key, Value>>();

  constructor(private readonly query: Query) {}

  async passing(candidates: readonly Key[], test: Test): Promise<readonly Key[]> {
    if (candidates.length === 0) return candidates;
    if (test.kind === 'comparison') return this.#comparing(candidates, test);
    if (test.kind === 'not') return without(candidates, await this.passing(candidates, test.test));
    let undecided = candidates;
    for (const each of test.tests) {
      const passed = await this.passing(undecided, each);
      undecided = test.kind === 'and' ? passed : without(undecided, passed);
      await this.query.reader.meter.breathe();
    }
    return test.kind === 'and' ? undecided : without(candidates, undecided);
  }

  async #comparing(candidates: readonly Key[], comparison: Comparison): Promise<Key[]> {
    const { key, op, other, folding } = comparison;
    const values = await this.#read(key, candidates);
    const others = other && (await this.#read(other, candidates));
    const ranked = op === '=' || op === 'in' || isSearch(op) ? (value: Value): Value => value : rankingOf(key);
    const fixedFor = operandsByCandidate(this.query, comparison);
    return candidates.filter((candidate) => {
      this.query.reader.meter.checkTime();
      const operands = others
        ? operandsIfAny(this.query, comparison, others.get(candidate) ?? null)
        : fixedFor(candidate);
      const value = ranked(values.get(candidate) ?? null);
      return operands.some((operand) => meets(value, op, ranked(operand), folding));
    });
  }

  async #read(key: Bound, candidates: readonly Key[]): Promise<ReadonlyMap<Key, Value>> {
    const name = JSON.stringify(key.written);
    const known = this.#known.get(name) ?? new Map<Key, Value>();
    if (this.#known.size < MOST_KEYS_KEPT) this.#known.set(name, known);
    const unread = candidates.filter((candidate) => !known.has(candidate));
    const values = unread.length > 0 ? await valuesFor(this.query, key, unread) : [];
    for (const [n, candidate] of unread.entries()) known.set(candidate, values[n] ?? null);
    return known;
  }
}

async function valuesFor(query: Query, key: Bound, candidates: readonly Key[]): Promise<readonly Value[]> {
  const values = (await valueOf(query, key, candidates)) as readonly Value[];
  return key.plural ? values.map(membersIn) : values;
}

/** Where subclasses give the key different types, a candidate meets only the value that its own type took. */
function operandsByCandidate({ layout }: Query, { key, operands }: Comparison): (candidate: Key) => readonly Value[] {
  const all = [...operands.values()];
  if (key.kind !== 'property' || key.of.kind !== 'candidate' || typesOf(key).length === 1) return () => all;
  return (candidate) => {
    const type = key.variants.get(layout.visibleClassOf(candidate))?.type;
    if (!type) return all;
    const operand = operands.get(type);
    return operand === undefined ? [] : [operand];
  };
}

/** Enumerators are ordered as the dictionary lists them. */
function rankingOf(key: Bound): (value: Value) => Value {
  const [type, ...others] = typesOf(key).map(essenceOf);
  if (type?.kind !== 'enumeration' || others.some((other) => other !== type)) return (value) => value;
  const places = new Map<Value, number>(type.enumerators.all.map(({ name }, place) => [name, place]));
  return (value) => places.get(value) ?? value;
}

function without(keys: readonly Key[], unwanted: readonly Key[]): readonly Key[] {
  if (unwanted.length === 0) return keys;
  const dropped = new Set(unwanted);
  return keys.filter((key) => !dropped.has(key));
}

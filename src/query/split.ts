import type { Class } from '../dictionary/dictionary.js';
import type { Bound, Test } from '../specifiers/bound.js';
import type { SplitTest } from '../store/filter.js';
import type { Query } from './query.js';

/** The time that a database takes to prepare a statement grows with the square of its size, and cannot be cut short. */
const MOST_STEPS_IN_SQL = 600;

/** Gives the store as much of a test as it can take. */
export function splitTest({ reader }: Query, classes: readonly Class[], test: Test): SplitTest {
  if (stepsIn(test) <= MOST_STEPS_IN_SQL) return reader.compiler(classes).split(test);
  const [offered, withheld]: [Test[], Test[]] = [[], []];
  let room = MOST_STEPS_IN_SQL;
  for (const conjunct of conjunctsOf(test)) {
    const steps = stepsIn(conjunct);
    (steps <= room ? offered : withheld).push(conjunct);
    if (steps <= room) room -= steps;
  }
  const { filter, rest } = reader.compiler(classes).split({ kind: 'and', tests: offered });
  return { filter, rest: { kind: 'and', tests: rest ? [rest, ...withheld] : withheld } };
}

function conjunctsOf(test: Test): readonly Test[] {
  return test.kind === 'and' ? test.tests.flatMap(conjunctsOf) : [test];
}

/** Whether a key reaches into text, which SQL cannot divide. */
export function reachesText(key: Bound): boolean {
  return stepsTo(key) === Infinity;
}

/** How many properties and elements a test mentions. Text is never for SQL, and counts as more than any room. */
function stepsIn(test: Test | undefined): number {
  if (!test) return 0;
  if (test.kind === 'not') return stepsIn(test.test);
  if (test.kind === 'comparison') return Math.max(1, stepsTo(test.key) + stepsTo(test.other));
  return test.tests.reduce((total, each) => total + stepsIn(each), 0);
}

function stepsTo(bound: Bound | undefined): number {
  if (bound?.kind === 'text') return Infinity;
  if (bound?.kind === 'property') return 1 + stepsTo(bound.of);
  return bound?.kind === 'element' ? 1 + stepsTo(bound.of) + stepsIn(bound.test) : 0;
}

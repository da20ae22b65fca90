import { equal } from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { book, nameOf, stock } from './books.js';
import { Line } from './line.js';
import { median, millisecondsOf, table } from './measure.js';
import { startTellwire } from './processes.js';

const BOOKS = 10_000;
const STEPS = 1_000_000;
const REPEATS = 5;

const READ_EACH = `set names to {}
repeat with b in every book
  set end of names to name of b
end repeat
count names`;

const SUM = `set total to 0
repeat with i from 1 to ${STEPS}
  set total to (total + i * 3) mod 1000003
end repeat
total`;
const SUM_IN_JAVASCRIPT = `(() => {
  let total = 0;
  for (let i = 1; i <= ${STEPS}; i++) total = (total + i * 3) % 1000003;
  return total;
})()`;

const GROWING: Record<string, (length: number) => string> = {
  'set end of': (length) => `set xs to {}\nrepeat with i from 1 to ${length}\nset end of xs to i\nend repeat\ncount xs`,
  'character i of accented text': (length) =>
    `set t to "${'é'.repeat(length)}"
    set n to 0
    repeat with i from 1 to count t
      if character i of t is "é" then set n to n + 1
    end repeat
    n`,
};

/** AppleScript on the server, beside JSON requests and beside JavaScript. */
export async function scripts(): Promise<void> {
  const server = await startTellwire();
  const line = await Line.open(server.url);
  const ids = await stock(line, BOOKS, (n) => ({ new: 'book', 'with properties': book(n, BOOKS) }));
  const script = (source: string, expected: unknown): Promise<number> =>
    typically(async () => equal(await line.call('run script', { source }), expected));
  const row = table('scripts', 'ms', 'beside, ms', 'ratio');
  const compare = (name: string, ours: number, other: number): void => row(name, ours, other, ours / other);

  const oneAtATime = await typically(async () => {
    for (const id of ids) await line.call('get', nameOf({ $element: 'book', id }));
  });
  compare(`a property of each of ${BOOKS}; JSON requests`, await script(READ_EACH, BOOKS), oneAtATime);
  const sum = (): Promise<unknown> => Promise.resolve(runInNewContext(SUM_IN_JAVASCRIPT));
  compare(`${STEPS} steps of arithmetic; JavaScript`, await script(SUM, await sum()), await typically(sum));
  for (const [name, source] of Object.entries(GROWING)) {
    compare(`${name}, 200000; 20000`, await script(source(200_000), 200_000), await script(source(20_000), 20_000));
  }
  await server.stop();
}

async function typically(work: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  while (times.length < REPEATS) times.push(await millisecondsOf(work));
  return median(times);
}

import type { Query } from '../../query/query.js';
import { isObject, type Value, type ValueRecord } from '../../values/value.js';
import { headOf } from '../content.js';
import type { Destination } from '../destination.js';
import type { Drafts, Items } from '../draft.js';
import { partOf, wholeOf, type Text } from '../encoding.js';
import { unreadable } from '../faults.js';
import { recordDrafts, valueDrafts, wrappedDrafts, wrappedLabel } from '../records.js';
import { parseExactly } from './exact.js';
import { itemsIn, notJson } from './items.js';
import { Scanner } from './scanner.js';

const SAMPLE_BYTES = 64 * 1024;

/** A file that is one record, with its longest list taken out. */
interface Outline {
  readonly record: ValueRecord;
  readonly label: string;
  readonly list: Text;
}

interface Span {
  readonly start: number;
  readonly end: number;
}

export async function jsonDrafts(query: Query, text: Text, destination: Destination): Promise<Drafts> {
  const { nesting } = query.setting.limits;
  const first = (await headOf(text, SAMPLE_BYTES)).toString().trimStart()[0];
  if (first === undefined) throw unreadable('It is empty.');
  if (first !== '[' && first !== '{') throw unreadable('It is not JSON for a record or a list of records.');
  const outline = first === '{' ? await outlineOf(query, text) : undefined;
  const label = outline && wrappedLabel(outline.record, destination);
  if (!outline || label === undefined) return recordDrafts(query, itemsOf(text, first === '[', nesting), destination);
  if (label !== outline.label) return valueDrafts(query, parse(query, await wholeOf(text)), destination);
  // An export has each value two levels down in its object.
  return wrappedDrafts(query, outline.record, label, itemsOf(outline.list, true, nesting + 2), destination);
}

/** Made here, so that it keeps nothing of its caller's alive. */
function itemsOf(text: Text, isArray: boolean, nesting: number): Items {
  return () => itemsIn(text, isArray, nesting);
}

async function outlineOf(query: Query, text: Text): Promise<Outline | undefined> {
  const lists = await listsIn(query, text);
  const longest = lists?.reduce<Span | undefined>(
    (a, b) => (a && a.end - a.start > b.end - b.start ? a : b),
    undefined,
  );
  if (!longest) return undefined;
  const [before, after] = [partOf(text, 0, longest.start), partOf(text, longest.end)];
  const opening = await wholeOf(before);
  const record = parse(query, `${opening}[]${await wholeOf(after)}`);
  const label = parse(query, /"(?:[^"\\]|\\.)*"(?=\s*:\s*$)/.exec(opening.slice(-1000))?.[0] ?? 'null');
  if (!isObject(record) || typeof label !== 'string') return undefined;
  return { record, label, list: partOf(text, longest.start, longest.end) };
}

/** Where the lists are that the first record holds directly. Undefined if another record follows it. */
async function listsIn({ reader }: Query, text: Text): Promise<Span[] | undefined> {
  const scanner = new Scanner(2);
  const lists: Span[] = [];
  let [passed, start, records] = [0, 0, 0];
  for await (const chunk of text.chunks()) {
    scanner.scan(chunk, (mark, at, depth) => {
      if (depth === 1 && mark === '{') records++;
      if (depth === 2 && mark === '[') start = passed + at;
      if (depth === 2 && mark === ']') lists.push({ start, end: passed + at + 1 });
    });
    if (records > 1) return undefined;
    passed += chunk.length;
    await reader.meter.breathe();
  }
  if (scanner.depth > 0) throw unreadable('The JSON ends before all its brackets and quotes are closed.');
  return lists;
}

function parse({ setting }: Query, json: string): Value {
  try {
    return parseExactly(json, setting.limits.nesting);
  } catch (error) {
    throw error instanceof SyntaxError ? unreadable(notJson(error)) : error;
  }
}

import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { ErrorCode, hasCode } from '../../values/errors.js';
import { asList, isList, type Value, type ValueRecord } from '../../values/value.js';
import { fit, fitItems, fitText } from '../fit.js';
import { answer, noteOf, type Reply } from '../reply.js';
import { roomIn, type Setting } from '../setting.js';
import { TARGET } from './target.js';

const DESCRIPTION = `Read objects or properties. The target is AppleScript text for one reference, with no "get", \
"count", "tell" or {…} list:
- name of every task of list "Home"
- every task whose completed is false and name contains "milk"
- properties of task id "7"
or a JSON specifier: {"$element":"task"} is every task; add "id", "name", "index" (from 1) or \
"whose":{"key":"priority","op":">","value":2}, and "of" for its container. {"$property":"name","of":…} is a property.
Objects come as bare references unless you give "properties". A plural gives {total, offset, items}, and nextOffset \
if there is more; limit 0 just counts. Anything else gives {value}. One long text is paged too, by characters.`;

const INPUT = z.strictObject({
  target: TARGET.describe('Reference text or a JSON specifier.'),
  properties: z
    .array(z.string())
    .optional()
    .describe('Where the target is objects, the properties to give for each, such as ["id","name","due date"].'),
  sort: z
    .array(z.strictObject({ key: z.string().describe('A property.'), descending: z.boolean().default(false) }))
    .optional()
    .describe('The order of a plural, unless it is nested (every … of every …).'),
  offset: z.int().min(0).default(0).describe('The nextOffset of the page before.'),
  limit: z.int().min(0).max(1000).default(50).describe('The most items on a page. Fewer come if they are large.'),
});

type Question = z.output<typeof INPUT>;
type Read = (method: string, params: ValueRecord) => Promise<Value>;

const CUT = 'Long values were cut where marked. To read all of one, get that property of that object alone.';

export function offerGet(server: McpServer, setting: Setting): void {
  const annotations = { readOnlyHint: true, openWorldHint: false };
  server.registerTool(
    'get',
    { title: 'Get objects or properties', description: DESCRIPTION, inputSchema: INPUT, annotations },
    (question, { mcpReq: { signal } }) =>
      answer(setting, () =>
        get(question, (method, params) => setting.gateway.read(method, params, signal), roomIn(setting)),
      ),
  );
}

async function get(question: Question, read: Read, room: number): Promise<Reply> {
  const { target, properties, sort = [], offset, limit } = question;
  const whole = { target, ...(properties?.length && { properties }) };
  // Only the application can tell whether the target is a flat plural, which it pages itself. It refuses any other.
  const page = await read('get', { ...whole, sort, offset, limit }).catch((error: unknown) => {
    if (sort.length > 0 || !hasCode(error, ErrorCode.wrongShape)) throw error;
  });
  if (page === undefined) return pageOfValue(await read('get', whole), question, room);
  const items = asList(page);
  const isLast = items.length < limit && (items.length > 0 || offset === 0);
  return pageOfItems(items, offset, isLast ? offset + items.length : await totalOf(target, read), room);
}

/** `count` counts the members of list-valued properties too, so its answer is checked against the last page. */
async function totalOf(target: Value, read: Read): Promise<number> {
  const count = Number(await read('count', { target }));
  const last = asList(await read('get', { target, offset: Math.max(count - 1, 0), limit: 2 }));
  return last.length === Math.min(count, 1) ? count : asList(await read('get', { target })).length;
}

function pageOfValue(value: Value, question: Question, room: number): Reply {
  if (typeof value === 'string') return pageOfText(value, question.offset, room);
  if (isList(value)) return pageOfList(value, question, room);
  const fitted = fit(value, room);
  return { value: fitted.value, note: noteOf(fitted.cut && CUT) };
}

function pageOfText(text: string, offset: number, room: number): Reply {
  const value = fitText(text.slice(offset), room);
  if (value === text) return { value };
  return { totalCharacters: text.length, offset, value, ...onwards(offset + value.length, text.length, 'text') };
}

/** A nested list keeps its shape if it is one page. Otherwise it is flattened, so that every member can be reached. */
function pageOfList(list: readonly Value[], { offset, limit }: Question, room: number): Reply {
  const members = membersOf(list);
  const total = members.length;
  if (offset === 0 && total <= limit && !fit(list, room).cut) return { total, offset, items: list };
  const remark = list.some(isList) && 'The nested lists were joined into one, to page them.';
  return pageOfItems(members.slice(offset, offset + limit), offset, total, room, remark);
}

function membersOf(value: Value): readonly Value[] {
  return isList(value) ? value.flatMap(membersOf) : [value];
}

function pageOfItems(
  page: readonly Value[],
  offset: number,
  total: number,
  room: number,
  remark?: string | false,
): Reply {
  const { items, cut } = fitItems(page, room);
  const { nextOffset, note } = items.length > 0 ? onwards(offset + items.length, total, 'list') : {};
  return { total, offset, items, nextOffset, note: noteOf(note, remark, cut && CUT) };
}

function onwards(end: number, total: number, whole: string): { nextOffset?: number; note?: string } {
  return end < total ? { nextOffset: end, note: `The ${whole} goes on: call again with offset ${end}.` } : {};
}

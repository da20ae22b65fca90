import type { CallToolResult } from '@modelcontextprotocol/server';
import { ConnectionError } from '../client/connection-error.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Value, ValueRecord } from '../values/value.js';
import { fit } from './fit.js';
import { roomIn, type Policy, type Setting } from './setting.js';

/** Fields that are undefined are left out of the JSON. */
export type Reply = Readonly<Record<string, Value | undefined>>;

const UNCERTAIN = 'A change may or may not have been made, so look before you repeat it.';
const WRITING_FILES =
  'Send save or export by itself, with change and no preview. To close a document, save it and then close it.';

/**
 * Gives what `work` returns as a tool's result, and what it throws as a tool's error.
 * `aside` is added to either, and may take a quarter of the room.
 */
export async function answer(
  setting: Setting,
  work: () => Promise<Reply | string>,
  aside: () => Reply = () => ({}),
): Promise<CallToolResult> {
  try {
    const reply = await work();
    return textResult(typeof reply === 'string' ? reply : JSON.stringify({ ...reply, ...aside() }));
  } catch (error) {
    if (!(error instanceof TellwireError)) throw error;
    const reply = failure(error, setting);
    return { ...textResult(JSON.stringify({ ...reply, ...aside() })), isError: true };
  }
}

/** The sentences that apply, as one note. */
export function noteOf(...sentences: readonly (string | false | undefined)[]): string | undefined {
  return sentences.filter(Boolean).join(' ') || undefined;
}

function textResult(text: string): CallToolResult {
  return { content: [{ type: 'text', text }] };
}

function failure(error: TellwireError, policy: Policy): Reply {
  const room = roomIn(policy);
  const message = fit(error.message, room / 4);
  const data = error.data && fit(error.data, room / 2);
  const described: ValueRecord = { code: error.code, message: message.value, ...(data && { data: data.value }) };
  const cut = message.cut || data?.cut;
  return { error: described, note: noteOf(adviceOn(error, policy), cut && 'The error was cut to fit.') };
}

function adviceOn(error: TellwireError, { readOnly, atMost }: Policy): string | undefined {
  if (error instanceof ConnectionError) {
    return error.reason === 'closed'
      ? `The next call connects again. ${UNCERTAIN}`
      : 'The next call tries to connect again. If that fails too, tell the user.';
  }
  if (error.code === ErrorCode.unknownTerm) return 'look_up shows the terms that there are.';
  if (error.data?.store === 'unconfirmed') return UNCERTAIN;
  if (error.code === ErrorCode.wrongShape && error.message.includes('writes a file'))
    return readOnly ? 'The user allows only reading.' : WRITING_FILES;
  if (error.code !== ErrorCode.conditionFailed || error.data?.count === undefined) return undefined;
  if (readOnly) return 'Nothing was changed: the user allows only reading.';
  const remedy = 'Narrow the target, or ask them to raise --at-most.';
  return `Nothing was changed. The user allows ${atMost} objects a call. ${remedy}`;
}

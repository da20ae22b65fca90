import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Stream } from '../scripting/streams.js';
import { ErrorCode, messageOf, pastLimit, TellwireError, wrongShape } from '../values/errors.js';
import { nestsDeeperThan } from '../values/nesting.js';
import { looseSpelling } from '../values/terms.js';
import type { Value, ValueRecord } from '../values/value.js';
import { sendContent } from './content.js';
import { errorReply } from './envelope.js';
import type { Site } from './site.js';

const NOT_TEXT = new Set(['$preview', '$atMost']);
const STATUSES = new Map<number, number>([
  [ErrorCode.notAllowed, 403],
  [ErrorCode.noSuchObject, 404],
  [ErrorCode.noSuchIndex, 404],
  [ErrorCode.conditionFailed, 409],
  [ErrorCode.failed, 500],
]);

/** A command's parameters from the query. One that begins with a bracket is JSON, and any other is text. */
export function parametersIn(
  { service }: Site,
  { url = '' }: IncomingMessage,
  method: string,
  excluded: readonly string[],
): ValueRecord {
  const parameters = new Map<string, Value>();
  const terms = service.dictionary.commands.named(method)?.parameters;
  for (const [label, text] of new URLSearchParams(/\?.*/.exec(url)?.[0])) {
    const name = terms?.find(label)?.name ?? label;
    if (parameters.has(name)) throw wrongShape(`The parameter "${name}" is given twice.`);
    if (excluded.includes(looseSpelling(name)))
      throw new TellwireError(ErrorCode.unknownParameter, `/${method} takes no "${name}": the content is the body.`);
    parameters.set(
      name,
      /^\s*[[{"]/.test(text) || NOT_TEXT.has(name) ? jsonIn(name, text, service.limits.nesting) : text,
    );
  }
  return Object.fromEntries(parameters);
}

/** Sends one command in a session of its own, and gives its result as JSON. It ends if the client goes away. */
export async function sendCommand(
  { service, metrics }: Site,
  response: ServerResponse,
  readOnly: boolean,
  [method, parameters]: readonly [string, ValueRecord],
  content: Omit<Stream, 'signal'>,
): Promise<string> {
  const gone = new AbortController();
  if (response.destroyed) gone.abort();
  response.once('close', () => gone.abort());
  const session = service.connect({ readOnly, backlog: () => undefined, stream: { ...content, signal: gone.signal } });
  const timing = metrics.beginRequest();
  let code: number | undefined;
  try {
    return await session.request(method, parameters);
  } catch (error) {
    if (error instanceof TellwireError) ({ code } = error);
    throw error;
  } finally {
    session.close();
    metrics.endRequest(method, timing, code);
  }
}

/** Answers with the error as JSON-RPC words it. Any that is not for clients goes on to the server's own handling. */
export function sendError(response: ServerResponse, error: unknown, status?: number): void {
  if (response.destroyed) return;
  if (!(error instanceof TellwireError)) throw error;
  sendContent(response, 'application/json', errorReply(null, error), status ?? STATUSES.get(error.code) ?? 400);
}

function jsonIn(name: string, text: string, nesting: number): Value {
  let value: Value;
  try {
    value = JSON.parse(text) as Value;
  } catch (error) {
    throw new TellwireError(ErrorCode.notJson, `The parameter "${name}" is not JSON: ${messageOf(error)}.`);
  }
  if (nestsDeeperThan(nesting, [value])) throw pastLimit(`"${name}" passes the nesting limit of ${nesting} levels.`);
  return value;
}

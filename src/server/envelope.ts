import { ErrorCode, TellwireError } from '../values/errors.js';
import { isObject, type Value } from '../values/value.js';

export type Id = string | number | null;

export type Request = {
  readonly method: string;
  readonly params?: Value;
  /** Absent in a notification. */
  readonly id?: Id;
};

export function isRequest(message: Value): message is Request {
  return flawOf(message) === undefined;
}

/** The reply to what is not a request. It gets one even without an id, as JSON-RPC says. */
export function notRequestReply(message: Value): string {
  const id = isObject(message) && isId(message.id) ? message.id : null;
  return errorReply(id, new TellwireError(ErrorCode.notRequest, `This is not a JSON-RPC request: ${flawOf(message)}.`));
}

export function resultReply(id: Id, result: string): string {
  return `{"jsonrpc":"2.0","id":${typeof id === 'number' ? id : JSON.stringify(id)},"result":${result}}`;
}

export function errorReply(id: Id, error: TellwireError): string {
  return JSON.stringify({ jsonrpc: '2.0', id, error });
}

export function notification(method: string, params: string): string {
  return `{"jsonrpc":"2.0","method":${JSON.stringify(method)},"params":${params}}`;
}

function flawOf(message: Value): string | undefined {
  if (!isObject(message)) return 'it must be an object, or an array of one or more objects';
  if (message.jsonrpc !== '2.0') return '"jsonrpc" must be "2.0"';
  if (typeof message.method !== 'string') return '"method" must be a string';
  if (message.id !== undefined && !isId(message.id)) return '"id" must be a string, a number or null';
  return undefined;
}

function isId(id: Value | undefined): id is Id {
  return typeof id === 'string' || Number.isFinite(id) || id === null;
}

import type { Command, Dictionary } from '../dictionary/dictionary.js';
import { ErrorCode, misspelt, TellwireError, wrongShape } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import { isObject, type Value } from '../values/value.js';
import { NO_OPTIONS, readOption, type Options } from './options.js';
import type { Stream } from './streams.js';

/** Parameters under the dictionary's own names, as they were sent. */
export type Arguments = Readonly<Record<string, Value | undefined>>;

export interface Request {
  readonly command: Command;
  readonly args: Arguments;
  readonly options: Options;
  readonly stream?: Stream;
}

export function readRequest(dictionary: Dictionary, method: string, params: Value | undefined): Request {
  const command = dictionary.commands.find(method);
  if (!command) {
    const message = `${dictionary.name} has no command ${briefValue(method)}.`;
    throw misspelt(ErrorCode.noSuchCommand, message, dictionary.commands.suggest(method));
  }
  const given = params === undefined || params === null || (Array.isArray(params) && params.length === 0) ? {} : params;
  if (!isObject(given)) throw wrongShape('"params" must be an object: parameters go by name.');
  const args = Object.create(NO_ARGUMENTS) as Record<string, Value>;
  let options = NO_OPTIONS;
  for (const label in given) {
    const value = given[label];
    if (value === undefined) continue;
    if (label.startsWith('$')) options = readOption(options, label, value);
    else {
      const name = parameterName(command, label);
      if (name in args) throw wrongShape(`The parameter "${name}" is given twice.`);
      args[name] = value;
    }
  }
  return { command, args, options };
}

/** A parameter may be called `constructor`, so arguments inherit nothing. */
const NO_ARGUMENTS = Object.create(null) as object;

function parameterName({ name, parameters }: Command, label: string): string {
  const parameter = parameters.find(label);
  if (parameter) return parameter.name;
  throw misspelt(
    ErrorCode.unknownParameter,
    `"${name}" has no parameter ${briefValue(label)}.`,
    parameters.suggest(label),
  );
}

export function checkRequired({ command, args }: Request): void {
  for (const { name, optional } of command.parameters.all) {
    if (optional || args[name] !== undefined) continue;
    throw new TellwireError(ErrorCode.missingParameter, `"${command.name}" needs the parameter "${name}".`);
  }
}

/** An optional parameter that counts something. */
export function countIn(value: Value | undefined, name: string): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
  throw wrongShape(`"${name}" must be a whole number, 0 or more; not ${briefValue(value)}.`);
}

/** What tells a request from another with the same `$once` key. */
export function identityOf({ command, args, options, stream }: Request): Value {
  if (options.$once === undefined) return null;
  return [command.name, { ...args }, { ...options }, ...(stream?.upload ? [stream.upload.digest] : [])] as Value;
}

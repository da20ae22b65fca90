import type { Dictionary } from '../../dictionary/dictionary.js';
import { ANY } from '../../values/types.js';
import type { Value } from '../../values/value.js';
import { send } from '../application/events.js';
import { fromWire } from '../application/from-wire.js';
import { holderOf, isApplication } from '../application/specifiers.js';
import { toWire } from '../application/to-wire.js';
import type { Execution } from '../runtime/execution.js';
import { NOTHING, Specifier, type Datum } from '../values/datum.js';
import { paramsOf, type Invocation } from './invocation.js';

/** One of the dictionary's commands. */
export async function performCommand(invocation: Invocation, run: Execution): Promise<Datum> {
  const { name, direct, it } = invocation;
  const { dictionary } = run.host;
  const command = dictionary.commands.named(name);
  const params = paramsOf(invocation, run);
  const takesTarget = command?.parameters.named('target') !== undefined;
  // `activate application "X"` names the application only to say where the command goes.
  if (!takesTarget && direct instanceof Specifier && isApplication(direct)) delete params.target;
  const isTold = it instanceof Specifier ? !isApplication(it) : Array.isArray(it);
  if (name === 'make') placeMaking(params, invocation.labelled.get('at') ?? (isTold ? it : null), dictionary);
  else if (isTold && takesTarget && direct === undefined) params.target = toWire(it, run);
  const result = await send(name, params, run);
  return result === null && !command?.result ? NOTHING : fromWire(result, command?.result ?? ANY, run);
}

/** `at` is the parameter of `make`, or else the target of `tell`. */
function placeMaking(params: Record<string, Value>, at: Datum, dictionary: Dictionary): void {
  const className = typeof params.new === 'string' ? params.new : '';
  const member = dictionary.classes.find(className);
  if (at instanceof Specifier) params.at = holderOf(member, at, dictionary).json;
}

import { ErrorCode, pastLimit, TellwireError } from '../../values/errors.js';
import { ANY } from '../../values/types.js';
import { fetch, send } from '../application/events.js';
import { fromWire } from '../application/from-wire.js';
import { containerIn } from '../application/parts.js';
import { applicationIn, isObjects } from '../application/specifiers.js';
import { after, type Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import { handlerIn } from '../runtime/handler.js';
import { Walk } from '../values/bounds.js';
import { asText } from '../values/coerce.js';
import { NOTHING, ScriptObject, Specifier, type Datum } from '../values/datum.js';
import { countElements } from '../values/elements.js';
import { notUnderstood } from '../values/failures.js';
import { brief, print } from '../values/print.js';
import { baseOf } from '../values/properties.js';
import { subjectOf, type Invocation } from './invocation.js';

export function count(invocation: Invocation, run: Execution): Eventually<Datum> {
  const each = invocation.labelled.get('each');
  const subject = subjectOf(invocation);
  const target = subject === undefined ? applicationIn(run.host.dictionary) : containerIn(subject, run);
  return countIn(target, each === undefined ? undefined : asText(each, run), run);
}

function countIn(target: Datum, each: string | undefined, run: Execution): Eventually<Datum> {
  if (!(target instanceof Specifier)) return countLocally(target, each ?? 'item', run);
  if (!isObjects(target) && !target.expected.passage) {
    return after(fetch(target, run), (value) =>
      value instanceof Specifier && value !== target
        ? countIn(value, each, run)
        : countLocally(value ?? '', each ?? 'item', run),
    );
  }
  const params = { target: target.json, ...(each !== undefined && each !== 'item' && { each }) };
  return send('count', params, run).then((total) => fromWire(total, ANY, run));
}

function countLocally(target: Datum, className: string, run: Execution): Eventually<Datum> {
  const container = target instanceof ScriptObject ? (baseOf(target) ?? target) : target;
  return after(run.prepare(container, className), () => {
    const total = countElements(container, className, run);
    if (total === undefined && container === null) throw notUnderstood(container, 'count');
    return total ?? 0;
  });
}

/** The errors that mean "no" are caught around the whole command, because finding its parameter may raise them. */
export function exists(invocation: Invocation, run: Execution): Eventually<Datum> {
  const subject = subjectOf(invocation);
  const target = subject === undefined ? true : containerIn(subject, run);
  if (!(target instanceof Specifier)) return target !== null;
  return send('exists', { target: target.json }, run).then((found) => found === true);
}

export async function log({ direct }: Invocation, run: Execution): Promise<Datum> {
  await run.host.notify('log', { text: direct === undefined ? '' : printed(direct, false, run) });
  return NOTHING;
}

/** A value as `osascript` prints it. */
export function printed(value: Datum, source: boolean, run: Execution): string {
  const { dictionary, names, limits } = run.host;
  const walk = new Walk(run);
  const text = print(value, {
    source,
    room: limits.resultBytes,
    application: names[0] ?? dictionary.name,
    visit: (depth) => walk.step(depth),
    spelling: {
      singular: (name) => name,
      plural: (name) => dictionary.classes.named(name)?.plural ?? `${name}s`,
      property: (name) => name,
    },
  });
  if (text.length > limits.resultBytes)
    throw pastLimit(`A printed value can have at most ${limits.resultBytes} bytes.`);
  return text;
}

/** `run`. The application is running already. */
export function runObject({ direct, it }: Invocation, run: Execution): Eventually<Datum> {
  if (it instanceof ScriptObject && Array.isArray(direct)) return runHandlerOf(it, direct, run);
  const target = containerIn(direct ?? it, run);
  if (target instanceof Specifier) return NOTHING;
  if (target instanceof ScriptObject) return runHandlerOf(target, [], run);
  throw new TellwireError(ErrorCode.notHandled, `Can't run ${brief(target)}, which is not a script.`);
}

export function runHandlerOf(script: ScriptObject, args: Datum[], run: Execution): Eventually<Datum> {
  const handler = handlerIn(script, 'run');
  // Every script inherits from the outermost, and must not start that again.
  if (!handler || (handler.owner !== script && !handler.owner.enclosing)) return NOTHING;
  return handler.call(script, { positional: [], direct: args }, run);
}

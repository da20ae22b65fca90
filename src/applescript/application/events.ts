import { isRootedAtCandidate } from '../../specifiers/syntax.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import { LONGEST_TIMER } from '../../values/longest-timer.js';
import { unionOf } from '../../values/types.js';
import type { Value, ValueRecord } from '../../values/value.js';
import { after, inTurn, type Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import { followed } from '../values/bounds.js';
import { Specifier, type Datum } from '../values/datum.js';
import { brief } from '../values/print.js';
import { fromWire } from './from-wire.js';
import { toWire } from './to-wire.js';

/** Sends a command under the `considering`, `ignoring` and `with timeout` statements now in force. */
export function send(method: string, params: ValueRecord, run: Execution): Promise<Value> {
  const { considering, ignoring } = run.attributes;
  const options = {
    ...(considering.length > 0 && { $considering: considering }),
    ...(ignoring.length > 0 && { $ignoring: ignoring }),
  };
  run.work(50);
  const reply = run.host.send(method, considering.length + ignoring.length > 0 ? { ...params, ...options } : params);
  return run.timeout === undefined ? reply : within(run.timeout, reply);
}

/** As on a Mac, the command goes on although the script has stopped waiting. */
function within(seconds: number, reply: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new TellwireError(ErrorCode.timedOut, 'AppleEvent timed out.'));
    const timer = setTimeout(giveUp, Math.min(seconds * 1000, LONGEST_TIMER));
    void reply.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export function isInTest(value: Datum): boolean {
  return value instanceof Specifier && !('$location' in value.json) && isRootedAtCandidate(value.json);
}

export function fetch(specifier: Specifier, run: Execution): Eventually<Datum> {
  const { json, expected, state } = specifier;
  if (state === 'final') return specifier;
  if (isInTest(specifier)) {
    const message = `Can't get ${brief(specifier)}. In a filter it can only be compared.`;
    throw new TellwireError(ErrorCode.noSuchObject, message);
  }
  return send('get', { target: json }, run).then((value) => fromWire(value, expected.type, run));
}

/** Gets a value that the application cannot look into, and takes a part of it: of each, for a plural. */
export function fetchAndMap(specifier: Specifier, pick: (value: Datum) => Datum, run: Execution): Eventually<Datum> {
  const map = (value: Datum, plurals: number): Eventually<Datum> => {
    if (plurals > 0 && Array.isArray(value)) return inTurn(value, (item) => map(item, plurals - 1));
    if (value === null && specifier.expected.plurals > 0) return null;
    return after(run.tick(), () => pick(value));
  };
  return after(fetch(specifier, run), (value) => map(value, specifier.expected.plurals));
}

export function fetchEach(specifiers: readonly Specifier[], run: Execution): Promise<Datum> {
  const type = unionOf(specifiers.map(({ expected }) => expected.type));
  return send('get', { target: specifiers.map(({ json }) => json) }, run).then((value) => fromWire(value, type, run));
}

/** AppleScript's implicit `get`. */
export function settled(value: Datum, run: Execution): Eventually<Datum> {
  return value instanceof Specifier && value.state === 'pending' ? fetch(value, run) : value;
}

/** What a value comes to once every reference is followed, the application's too. */
export function resolved(value: Datum, run: Execution): Eventually<Datum> {
  const reached = followed(value);
  return reached instanceof Specifier ? fetch(reached, run) : reached;
}

export async function store(target: Specifier | readonly Specifier[], value: Datum, run: Execution): Promise<void> {
  const json = target instanceof Specifier ? target.json : target.map((each) => each.json);
  await send('set', { target: json, to: toWire(value, run) }, run);
}

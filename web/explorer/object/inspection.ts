import { messageOf } from '../../../src/values/errors.js';
import type { Value, ValueRecord } from '../../../src/values/value.js';
import { classOf, type Target } from '../../model/targets.js';
import { knownClass, fieldsOf } from '../classes.js';
import type { Source } from '../objects.js';

export interface Inspection {
  /** With its real class. */
  readonly target: Target;
  readonly record: ValueRecord;
  /** Why a property could not be read, by its name. */
  readonly faults: Readonly<Record<string, string>>;
}

export async function inspect(source: Source, wanted: Target): Promise<Inspection> {
  const target = await source.send<Target>('get', { target: wanted });
  const readable = fieldsOf(knownClass(source.lexicon, classOf(target))).filter(({ access }) => access !== 'w');
  const properties = ['container', ...readable.map(({ name }) => name)];
  try {
    return { target, record: await source.send<ValueRecord>('get', { target, properties }), faults: {} };
  } catch {
    return inspectSingly(source, target, properties);
  }
}

/** One property that the application's code fails to compute should not hide the others. */
async function inspectSingly(source: Source, target: Target, properties: readonly string[]): Promise<Inspection> {
  const values: [string, Value][] = [];
  const faults: [string, string][] = [];
  await source.send('get', { target });
  const readings = properties.map((name) =>
    source.send('get', { target: { $property: name, of: target } }).then(
      (value) => values.push([name, value]),
      (error) => faults.push([name, messageOf(error)]),
    ),
  );
  await Promise.all(readings);
  return { target, record: Object.fromEntries(values), faults: Object.fromEntries(faults) };
}

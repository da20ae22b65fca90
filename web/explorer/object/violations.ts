import { TellwireError } from 'tellwire/client';
import { messageOf } from '../../../src/values/errors.js';
import { printValue } from '../../../src/values/print.js';
import { classOf, keyOf, type Target } from '../../model/targets.js';
import type { Names } from '../objects.js';

interface Violation {
  readonly object: Target;
  readonly property: string | null;
  readonly message: string;
}

export function violationsIn(error: unknown): readonly Violation[] {
  const violations: unknown = error instanceof TellwireError ? error.data?.violations : undefined;
  return Array.isArray(violations) ? (violations as Violation[]) : [];
}

/** A sentence for each broken rule, or else the error's own. Those about `field` are worded to stand beside it. */
export function problemsIn(error: unknown, field?: { object: Target; property: string }): string[] {
  const isOwn = ({ object, property }: Violation): boolean =>
    property === field?.property && keyOf(object) === keyOf(field.object);
  const problems = violationsIn(error).map((violation) =>
    isOwn(violation) ? besideField(violation) : violation.message,
  );
  return problems.length > 0 ? problems : [messageOf(error)];
}

/** The label says which property is meant, and an object that was refused has an id that nobody will see again. */
export function besideField({ object, property, message }: Violation): string {
  const subject = `“${property}” of ${printValue(object)} `;
  return message.startsWith(subject) ? `It ${message.slice(subject.length)}` : message;
}

/** The server tells an object by its id, and people by its name. */
export function withName({ object, message }: Violation, names: Names): string {
  const name = names[keyOf(object)];
  return name === undefined ? message : message.replace(printValue(object), () => `${classOf(object)} “${name}”`);
}

import { printValue } from '../../src/values/print.js';
import { classOf, type Target } from './targets.js';

/** One change of a step or a preview, as the wire has it. */
export type Change = {
  readonly kind: 'made' | 'set' | 'moved' | 'deleted' | 'linked' | 'unlinked';
  readonly object: Target;
  readonly properties?: readonly string[];
  readonly container?: Target;
};

const VERBS: Readonly<Record<Change['kind'], string>> = {
  made: 'Made',
  set: 'Set',
  moved: 'Moved',
  deleted: 'Deleted',
  linked: 'Added',
  unlinked: 'Removed',
};

/** `Set name, priority of task id "3"`. An object whose name is known goes by it. */
export function describeChange(change: Change, nameOf?: (subject: Target) => string | undefined): string {
  const { kind, object, properties, container } = change;
  const label = (subject: Target): string => {
    const name = nameOf?.(subject);
    return name ? `${classOf(subject)} “${name}”` : printValue(subject);
  };
  // The modification date changes with all the others.
  const told = properties?.filter((name) => name !== 'modification date' || properties.length === 1);
  const what = told ? `${told.join(', ')} of ${label(object)}` : label(object);
  const where = container ? ` ${kind === 'linked' ? 'to' : 'from'} ${label(container)}` : '';
  return `${VERBS[kind]} ${what}${where}`;
}

import { printValue } from '../../src/values/print.js';
import type { Reference } from '../../src/values/value.js';

/** An object, or the application. */
export type Subject = Reference | { readonly $application: true };

/** One change of a step or a preview, as the wire has it. */
export type Change = {
  readonly kind: 'made' | 'set' | 'moved' | 'deleted' | 'linked' | 'unlinked';
  readonly object: Subject;
  readonly properties?: readonly string[];
  readonly container?: Subject;
};

const VERBS: Readonly<Record<Change['kind'], string>> = {
  made: 'Made',
  set: 'Set',
  moved: 'Moved',
  deleted: 'Deleted',
  linked: 'Added',
  unlinked: 'Removed',
};

export function classOf(subject: Subject): string {
  return '$element' in subject ? subject.$element : 'application';
}

/** No two objects share one. */
export function keyOf(subject: Subject): string {
  return printValue(subject);
}

/** `Set name, priority of task id "3"`. An object whose name is known goes by it. */
export function describeChange(change: Change, nameOf?: (subject: Subject) => string | undefined): string {
  const { kind, object, properties, container } = change;
  const label = (subject: Subject): string => {
    const name = nameOf?.(subject);
    return name ? `${classOf(subject)} “${name}”` : printValue(subject);
  };
  // The modification date changes with all the others.
  const told = properties?.filter((name) => name !== 'modification date' || properties.length === 1);
  const what = told ? `${told.join(', ')} of ${label(object)}` : label(object);
  const where = container ? ` ${kind === 'linked' ? 'to' : 'from'} ${label(container)}` : '';
  return `${VERBS[kind]} ${what}${where}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

/**
 * The links that a step made and removed, less those that went with a deleted object. Of several changes to one link,
 * which may be told from either side, only a first removal and a last addition matter.
 */
export function netLinks(changes: readonly Change[]): Change[] {
  const deleted = new Set(changes.filter(({ kind }) => kind === 'deleted').map(({ object }) => keyOf(object)));
  const links = new Map<string, Change[]>();
  for (const change of changes) {
    const ends = change.container ? [keyOf(change.object), keyOf(change.container)].sort() : [];
    if (ends.length === 0 || ends.some((end) => deleted.has(end))) continue;
    links.set(ends.join(), [...(links.get(ends.join()) ?? []), change]);
  }
  return [...links.values()].flatMap((history) => [
    ...history.slice(0, 1).filter(({ kind }) => kind === 'unlinked'),
    ...history.slice(-1).filter(({ kind }) => kind === 'linked'),
  ]);
}

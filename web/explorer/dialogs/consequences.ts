import type { Change } from '../../model/changes.js';
import { classOf, keyOf, type Target } from '../../model/targets.js';
import { counted } from '../../model/wording.js';
import { knownClass } from '../classes.js';
import { objectsIn, type Selection } from '../collection/selection.js';
import { violationsIn, withName } from '../object/violations.js';
import { examplesOf, namesOf, type Source } from '../objects.js';

/** What would befall the objects of one class. */
export interface Consequence {
  readonly isLoss: boolean;
  /** Such as `3 tasks will be deleted with it`. */
  readonly sentence: string;
  readonly examples: string;
}

/** Either what a deletion would do to other objects, or the rules that forbid it. */
export interface Prospect {
  readonly consequences?: readonly Consequence[];
  readonly obstacles?: readonly string[];
}

/** Tries a deletion, and takes it back. */
export async function prospectOfDeleting(source: Source, target: Selection): Promise<Prospect> {
  try {
    const { changes } = await source.send<{ changes: Change[] }>('delete', { target, $preview: true });
    return { consequences: await consequencesOf(source, await objectsIn(source, target), changes) };
  } catch (error) {
    const violations = violationsIn(error);
    if (violations.length === 0) throw error;
    const names = await namesOf(
      source,
      violations.map(({ object }) => object),
    );
    return { obstacles: violations.map((violation) => withName(violation, names)) };
  }
}

function consequencesOf(
  source: Source,
  targets: readonly Target[],
  changes: readonly Change[],
): Promise<Consequence[]> {
  const deleted = new Set(changes.filter(({ kind }) => kind === 'deleted').map(({ object }) => keyOf(object)));
  const touched = new Map(changes.map(({ object }) => [keyOf(object), object]));
  for (const target of targets) touched.delete(keyOf(target));
  const groups = (isLoss: boolean, fate: string): Promise<Consequence>[] =>
    byClass([...touched.values()].filter((object) => deleted.has(keyOf(object)) === isLoss)).map(
      async ([className, objects]) => {
        const { name, plural } = knownClass(source.lexicon, className);
        const sentence = `${counted(objects.length, name, plural)} will ${fate}`;
        return { isLoss, sentence, examples: await examplesOf(source, objects) };
      },
    );
  const loss = `be deleted with ${targets.length === 1 ? 'it' : 'them'}`;
  return Promise.all([...groups(true, loss), ...groups(false, 'stay, but change')]);
}

function byClass(objects: readonly Target[]): [string, Target[]][] {
  return [...new Set(objects.map(classOf))].map((name) => [name, objects.filter((object) => classOf(object) === name)]);
}

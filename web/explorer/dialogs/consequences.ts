import type { Reference } from '../../../src/values/value.js';
import type { Change } from '../../model/changes.js';
import { classOf, keyOf, type Target } from '../../model/targets.js';
import { counted, numeral } from '../../model/wording.js';
import { knownClass } from '../classes.js';
import { nameIn, namesOf, type Source } from '../objects.js';

/** What would befall the objects of one class. */
export interface Consequence {
  readonly isLoss: boolean;
  /** Such as `3 tasks will be deleted with it`. */
  readonly sentence: string;
  readonly examples: string;
}

const MOST_EXAMPLES = 6;

/** Tries a deletion, and tells what it would do to other objects. It rejects if a rule forbids it. */
export async function consequencesOfDeleting(source: Source, target: Reference): Promise<Consequence[]> {
  const { changes } = await source.send<{ changes: Change[] }>('delete', { target, $preview: true });
  const deleted = changes.filter(({ kind }) => kind === 'deleted').map(({ object }) => object);
  const gone = new Set([target, ...deleted].map(keyOf));
  const changed = new Map(changes.map(({ object }) => [keyOf(object), object]));
  const groups = [
    ...byClass(deleted.filter((object) => keyOf(object) !== keyOf(target))).map((objects) => ({
      objects,
      isLoss: true,
    })),
    ...byClass([...changed.values()].filter((object) => !gone.has(keyOf(object)))).map((objects) => ({
      objects,
      isLoss: false,
    })),
  ];
  return Promise.all(groups.map(({ objects, isLoss }) => describe(source, objects, isLoss)));
}

function byClass(objects: readonly Target[]): Target[][] {
  const classes = new Set(objects.map(classOf));
  return [...classes].map((name) => objects.filter((object) => classOf(object) === name));
}

async function describe(source: Source, objects: readonly Target[], isLoss: boolean): Promise<Consequence> {
  const shown = objects.slice(0, MOST_EXAMPLES);
  const names = await namesOf(source, shown);
  const rest = objects.length - shown.length;
  const { name, plural } = knownClass(source.lexicon, objects.map(classOf)[0] ?? '');
  const subject = counted(objects.length, name, plural);
  return {
    isLoss,
    sentence: `${subject} will ${isLoss ? 'be deleted with it' : 'stay, but change'}`,
    examples: shown.map((object) => nameIn(names, object)).join(', ') + (rest > 0 ? ` and ${numeral(rest)} more` : ''),
  };
}

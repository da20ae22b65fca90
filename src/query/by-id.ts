import type { Class, Property } from '../dictionary/dictionary.js';
import { addTo, batchesOf } from '../store/batches.js';
import { serialFromId, serialOf, type Key } from '../store/keys.js';
import { findKey, findKeys } from '../store/objects.js';
import { isObject, type Value } from '../values/value.js';
import type { Query } from './query.js';

/** One property of one object. */
export interface ObjectProperty {
  readonly object: Key;
  readonly owner: Class;
  readonly property: Property;
}

export function isAmong({ layout }: Query, key: Key, classes: readonly Class[]): boolean {
  const found = layout.classOf(key);
  return found !== undefined && classes.includes(found);
}

export async function findById(query: Query, classes: readonly Class[], id: string | number): Promise<Key | undefined> {
  const serial = serialFromId(id);
  const key = serial && (await findKey(query.reader, query.layout.kindsOf(classes).family, serial));
  return key && isAmong(query, key, classes) ? key : undefined;
}

/**
 * Looks up together those of `items` that are plain references. Anything else, and a reference to nothing,
 * gives undefined, and is left to the general way, which knows what to say about it.
 */
export async function findReferences(query: Query, items: readonly Value[]): Promise<(Key | undefined)[]> {
  const references = items.map((item) => readReference(query, item));
  const serials = new Map<number, number[]>();
  for (const each of references) if (each) addTo(serials, query.layout.kindsOf(each.classes).family, each.serial);
  const keys = new Map<number, Key>();
  for (const [family, wanted] of serials) {
    for (const batch of batchesOf(wanted))
      for (const key of await findKeys(query.reader, family, batch)) keys.set(serialOf(key), key);
  }
  return references.map((each) => {
    const key = each && keys.get(each.serial);
    return each && key !== undefined && isAmong(query, key, each.classes) ? key : undefined;
  });
}

/** The same for those of `items` that are a property of a plain reference, as `name of task id "3"` is. */
export async function findObjectProperties(
  query: Query,
  items: readonly Value[],
): Promise<(ObjectProperty | undefined)[]> {
  const written = items.map(readPropertySpecifier);
  const references = written.map((each) => each?.of ?? null);
  return (await findReferences(query, references)).map((object, n) => {
    if (object === undefined) return undefined;
    const owner = query.layout.visibleClassOf(object);
    const property = owner.properties.find(written[n]?.name ?? '');
    return property && { object, owner, property };
  });
}

/** Whether `findReferences` would find the object, if there were one. */
export function isPlainReference(query: Query, item: Value): boolean {
  return readReference(query, item) !== undefined;
}

function readPropertySpecifier(item: Value): { name: string; of: Value | undefined } | undefined {
  if (!isObject(item) || typeof item.$property !== 'string' || Object.keys(item).length !== 2) return undefined;
  return { name: item.$property, of: item.of };
}

export function readReference(
  { layout }: Pick<Query, 'layout'>,
  item: Value | undefined,
): { classes: readonly Class[]; serial: number } | undefined {
  if (!isObject(item) || typeof item.$element !== 'string' || Object.keys(item).length !== 2) return undefined;
  const classes = layout.dictionary.classes.find(item.$element)?.kinds;
  const serial = typeof item.id === 'string' || typeof item.id === 'number' ? serialFromId(item.id) : undefined;
  return classes && serial ? { classes, serial } : undefined;
}

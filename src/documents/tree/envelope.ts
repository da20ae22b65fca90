import { z } from 'zod';
import { briefValue } from '../../values/print.js';
import { isObject, type Value, type ValueRecord } from '../../values/value.js';
import { isTreeReference } from './references.js';
import { damaged, ownedBy, Unreadable, type Tree, type TreeObject } from './tree.js';

/** What every file of ours says that it is. */
export const FORMAT_NAME = 'Tellwire';
/** Raise it for any change that an earlier release would misread, and go on reading every earlier one. */
export const FORMAT_VERSION = 1;
const DEEPEST_VALUE = 1000;

const term = z.object({ name: z.string(), code: z.string() });
const reference = z.object({ $element: z.string(), id: z.union([z.string(), z.int()]), store: z.string().optional() });
const properties = z.custom((value) => isObject(value) && Object.values(value).every((each) => isSound(each, 0)), {
  error: 'Invalid input: expected a record of well-formed values',
});
const OBJECT = z.object({
  class: z.string(),
  id: z.string(),
  properties,
  elements: z.array(z.union([z.string(), reference])),
});
const TREE = z.object({
  application: z.string(),
  store: z.string(),
  classes: z.array(term.extend({ properties: z.array(term.extend({ enumerators: z.array(term).optional() })) })),
  tops: z.array(z.string()),
  objects: z.array(OBJECT),
});

/** A tree as the one value that a JSON file or a property list holds. */
export function enclose(tree: Tree): ValueRecord {
  return { format: FORMAT_NAME, version: FORMAT_VERSION, ...(tree as unknown as ValueRecord) };
}

export function isEnvelope(value: unknown): value is ValueRecord {
  return isObject(value) && value.format === FORMAT_NAME;
}

/** Throws `Unreadable` unless the value is a sound tree, in a version that is known. */
export function treeIn(value: unknown): Tree {
  if (!isEnvelope(value)) throw new Unreadable('It is not a Tellwire document.');
  checkVersion(value.version);
  if (value.parts !== undefined)
    throw new Unreadable('It is only the index of a package, without its long values. Open the folder that it is in.');
  const tree = parsed(TREE, value) as Tree;
  checkOwnership(tree);
  return tree;
}

/** The same for one of a tree's objects. */
export function objectIn(value: unknown): TreeObject {
  return parsed(OBJECT, value) as TreeObject;
}

function parsed(shape: z.ZodType, value: unknown): unknown {
  const { data, error } = shape.safeParse(value);
  const [issue] = error?.issues ?? [];
  if (issue) throw damaged(`at ${z.core.toDotPath(issue.path)}, ${issue.message.replace(/^Invalid input: /, '')}`);
  return data;
}

export function checkVersion(version: Value | undefined): void {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw damaged(`its version is ${briefValue(version ?? null)}`);
  if (version <= FORMAT_VERSION) return;
  const versions = `It has format version ${version}, and this one reads up to ${FORMAT_VERSION}`;
  throw new Unreadable(`It was written by a newer Tellwire. ${versions}.`);
}

function isSound(value: Value, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'number' || Number.isFinite(value);
  if (isTreeReference(value)) return reference.safeParse(value).success;
  return depth < DEEPEST_VALUE && Object.values(value).every((each) => isSound(each, depth + 1));
}

/** Each object is a top or has one owner, and none is shown twice in a container. */
function checkOwnership({ tops, objects, store }: Tree): void {
  const unplaced = new Map(objects.map((object) => [object.id, object]));
  if (unplaced.size < objects.length) throw damaged('two objects have one id');
  const queue = [...tops];
  for (const id of queue) {
    const object = unplaced.get(id);
    if (!object) throw damaged(`the object with the id ${briefValue(id)} is missing, or has two owners`);
    unplaced.delete(id);
    if (object.elements.length === 0) continue;
    for (const member of ownedBy(object)) queue.push(member);
    const shown = object.elements.map((each) =>
      typeof each === 'string' ? `${store} ${each}` : `${each.store ?? store} ${each.id}`,
    );
    if (new Set(shown).add(`${store} ${id}`).size <= shown.length)
      throw damaged(`the object with the id ${briefValue(id)} shows itself, or an element twice`);
  }
  for (const id of unplaced.keys()) throw damaged(`the object with the id ${briefValue(id)} has no owner`);
}

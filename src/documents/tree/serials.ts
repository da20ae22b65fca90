import type { Editor } from '../../model/editor.js';
import { readStoreId } from '../../model/store-id.js';
import { serialFromId } from '../../store/keys.js';
import { findByIds } from './references.js';
import type { Tree } from './tree.js';

/** The serial number that each of a tree's objects gets, by its id there. */
export type Serials = ReadonlyMap<string, number>;

export function serialsFrom(first: number, { objects }: Tree): Map<string, number> {
  return new Map(objects.map(({ id }, n) => [id, first + n]));
}

/** The ids that the tree's objects have in it, of those that this store has given. */
export async function serialsIn(editor: Editor, tree: Tree): Promise<Map<string, number>> {
  if (tree.store !== (await readStoreId(editor.reader))) return new Map();
  // A store that has been restored from a backup has not yet reached the newest ids in its own files.
  const next = editor.step.writer.takeSerials(0);
  const serials = tree.objects.map(({ id }) => [id, serialFromId(id) ?? next] as const);
  return new Map(serials.filter(([, serial]) => serial < next));
}

/** Those of the serial numbers that no object has. */
export async function unused(editor: Editor, serials: Serials): Promise<Map<string, number>> {
  const taken = await findByIds(editor, [...serials.values()].map(String));
  return new Map([...serials].filter(([, serial]) => !taken.has(String(serial))));
}

/** Takes a run of new serial numbers for a tree, and gives the first. None is an id that another store gave in it. */
export function takeSerialsFor({ step: { writer } }: Editor, { objects }: Tree): number {
  const next = writer.takeSerials(0);
  let first = next;
  for (const serial of Float64Array.from(objects, ({ id }) => serialFromId(id) ?? 0).sort())
    if (serial >= first && serial < first + objects.length) first = serial + 1;
  writer.takeSerials(first - next + objects.length);
  return first;
}

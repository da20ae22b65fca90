import type { Class } from '../../dictionary/dictionary.js';
import { ownersOf } from '../../query/properties.js';
import type { Query } from '../../query/query.js';
import { batchesOf } from '../../store/batches.js';
import { KeySet } from '../../store/key-set.js';
import type { Key } from '../../store/keys.js';
import type { Layout } from '../../store/layout.js';
import { documentClassOf, isDocument } from './records.js';

/** Where a dictionary lets objects be in documents. */
interface Reach {
  /** The classes of documents, and of all that one can own at any depth. */
  readonly classes: ReadonlySet<Class | undefined>;
  /** Whether a document can be in a document. */
  readonly nests: boolean;
}

const reaches = new WeakMap<Layout, Reach>();

function reachOf(layout: Layout): Reach {
  let reach = reaches.get(layout);
  if (!reach) {
    const documents = documentClassOf(layout)?.kinds ?? [];
    const classes = new Set(documents);
    for (const { holds } of classes) for (const member of holds.keys()) classes.add(member);
    const nests = [...classes].some(({ holds }) => documents.some((each) => holds.get(each)?.owns));
    reaches.set(layout, (reach = { classes, nests }));
  }
  return reach;
}

export function mayBeInDocument(layout: Layout, key: Key): boolean {
  return reachOf(layout).classes.has(layout.classOf(key));
}

/** The documents that are, or own, any of these objects. It costs a query for each level. */
export async function documentsHolding(query: Query, objects: Iterable<Key>): Promise<Key[]> {
  const { layout } = query;
  const { nests } = reachOf(layout);
  const seen = new KeySet();
  const documents: Key[] = [];
  for (let level: Iterable<Key | null> = objects; ;) {
    const below: Key[] = [];
    for (const key of level) {
      if (key === null || !mayBeInDocument(layout, key) || !seen.add(key)) continue;
      if (isDocument(layout, key)) documents.push(key);
      if (nests || !isDocument(layout, key)) below.push(key);
    }
    if (below.length === 0) return documents;
    const owners = new Set<Key | null>();
    for (const batch of batchesOf(below))
      for (const owner of (await ownersOf(query, batch)).values()) owners.add(owner);
    level = owners;
  }
}

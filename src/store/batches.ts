/** How many objects one statement handles, which bounds the memory that a large plural needs. */
export const BATCH_SIZE = 2000;

export function* batchesOf<T>(items: readonly T[], size = BATCH_SIZE): Generator<readonly T[]> {
  if (items.length > size) for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
  else if (items.length > 0) yield items;
}

export function* batchesOfEach<T>(lists: Iterable<readonly T[]>): Generator<readonly T[]> {
  for (const items of lists) yield* batchesOf(items);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, G>(items: Iterable<T>, groupOf: (item: T) => G): Map<G, T[]> {
  const groups = new Map<G, T[]>();
  for (const item of items) addTo(groups, groupOf(item), item);
  return groups;
}

export function addTo<G, T>(groups: Map<G, T[]>, group: G, item: T): void {
  const items = groups.get(group);
  if (items) items.push(item);
  else groups.set(group, [item]);
}

import { bindSpecifier } from '../../query/binding.js';
import { findReferences, isPlainReference } from '../../query/by-id.js';
import { collectionOf } from '../../query/collection.js';
import { isEvery } from '../../query/direct.js';
import { distinctKeysIn, keysIn } from '../../query/found.js';
import type { Query } from '../../query/query.js';
import { find, findElementContainers, valueOf } from '../../query/resolve.js';
import type { Bound } from '../../specifiers/bound.js';
import { APPLICATION } from '../../store/keys.js';
import { ErrorCode, hasCode } from '../../values/errors.js';
import { isList, type Value } from '../../values/value.js';
import type { Reading } from '../implementation.js';
import { leavesIn } from './count.js';

export const exists: Reading = {
  changes: false,
  run: (query, { target }) => targetExists(query, target ?? null),
};

async function targetExists(query: Query, target: Value): Promise<boolean> {
  if (isList(target)) {
    const known = await findReferences(query, target);
    for (const [n, item] of target.entries()) {
      if (known[n] !== undefined) return true;
      if (item !== null && !isPlainReference(query, item) && (await targetExists(query, item))) return true;
      await query.reader.meter.breathe();
    }
    return false;
  }
  try {
    return await boundExists(query, await bindSpecifier(query, target));
  } catch (error) {
    if (hasCode(error, ErrorCode.noSuchObject, ErrorCode.noSuchIndex)) return false;
    throw error;
  }
}

async function boundExists(query: Query, bound: Bound): Promise<boolean> {
  if (bound.kind === 'text') return (await import('../../query/text/read.js')).textExists(query, bound);
  // Asked as a test's key is, a plural passes over the containers in which it picks nothing.
  const candidates = bound.plural ? [APPLICATION] : undefined;
  if (isEvery(bound)) {
    const containers = distinctKeysIn(await findElementContainers(query, bound, candidates));
    const firsts = await (await collectionOf(query, bound, containers, bound.test, 1)).at(1);
    return firsts.some((key) => key !== undefined);
  }
  if (bound.kind !== 'property') return keysIn(await find(query, bound, candidates)).length > 0;
  if (bound.plural) return boundExists(query, bound.of);
  const value = await valueOf(query, bound);
  return value !== null && (bound.classes.length === 0 || leavesIn(value) > 0);
}

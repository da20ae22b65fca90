import { bindSpecifier, resolveEach } from '../../query/binding.js';
import { propertyOfEvery, propertyOfOne, type Paging } from '../../query/direct.js';
import { pageFound, pageOf, readPaging, recordsOf } from '../../query/paging.js';
import type { Query } from '../../query/query.js';
import { referencesTo, valueOf } from '../../query/resolve.js';
import { findTarget } from '../../query/targets.js';
import { ShapeCheck } from '../../specifiers/shape.js';
import type { Bound } from '../../specifiers/bound.js';
import { valueIn, type Result } from '../../values/json-text.js';
import { isList, type Value } from '../../values/value.js';
import type { Reading } from '../implementation.js';
import { countIn, type Arguments } from '../request.js';

const UNPAGED: Paging = { sort: [], offset: undefined, limit: undefined };

export const get: Reading = {
  changes: false,
  async run(query, args) {
    const { target, properties } = args;
    if (isList(target)) return getEach(query, target, args);
    const binding = bindSpecifier(query, target);
    const bound = binding instanceof Promise ? await binding : binding;
    let result = await (isPaged(args)
      ? pageOf(query, bound, (classes) => pagingIn(query, args, classes))
      : getDirectly(query, bound));
    if (result === undefined) result = await valueOf(query, bound);
    return properties === undefined || properties === null
      ? result
      : recordsOf(query, valueIn(result), properties, bound.classes);
  },
};

function getDirectly(query: Query, bound: Bound): Promise<Result | undefined> | undefined {
  if (bound.kind !== 'property') return undefined;
  return bound.plural ? propertyOfEvery(query, bound, UNPAGED) : propertyOfOne(query, bound);
}

async function getEach(query: Query, targets: readonly Value[], args: Arguments): Promise<Value> {
  const { all } = query.layout.dictionary.classes;
  checkTargets(new ShapeCheck(query.setting.limits), targets);
  const values = isPaged(args)
    ? referencesTo(query, await pageFound(query, await findTarget(query, targets), await pagingIn(query, args, all)))
    : await resolveEach(query, targets);
  return args.properties === undefined || args.properties === null
    ? values
    : recordsOf(query, values, args.properties, all);
}

/** A plural's answer, with its nesting and its nulls, can be sent back as a target. */
function checkTargets(check: ShapeCheck, targets: readonly Value[]): void {
  for (const target of targets) {
    if (isList(target)) checkTargets(check, target);
    else if (target !== null) check.specifier(target);
  }
}

function isPaged({ sort, offset, limit }: Arguments): boolean {
  return (sort ?? offset ?? limit ?? null) !== null;
}

function pagingIn(
  query: Query,
  { sort, offset, limit }: Arguments,
  classes: Bound['classes'] | 'text',
): Promise<Paging> {
  return readPaging(query, sort ?? [], countIn(offset, 'offset'), countIn(limit, 'limit'), classes);
}

import type { Class } from '../dictionary/dictionary.js';
import type { Bound } from '../specifiers/bound.js';
import { ShapeCheck } from '../specifiers/shape.js';
import { isRootedAtCandidate, type Specifier, type WrittenTest } from '../specifiers/syntax.js';
import { pastLimit } from '../values/errors.js';
import { isList, isObject, isSpecifier, type Value } from '../values/value.js';
import { findObjectProperties, findReferences } from './by-id.js';
import { readEach, sizeOf } from './properties.js';
import type { Query } from './query.js';
import { valueOf } from './resolve.js';

/** Checks and binds a specifier. It is a promise only if a test's value had to be looked up first. */
export function bindSpecifier(query: Query, json: Value | undefined): Bound | Promise<Bound> {
  const check = new ShapeCheck(query.setting.limits);
  const specifier = check.specifier(json);
  if (!check.hasSpecifierValues) return query.binder.bind(specifier);
  return resolveTests(query, specifier).then((resolved) => query.binder.bind(resolved));
}

export async function bindKey(
  query: Query,
  json: Value | undefined,
  classes: readonly Class[] | 'text',
): Promise<Bound> {
  const key = new ShapeCheck(query.setting.limits).key(json);
  return query.binder.bindKey(typeof key === 'string' ? key : await resolveTests(query, key), classes);
}

export function holdsSpecifier(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (isList(value)) return value.some(holdsSpecifier);
  for (const label in value) {
    if ((label.startsWith('$') && isSpecifier(value)) || holdsSpecifier(value[label] ?? null)) return true;
  }
  return false;
}

/** A value with each specifier in it replaced by what it specifies now. */
export async function resolveValue(query: Query, value: Value): Promise<Value> {
  if (!holdsSpecifier(value)) return value;
  const resolved = await resolveItem(query, value);
  // A property that is put inside itself again and again would get deeper than any message can be.
  const { nesting } = query.setting.limits;
  if (isDeeper(resolved, nesting)) throw pastLimit(`The value is nested past the limit of ${nesting} levels.`);
  return resolved;
}

/** The same for each of many values. References, and their properties, are looked up together. */
export async function resolveEach(query: Query, items: readonly Value[]): Promise<Value[]> {
  const { meter } = query.reader;
  const objects = await findReferences(query, items);
  const values = await readEach(query, await findObjectProperties(query, items));
  const resolved: Value[] = [];
  let bytes = 0;
  for (const [n, item] of items.entries()) {
    const object = objects[n];
    let value = object === undefined ? values[n] : query.layout.reference(object);
    if (value === undefined) value = holdsSpecifier(item) ? await resolveItem(query, item) : item;
    if (object === undefined && value !== item) meter.checkSize((bytes += sizeOf(value)));
    resolved.push(value);
    await meter.breathe();
  }
  return resolved;
}

async function resolveItem(query: Query, value: Value): Promise<Value> {
  if (isSpecifier(value)) return valueOf(query, await bindSpecifier(query, value));
  if (isList(value)) return resolveEach(query, value);
  const record = isObject(value) ? value : {};
  const fields = await resolveEach(query, Object.values(record));
  return Object.fromEntries(Object.keys(record).map((label, n) => [label, fields[n] ?? null]));
}

function isDeeper(value: Value, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isDeeper(item, levels - 1));
}

const INNER_SPECIFIERS = ['of', 'from', 'to', 'before', 'after'];

async function resolveTests(query: Query, specifier: Specifier): Promise<Specifier> {
  const resolved: Record<string, unknown> = { ...specifier };
  for (const name of INNER_SPECIFIERS) {
    if (isObject(resolved[name])) resolved[name] = await resolveTests(query, resolved[name] as Specifier);
  }
  if ('whose' in specifier && specifier.whose) resolved.whose = await resolveTest(query, specifier.whose);
  return resolved as Specifier;
}

async function resolveTest(query: Query, test: WrittenTest): Promise<WrittenTest> {
  if ('not' in test) return { not: await resolveTest(query, test.not) };
  if ('and' in test || 'or' in test) {
    const tests: WrittenTest[] = [];
    for (const each of 'and' in test ? test.and : test.or) tests.push(await resolveTest(query, each));
    return 'and' in test ? { and: tests } : { or: tests };
  }
  const key = typeof test.key === 'string' ? test.key : await resolveTests(query, test.key);
  const relative = isSpecifier(test.value) && isRootedAtCandidate(test.value as Specifier);
  const value = relative ? await resolveTests(query, test.value as Specifier) : await resolveValue(query, test.value);
  return { key, op: test.op, value };
}

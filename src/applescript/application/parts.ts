import type { Class } from '../../dictionary/dictionary.js';
import type { Specifier as WireSpecifier, WrittenTest } from '../../specifiers/syntax.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import { isTextUnit } from '../../values/segments.js';
import { after, type Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import type { Name } from '../syntax/tree.js';
import { followed } from '../values/bounds.js';
import { asInteger, asText } from '../values/coerce.js';
import { APPLESCRIPT, CURRENT_APPLICATION, Fields, Real, Reference, ScriptObject, Specifier } from '../values/datum.js';
import type { Datum } from '../values/datum.js';
import { describeElements, elementsOf, EVERY, type Bound, type Key } from '../values/elements.js';
import { cannotGet } from '../values/failures.js';
import { baseOf, propertyOf } from '../values/properties.js';
import { fetch, fetchAndMap, fetchEach } from './events.js';
import { applicationClassOf, builtInClassOf, propertyNameOf } from './meanings.js';
import * as specifiers from './specifiers.js';

const OF_LISTS = new Set(['length', 'rest', 'reverse']);

/** A container as its parts see it. */
export function containerIn(value: Datum, run: Execution): Datum {
  if (typeof value !== 'object') return value;
  return value === CURRENT_APPLICATION ? specifiers.applicationIn(run.host.dictionary) : followed(value);
}

/** `name of x`, where x is anything. For the application's objects it is a specifier, not yet got. */
export function selectProperty(of: Datum, name: Name, key: string, run: Execution): Eventually<Datum> {
  if (key === 'contents' && of instanceof Reference) return of.get();
  const container = containerIn(of, run);
  if (container instanceof Specifier) return applicationProperty(container, name, key, run);
  if (key !== 'length' || typeof container !== 'string') return localProperty(container, name, key, run);
  return after(run.prepare(container), () => localProperty(container, name, key, run));
}

function localProperty(container: Datum, name: Name, key: string, run: Execution): Eventually<Datum> {
  const value = propertyOf(container, key, run);
  if (value !== undefined) return value;
  const objects = objectsIn(container);
  if (objects && name.application?.property) return fetchEach(propertyOfEach(objects, name, run), run);
  const className = builtInClassOf(name);
  if (className && (typeof container === 'string' || Array.isArray(container))) {
    return selectElements(container, name, EVERY, run);
  }
  throw cannotGet(name.text, container);
}

/** The items of a list of the application's objects. */
export function objectsIn(value: Datum): Specifier[] | undefined {
  const items = Array.isArray(value) ? value.map(followed) : undefined;
  return items?.every((item) => item instanceof Specifier) ? items : undefined;
}

export function propertyOfEach(objects: readonly Specifier[], name: Name, run: Execution): Specifier[] {
  run.work(objects.length);
  return objects.map((object) => specifiers.propertySpecifier(object, propertyNameOf(name), run.host.dictionary));
}

function applicationProperty(container: Specifier, name: Name, key: string, run: Execution): Eventually<Datum> {
  const { dictionary } = run.host;
  const spelling = propertyNameOf(name);
  if (specifiers.hasProperty(container, spelling)) return specifiers.propertySpecifier(container, spelling, dictionary);
  if (key === 'contents') return container.state === 'held' ? fetch(container, run) : container;
  if (specifiers.isApplication(container)) {
    const own = key === 'running' || key === 'frontmost' ? true : propertyOf(APPLESCRIPT, key, run);
    if (own !== undefined) return own;
  }
  if (name.application?.plural ?? name.builtIn?.plural) return selectElements(container, name, EVERY, run);
  if (key === 'text') return textOf(container, run) ?? fetch(container, run);
  const { plurals } = container.expected;
  const pick = (value: Datum): Eventually<Datum> => selectProperty(value, name, key, run);
  if (OF_LISTS.has(key) && specifiers.isObjects(container) && specifiers.isList(container)) {
    return after(fetch(container, run), pick);
  }
  // The application has the best words for a property that its objects lack.
  if (specifiers.isObjects(container) || container.state === 'final') {
    return specifiers.propertySpecifier(container, spelling, dictionary);
  }
  if (plurals === 0 || OF_LISTS.has(key)) return after(fetch(container, run), pick);
  return fetchAndMap(container, (value) => propertyOf(value, key, run) ?? raise(cannotGet(name.text, value)), run);
}

function raise(error: Error): never {
  throw error;
}

/** `task 1 of x`, where x is anything. */
export function selectElements(
  of: Datum,
  name: Name,
  key: Key,
  run: Execution,
  whose?: WrittenTest,
): Eventually<Datum> {
  const reached = containerIn(of, run);
  if (reached instanceof Specifier) return applicationElements(reached, name, key, run, whose);
  if (!whose && isLabel(reached, name, key)) return localProperty(reached, name, name.key, run);
  const container = reached instanceof ScriptObject ? (baseOf(reached) ?? reached) : reached;
  const className = builtInClassOf(name) ?? applicationClassOf(name) ?? name.text;
  if (whose) throw unfilterable(container);
  const preparing = run.prepare(container, className);
  if (!preparing) return elementsOf(container, className, key, run);
  return preparing.then(() => elementsOf(container, className, key, run));
}

/** Whether a plural, as in `tags of x`, is here a record's label or a script's property. */
export function isLabel(container: Datum, name: Name, key: Key): boolean {
  if (key.kind !== 'every' || (name.application?.plural ?? name.builtIn?.plural) === undefined) return false;
  if (container instanceof Fields) return container.byKey.has(name.key);
  return container instanceof ScriptObject && container.holderOf(name.key) !== undefined;
}

export function unfilterable(value: Datum): TellwireError {
  const { message } = cannotGet('the items', value);
  return new TellwireError(ErrorCode.noSuchObject, `${message} Only the application's elements can be filtered.`);
}

function applicationElements(
  container: Specifier,
  name: Name,
  key: Key,
  run: Execution,
  whose: WrittenTest | undefined,
): Eventually<Datum> {
  const member = run.host.dictionary.classes.named(applicationClassOf(name) ?? '');
  const builtIn = builtInClassOf(name);
  const selection = (): specifiers.Selection => ({ ...selectionOf(key, run), ...(whose && { whose }) });
  if (builtIn && isTextUnit(builtIn)) {
    const members = membersIn(container, name, key, run);
    if (members.passage) {
      return specifiers.elementSpecifier(holderOfText(container, member, run), builtIn, selection(), members);
    }
  } else if (builtIn && builtIn !== 'item') {
    const text = textOf(container, run);
    if (text && builtIn === 'text' && key.kind === 'every') return text;
    if (text) return fetchAndMap(text, (value) => elementsOf(value ?? '', builtIn, key, run), run);
  }
  const isItem = builtIn === 'item' && !(specifiers.holds(container, member) && !specifiers.isList(container));
  if (isItem) return itemsOf(container, name, key, run, whose);
  const holder = specifiers.holderOf(member, container, run.host.dictionary);
  return specifiers.elementSpecifier(holder, member?.name ?? builtIn ?? name.text, selection(), {
    classes: member?.kinds ?? [],
  });
}

/** What the elements of a name are in a container. */
export function membersIn(container: Specifier, name: Name, key: Key, run: Execution): specifiers.Members {
  const declared = run.host.dictionary.classes.named(applicationClassOf(name) ?? '');
  const builtIn = builtInClassOf(name) ?? '';
  if (!isTextUnit(builtIn))
    return declared || builtIn !== 'item' ? { classes: declared?.kinds ?? [] } : container.expected;
  const isBesideText = 'value' in key && key.value instanceof Specifier && key.value.expected.passage !== undefined;
  const isText = !declared || isBesideText || specifiers.hasText(holderOfText(container, declared, run), declared);
  return isText ? { classes: [], passage: { declared } } : { classes: declared.kinds };
}

/** An object whose contents is another object has that one's text, as a window may have its tab's. */
function holderOfText(container: Specifier, declared: Class | undefined, run: Execution): Specifier {
  if (specifiers.hasText(container, declared)) return container;
  const inner = textOf(container, run);
  return inner && specifiers.isObjects(inner) ? inner : container;
}

/** `item 1 of every task` is `task 1`, which spares getting them all. */
function itemsOf(container: Specifier, name: Name, key: Key, run: Execution, whose?: WrittenTest): Eventually<Datum> {
  const every = container.expected.plurals === 1 ? specifiers.everyIn(container) : undefined;
  if (every) return narrowed(container, selectionOf(key, run), whose);
  if (container.state === 'final') throw cannotGet(describeElements('item', key), container);
  return after(fetch(container, run), (value) => selectElements(value, name, key, run, whose));
}

/** Adds a key or a filter to `every task`. */
export function narrowed(
  plural: Specifier,
  selection: specifiers.Selection,
  whose: WrittenTest | undefined,
): Specifier {
  const every = specifiers.everyIn(plural);
  if (!every) throw unfilterable(plural);
  const test = whose && every.whose ? { and: [every.whose, whose] } : whose;
  const plurals = plural.expected.plurals - Number(!specifiers.isPlural(selection));
  const json = { ...every, ...selection, ...(test && { whose: test }) };
  specifiers.checkSize(json);
  return new Specifier(json, { ...plural.expected, plurals }, 'pending');
}

/** The text that a specifier stands for, or that its object has as its contents. */
function textOf(container: Specifier, run: Execution): Specifier | undefined {
  if (!specifiers.isObjects(container)) return container.state === 'final' ? undefined : container;
  const contents = container.expected.classes.find((each) => each.contents)?.contents;
  return contents && specifiers.propertySpecifier(container, contents.name, run.host.dictionary);
}

function selectionOf(key: Key, run: Execution): specifiers.Selection {
  switch (key.kind) {
    case 'every':
      return {};
    case 'middle':
    case 'some':
      return { ordinal: key.kind };
    case 'index':
      return typeof key.value === 'string' ? { name: key.value } : { index: asInteger(key.value) };
    case 'name':
      return { name: asText(key.value, run) };
    case 'id':
      return {
        id: typeof key.value === 'number' || key.value instanceof Real ? asInteger(key.value) : asText(key.value, run),
      };
    case 'range':
      return { from: boundOf(key.from), to: boundOf(key.to) };
    default:
      return { [key.kind]: boundOf({ value: key.value }) };
  }
}

function boundOf({ value, unit }: Bound): number | WireSpecifier {
  if (value instanceof Specifier && !('$location' in value.json)) return value.json;
  return unit ? { $element: unit, index: asInteger(value) } : asInteger(value);
}

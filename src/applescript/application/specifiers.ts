import type { Class, Dictionary, Property } from '../../dictionary/dictionary.js';
import type { ElementSpecifier, Side, Specifier as WireSpecifier } from '../../specifiers/syntax.js';
import { APPLICATION_SPECIFIER, isRootedAtCandidate } from '../../specifiers/syntax.js';
import { holdsAsObjects, textContentsOf } from '../../specifiers/text-containers.js';
import { ErrorCode, pastLimit } from '../../values/errors.js';
import { TEXT_PROPERTIES } from '../../values/text-terms.js';
import { ANY, TEXT, unionOf, type Type } from '../../values/types.js';
import type { Value } from '../../values/value.js';
import { Specifier, type Datum, type Expectation } from '../values/datum.js';
import { cannotGet } from '../values/failures.js';

export type Selection = Omit<ElementSpecifier, '$element' | 'of'>;

/** What some elements are: objects of these classes, or parts of a text. */
export type Members = Pick<Expectation, 'classes' | 'passage'>;

const MOST_PARTS = 500_000;
const DEEPEST = 1000;

export function applicationIn(dictionary: Dictionary): Specifier {
  return new Specifier(APPLICATION_SPECIFIER, { classes: [dictionary.application], type: ANY, plurals: 0 }, 'final');
}

export function isApplication(specifier: Specifier): boolean {
  return '$application' in specifier.json;
}

/** The object that `whose` is asking about. */
export function candidateAmong({ classes, passage }: Members): Specifier {
  return new Specifier({ $it: true }, { classes, passage, type: ANY, plurals: 0 }, 'pending');
}

/** Outside a filter, the length and the contents of a word are those of the string that it gives. */
export function hasProperty({ expected: { classes, passage }, json }: Specifier, spelling: string): boolean {
  if (!passage) return classes.some((owner) => owner.properties.find(spelling));
  if (TEXT_PROPERTIES.find(spelling)) return !('$location' in json) && isRootedAtCandidate(json);
  return passage.declared?.properties.find(spelling)?.role === 'stored';
}

/** Whether its paragraphs, words or characters are parts of a text. `declared` is the dictionary's class for them. */
export function hasText(container: Specifier, declared: Class | undefined): boolean {
  const { classes } = container.expected;
  if (!isObjects(container)) return container.state !== 'final';
  return !holdsAsObjects(classes, declared) && classes.some(textContentsOf);
}

export function holds({ expected }: Specifier, member: Class | undefined): boolean {
  return expected.classes.some((container) => member?.kinds.some((kind) => container.holds.has(kind)));
}

/** An object that cannot hold a class lets its `contents` do so, as a project's tasks may be its root task's. */
export function holderOf(member: Class | undefined, container: Specifier, dictionary: Dictionary): Specifier {
  if (holds(container, member)) return container;
  const contents = container.expected.classes.find((each) => each.contents?.type.kind === 'object')?.contents;
  const inner = contents && propertySpecifier(container, contents.name, dictionary);
  return inner && holds(inner, member) ? inner : container;
}

/** Whether it stands for objects whatever the store holds, as a property of type `any` does not. */
export function isObjects({ json, expected }: Specifier): boolean {
  return expected.classes.length > 0 && !('$property' in json && expected.type.kind === 'any');
}

/** Whether it is a plural, or a property that holds a list. */
export function isList(value: Datum): boolean {
  return value instanceof Specifier && (value.expected.plurals > 0 || value.expected.type.kind === 'list');
}

export function propertySpecifier(container: Specifier, spelling: string, dictionary: Dictionary): Specifier {
  const variants = new Set<Property>();
  for (const owner of container.expected.classes) {
    const property = owner.properties.find(spelling);
    if (property) variants.add(property);
  }
  const [first] = variants;
  const type = variants.size === 1 && first ? first.type : unionOf(Array.from(variants, (each) => each.type));
  const classes = first?.role === 'container' ? dictionary.classes.all : classesIn(type, dictionary);
  const json = { $property: first?.name ?? spelling, ...ofClause(container, spelling) };
  if (container.state === 'held') checkSize(json);
  return new Specifier(json, { classes, type, plurals: pluralsIn(container) }, 'pending');
}

export function elementSpecifier(
  container: Specifier,
  className: string,
  selection: Selection,
  expected: Members,
): Specifier {
  const json = { $element: className, ...selection, ...ofClause(container, className) };
  checkSize(json);
  const plurals = pluralsIn(container) + Number(isPlural(selection));
  return new Specifier(json, { ...expected, type: expected.passage ? TEXT : ANY, plurals }, 'pending');
}

export function locationSpecifier(container: Specifier, side: Side): Specifier {
  const json = { $location: side, ...ofClause(container, side) };
  return new Specifier(json, { classes: [], type: ANY, plurals: 0 }, 'final');
}

export function isPlural({ index, id, name, ordinal, before, after }: Selection): boolean {
  return (index ?? id ?? name ?? ordinal ?? before ?? after) === undefined;
}

/** `every task of x`, with or without a filter, to which a key can still be added. */
export function everyIn({ json }: Specifier): ElementSpecifier | undefined {
  return '$element' in json && isPlural(json) && json.from === undefined ? json : undefined;
}

/** A property that holds a list of objects is a plural to whatever is asked of it. */
function pluralsIn({ expected: { classes, type, plurals } }: Specifier): number {
  return plurals + Number(type.kind === 'list' && classes.length > 0);
}

function ofClause(container: Specifier, part: string): { of?: WireSpecifier } {
  const { json } = container;
  if ('$location' in json) throw cannotGet(part, container, ErrorCode.noSuchObject);
  if ('$application' in json) return {};
  return { of: json };
}

/** References can be built from references in a loop, doubling each time. */
export function checkSize(json: Value): void {
  let parts = 0;
  const visit = (value: Value, depth: number): void => {
    if (++parts > MOST_PARTS || depth > DEEPEST) throw pastLimit('A reference is too large, or nested too deep.');
    if (typeof value === 'object' && value) for (const part of Object.values(value)) visit(part, depth + 1);
  };
  visit(json, 0);
}

function classesIn(type: Type, dictionary: Dictionary): readonly Class[] {
  const { all } = dictionary.classes;
  if (type.kind === 'list') return classesIn(type.item, dictionary);
  if (type.kind === 'union') return type.members.flatMap((member) => classesIn(member, dictionary));
  if (type.kind === 'object') return all.filter(({ name }) => type.classes?.has(name) ?? true);
  return type.kind === 'any' ? all : [];
}

import type { Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import { APPLICATION_SPECIFIER, type ElementSpecifier } from '../../../src/specifiers/syntax.js';
import type { ClassView } from '../../../src/values/dictionary-view.js';
import type { Reference } from '../../../src/values/value.js';
import { APPLICATION_CLASS, isKindOf, namingPropertiesOf } from '../../model/classes.js';
import { keyOf, type Target } from '../../model/targets.js';
import { elementsOf, knownClass, listingOf } from '../classes.js';
import { testFor } from '../collection/conditions.js';
import { countOf } from '../live/use-live.js';
import { nameIn, namesOf, type Source } from '../objects.js';

interface Wanted {
  /** Null stands for any class. */
  readonly classes: readonly (string | null)[];
  readonly search: string;
}

export interface Candidates {
  readonly found: readonly { readonly target: Target; readonly name: string }[];
  /** Whether others may match too. */
  readonly more: boolean;
}

const MOST_SHOWN = 30;
/** A plural of plurals cannot be paged, so a larger one is not fetched until the search narrows it. */
const LARGEST_NESTED = 1000;
/** Links can lead round in circles. */
const MOST_PLURALS = 150;

/** The objects of some classes whose names have the words of a search, or whose id it is. */
export async function candidatesFor(source: Source, { classes, search }: Wanted): Promise<Candidates> {
  const { lexicon } = source;
  const names = classes.includes(null) ? lexicon.view.classes.map(({ name }) => name) : (classes as string[]);
  const roots = names.filter((name) => !names.some((kind) => kind !== name && isKindOf(lexicon.view, name, kind)));
  const kinds = roots.filter((name) => name !== APPLICATION_CLASS).map((name) => knownClass(lexicon, name));

  const plurals = await pluralsOf(source, kinds);
  const matches = await Promise.all(plurals.map((plural) => matchesIn(source, plural, search)));
  const hasApplication =
    names.includes(APPLICATION_CLASS) && lexicon.view.name.toLowerCase().includes(search.trim().toLowerCase());
  const all: Target[] = [
    ...(hasApplication ? [APPLICATION_SPECIFIER] : []),
    ...matches.flatMap((each) => each ?? []),
    ...(await withId(source, kinds, search.trim())),
  ];
  const distinct = [...new Map(all.map((target) => [keyOf(target), target])).values()];
  const shown = distinct.slice(0, MOST_SHOWN);
  const known = await namesOf(source, shown);
  return {
    found: shown.map((target) => ({ target, name: nameIn(known, target) })),
    more: distinct.length > MOST_SHOWN || matches.includes(undefined),
  };
}

/** The application has all the objects of a class that it lists. Others are sought level by level, where there are any. */
async function pluralsOf(source: Source, kinds: readonly ClassView[]): Promise<ElementSpecifier[]> {
  const { lexicon } = source;
  const isListed = ({ name }: ClassView): boolean => listingOf(lexicon, APPLICATION_CLASS, name) !== undefined;
  const plurals: ElementSpecifier[] = kinds.filter(isListed).map(({ name }) => ({ $element: name }));
  const unlisted = kinds.filter((kind) => !isListed(kind)).map(({ name }) => name);
  const onTheWay = classesAbove(lexicon, unlisted);

  let level: (ElementSpecifier | undefined)[] = unlisted.length > 0 ? [undefined] : [];
  for (let budget = MOST_PLURALS; level.length > 0;) {
    const below = level.flatMap((of) => {
      const container = of?.$element ?? APPLICATION_CLASS;
      const held = elementsOf(lexicon, container).map(({ name }) => name);
      const names = new Set([...unlisted.filter((name) => listingOf(lexicon, container, name)), ...held]);
      return [...names].filter((name) => onTheWay.has(name)).map((name) => ({ $element: name, ...(of && { of }) }));
    });
    const tried = below.slice(0, budget);
    budget -= tried.length;
    const counts = await Promise.all(tried.map((plural) => countOf(source, plural).catch(() => 0)));
    const inhabited = tried.filter((_, place) => counts[place] !== 0);
    plurals.push(
      ...inhabited.filter(({ $element }) => unlisted.some((kind) => isKindOf(lexicon.view, $element, kind))),
    );
    level = inhabited;
  }
  return plurals;
}

/** Some classes, their subclasses, and every class that can contain one of those at any depth. */
function classesAbove(lexicon: Lexicon, names: readonly string[]): Set<string> {
  const above = new Set(names.flatMap((name) => lexicon.kindsOf(name).map((kind) => kind.name)));
  for (const inner of above) {
    for (const { name } of lexicon.view.classes) if (listingOf(lexicon, name, inner)) above.add(name);
  }
  return above;
}

/** Undefined if there are too many to fetch. */
async function matchesIn(source: Source, plural: ElementSpecifier, search: string): Promise<Reference[] | undefined> {
  const kind = knownClass(source.lexicon, plural.$element);
  if (search.trim() && namingPropertiesOf(kind).length === 0) return [];
  const target = { ...plural, whose: testFor(kind, search) };
  if (!plural.of) return source.send<Reference[]>('get', { target, limit: MOST_SHOWN + 1 });
  if ((await countOf(source, target)) > LARGEST_NESTED) return undefined;
  return (await source.send<unknown[]>('get', { target })).flat(MOST_PLURALS).filter(Boolean) as Reference[];
}

async function withId(source: Source, kinds: readonly ClassView[], id: string): Promise<Reference[]> {
  if (!/^\S+$/.test(id)) return [];
  const tries = kinds.map(({ name }) => source.send<Reference>('get', { target: { $element: name, id } }));
  return (await Promise.allSettled(tries)).flatMap((each) => (each.status === 'fulfilled' ? each.value : []));
}

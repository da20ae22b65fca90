import type { Lexicon } from '../../src/specifiers/chains/lexicon.js';
import { APPLICATION_SPECIFIER } from '../../src/specifiers/syntax.js';
import type { ClassView } from '../../src/values/dictionary-view.js';
import type { Reference } from '../../src/values/value.js';
import { APPLICATION_CLASS } from '../model/classes.js';
import { classOf, isApplication, type Target } from '../model/targets.js';
import { decodeSegment, hrefOf, type Address } from '../shell/address.js';
import { knownClass, listingOf } from './classes.js';
import { readConditions, writeConditions, type Condition } from './collection/conditions.js';
import { ownerOf, type Source } from './objects.js';

export interface Order {
  readonly key: string;
  readonly descending: boolean;
}

/** A collection, and how it is being looked at. Its address is like `#/explorer/list/1/task/2?sort=-name`. */
export interface Place {
  /** The objects on the way down. The last is the container. */
  readonly trail: readonly Reference[];
  readonly kind: ClassView;
  /** The object that was selected last, and any that are selected with it. */
  readonly selected?: Reference | undefined;
  readonly others?: readonly Reference[];
  readonly search?: string;
  readonly conditions?: readonly Condition[];
  readonly order?: Order | undefined;
}

const PAGE = 'explorer';
export const APPLICATION_HREF = hrefOf([PAGE]);

/** Undefined if the address names a class that the dictionary lacks. */
export function placeAt(lexicon: Lexicon, { path, query }: Address): Place | undefined {
  const objects: Reference[] = [];
  let kind: ClassView | undefined;
  for (let step = 0; step < path.length; step += 2) {
    const [name = '', id] = path.slice(step);
    kind = lexicon.classNamed(name);
    if (!kind) return undefined;
    if (id !== undefined) objects.push({ $element: name, id: idFor(kind, id) });
  }
  const selected = path.length % 2 === 0 ? objects.pop() : undefined;
  const sort = query.get('sort');
  return (
    kind && {
      trail: objects,
      kind,
      selected,
      others: selected ? readOthers(kind, query.get('with')) : [],
      search: query.get('search') ?? '',
      conditions: readConditions(query.get('where')),
      order: sort ? { key: sort.replace(/^-/, ''), descending: sort.startsWith('-') } : undefined,
    }
  );
}

export function hrefOfPlace({ trail, kind, selected, others = [], search, conditions = [], order }: Place): string {
  const path = [PAGE, ...trail.flatMap(({ $element, id }) => [$element, String(id)]), kind.name];
  return hrefOf(selected ? [...path, String(selected.id)] : path, {
    with: selected && others.map(({ id }) => encodeURIComponent(id)).join(' '),
    search,
    where: writeConditions(conditions),
    sort: order && (order.descending ? '-' : '') + order.key,
  });
}

/** The address of the last object of a trail, selected in the table that it was reached from. */
export function hrefOfTrail(lexicon: Lexicon, trail: readonly Reference[]): string | undefined {
  const selected = trail.at(-1);
  return selected && hrefOfPlace({ trail: trail.slice(0, -1), kind: knownClass(lexicon, selected.$element), selected });
}

export function containerOf({ trail }: Pick<Place, 'trail'>): Target {
  return trail.at(-1) ?? APPLICATION_SPECIFIER;
}

/** If the application does not list the object, the page finds the way down to it when the link is followed. */
export function hrefOfObject(lexicon: Lexicon, target: Target): string {
  if (isApplication(target)) return APPLICATION_HREF;
  return hrefOf([PAGE, listingOf(lexicon, APPLICATION_CLASS, target.$element) ?? target.$element, String(target.id)]);
}

/** The address of an object among its owner's elements, and so on up. */
export async function hrefThroughOwners(source: Source, object: Reference): Promise<string> {
  const { lexicon } = source;
  const trail: Reference[] = [];
  let current: Target = await source.send<Reference>('get', { target: object });
  while (!isApplication(current)) {
    const owner: Target = await ownerOf(source, current);
    trail.unshift({ ...current, $element: listingOf(lexicon, classOf(owner), current.$element) ?? current.$element });
    current = owner;
  }
  return hrefOfTrail(lexicon, trail) ?? APPLICATION_HREF;
}

function readOthers(kind: ClassView, ids: string | null): Reference[] {
  const each = ids?.split(' ').filter(Boolean) ?? [];
  return each.map((id) => ({ $element: kind.name, id: idFor(kind, decodeSegment(id)) }));
}

function idFor({ properties }: ClassView, id: string): string | number {
  const isNumeric = properties.some(({ name, shape }) => name === 'id' && shape.kind === 'integer');
  return isNumeric && /^\d{1,15}$/.test(id) ? Number(id) : id;
}

import type { Class, Property } from '../../dictionary/dictionary.js';
import type { ComputedTerms } from '../../specifiers/vocabulary.js';
import { groupBy } from '../../store/batches.js';
import { formOf, type Catalog, type Column, type Slot, type StoredClass } from '../../store/catalog.js';
import { isStamp } from '../blueprint.js';
import { linksBothWays } from '../placing.js';
import { scopeOf } from '../rules/scope.js';
import { admittedBy, classNumberIn, enumeratorsIn } from './admits.js';
import { matchTerms } from './match.js';
import { isHidden, nextColumnName, type ClassPlan } from './plan-classes.js';

/** A stored property of one class, and where the store had it. */
export interface Need {
  readonly owner: Class;
  readonly stored: StoredClass;
  readonly property: Property;
  readonly before: Slot | undefined;
}

export interface Provision extends Need {
  readonly after: Slot;
}

export interface PropertyPlan {
  readonly catalog: Catalog;
  readonly provisions: readonly Provision[];
}

/** The application's code, as planning the store needs it. */
export interface CodeTerms extends ComputedTerms {
  /** Whether something waits for this date to come due, which needs an index. */
  awaitsDate(owner: Class, property: Property): boolean;
}

/** Gives every stored property a column. */
export function planProperties({ catalog, numbers }: ClassPlan, code: CodeTerms, nextSerial: number): PropertyPlan {
  const needs = [...numbers].flatMap(([owner, number]) => needsOf(owner, catalog.classes[number], code));
  const columns = catalog.columns.map((column): Column => ({ ...column, indexes: [] }));
  const byName = new Map([...numbers].map(([{ name }, number]) => [name, number]));
  const claimed = new Set<string>();
  const provisions = [...groupBy(needs, sharingKey).values()].flatMap((group) => {
    const { name } = claimColumn(group, columns, claimed, code);
    return group.map((need): Provision => ({ ...need, after: slotFor(need, name, catalog, byName) }));
  });
  const byOwner = groupBy(provisions, ({ owner }) => owner);
  const classes = [...catalog.classes];
  for (const [owner, number] of numbers) {
    const [stored, own] = [classes[number], byOwner.get(owner) ?? []];
    if (!stored) continue;
    const retired = stored.slots.filter((slot) => !own.some(({ before }) => before === slot));
    const slots = [...own.map(({ after }) => after), ...retired.map((slot) => ({ retiredAt: nextSerial, ...slot }))];
    classes[number] = {
      ...stored,
      slots,
      inverses: inversesOf(owner, numbers, byOwner),
      mutual: mutualWith(owner, numbers),
    };
  }
  return { catalog: { classes, columns }, provisions };
}

/** Classes of one family share a column for a name and a form. A column has one counter, so each sequence has its own. */
function sharingKey({ owner, stored, property }: Need): string {
  const sequence = property.rules.sequence && scopeOf(owner, property, 'sequence').name;
  return JSON.stringify([stored.family, formOf(property.type), property.name, sequence]);
}

/** A slot goes on admitting objects that are out of sight, so that its values are looked at when they return. */
function slotFor({ property, before }: Need, column: string, catalog: Catalog, numbers: Map<string, number>): Slot {
  const { name, code, type, rules } = property;
  const outOfSight = (before?.admits ?? []).filter((word) => {
    const stored = catalog.classes[classNumberIn(word) ?? 0];
    return stored && isHidden(stored);
  });
  const admits = [...admittedBy(type, (className) => numbers.get(className) ?? 0), ...outOfSight];
  return { name, code, column, admits, enumerators: enumeratorsIn(type), rules };
}

function needsOf(owner: Class, stored: StoredClass | undefined, code: CodeTerms): Need[] {
  const properties = owner.properties.all.filter(
    (property) =>
      (property.role === 'stored' || isStamp(property)) &&
      !property.rules.inverse &&
      !code.computesProperty(owner, property),
  );
  const matches = matchTerms(properties, stored?.slots ?? []);
  return stored ? properties.map((property) => ({ owner, stored, property, before: matches.get(property) })) : [];
}

function claimColumn(group: readonly Need[], columns: Column[], claimed: Set<string>, code: CodeTerms): Column {
  const form = formOf(group[0]?.property.type ?? { kind: 'any', name: 'any' });
  const family = group[0]?.stored.family ?? 0;
  const isFree = (name: string): boolean =>
    !claimed.has(name) &&
    group.every(({ stored, before }) => stored.slots.every((slot) => slot === before || slot.column !== name));
  const held = new Set(group.map(({ before }) => before?.column));
  const place = columns.findIndex((column) => held.has(column.name) && column.form === form && isFree(column.name));
  const indexes = [...new Set(group.flatMap((need) => indexesFor(need, code)))];
  const keyed = columns[place]?.keyed === true || (indexes.length > 0 && (form === 'text' || form === 'json'));
  const column = { name: columns[place]?.name ?? nextColumnName(columns), family, form, keyed, indexes };
  columns[place < 0 ? columns.length : place] = column;
  claimed.add(column.name);
  return column;
}

function indexesFor({ owner, property }: Need, code: CodeTerms): Column['indexes'] {
  const { indexed, unique } = property.rules;
  const sought =
    indexed === true || unique === 'application' || property === owner.nameProperty || code.awaitsDate(owner, property);
  return [...(sought ? (['rank'] as const) : []), ...(unique === 'container' ? (['owner'] as const) : [])];
}

function mutualWith(owner: Class, numbers: ClassPlan['numbers']): number[] | undefined {
  const partners = [...owner.holds.keys()].filter((member) => linksBothWays(owner, member));
  return partners.length > 0 ? partners.map((member) => numbers.get(member) ?? 0).sort((a, b) => a - b) : undefined;
}

function inversesOf(
  container: Class,
  numbers: ReadonlyMap<Class, number>,
  provisions: ReadonlyMap<Class, readonly Provision[]>,
): [number, string][] {
  return [...container.holds].flatMap(([member, { inverse }]): [number, string][] => {
    const back =
      inverse === undefined ? undefined : provisions.get(member)?.find(({ property }) => property.name === inverse);
    return back ? [[numbers.get(member) ?? 0, back.after.column]] : [];
  });
}

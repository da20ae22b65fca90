import { tryCoerce } from '../values/coerce.js';
import { suggest } from '../values/terms.js';
import { admitsText, essenceOf, membersOf, type Type } from '../values/types.js';
import type { Class, Property, Role, Rules } from './dictionary.js';
import type { Warnings } from './warnings.js';
import type { XmlNode } from './xml.js';

/** The rules that an attribute sets, or why it sets none. */
type Reading = Rules | string;

const ORDERED_KINDS = ['integer', 'real', 'number', 'decimal', 'date'];
const ROLES_WITH_RULES: readonly Role[] = ['stored', 'creation date', 'modification date'];

/** `inverse` is not here: it is read once every class has its properties. */
const PROPERTY_RULES = new Map<string, (value: string, type: Type) => Reading>([
  ['required', (value) => flag(value, { required: true })],
  ['default', (value, type) => faultOfValue(value, type) ?? { default: value }],
  ['min', (value, type) => faultOfBound(value, type) ?? { min: value }],
  ['max', (value, type) => faultOfBound(value, type) ?? { max: value }],
  ['pattern', (value, type) => (admitsText(type) ? { pattern: value } : `${type.name} is not text`)],
  ['unique', (value) => choice(value, ['container', 'application'], (unique) => ({ unique }))],
  ['sequence', (value, type) => flag(value, type.kind === 'integer' ? { sequence: true } : 'it needs an integer')],
  ['indexed', (value) => flag(value, { indexed: true })],
  [
    'on-delete',
    (value, type) =>
      holdsObjects(type)
        ? choice(value, ['nullify', 'cascade', 'deny'], (onDelete) => ({ onDelete }))
        : `${type.name} holds no object`,
  ],
]);

export function propertyRules(node: XmlNode, type: Type, role: Role, warnings: Warnings): Rules {
  let rules: Rules = {};
  for (const [name, value] of node.rules) {
    if (name === 'inverse' && role === 'stored') continue;
    const reading = ROLES_WITH_RULES.includes(role)
      ? (PROPERTY_RULES.get(name)?.(value, essenceOf(type)) ?? unknownRule(name, [...PROPERTY_RULES.keys(), 'inverse']))
      : 'the server keeps this property';
    if (typeof reading === 'string') drop(node, name, reading, warnings);
    else rules = { ...rules, ...reading };
  }
  return rules;
}

export function elementRules(
  node: XmlNode,
  holder: Class,
  member: Class,
  warnings: Warnings,
): { owns: boolean; inverse?: string } {
  for (const [name, value] of node.rules) {
    if (name === 'inverse') continue;
    const reading = name === 'owns' ? flag(value, {}) : unknownRule(name, ['owns', 'inverse']);
    if (typeof reading === 'string') drop(node, name, reading, warnings);
  }
  const inverse = inverseRule(node, holder, member.kinds, warnings);
  return inverse === undefined ? { owns: node.rules.get('owns') !== 'no' } : { owns: false, inverse };
}

/** The exact name of the property that a tag's `inverse` names, if by it every member can refer to the holder. */
export function inverseRule(
  node: XmlNode,
  holder: Class,
  members: readonly Class[],
  warnings: Warnings,
): string | undefined {
  const spelling = node.rules.get('inverse');
  if (spelling === undefined) return undefined;
  const name = members[0]?.properties.find(spelling)?.name ?? spelling;
  const unfit = members.find((member) => !canReferTo(member.properties.named(name), holder));
  if (members.length > 0 && !unfit) return name;
  const cause = unfit
    ? `"${unfit.name}" has no property "${name}" that holds one ${holder.name}`
    : 'it needs a list of objects of a class';
  drop(node, 'inverse', cause, warnings);
  return undefined;
}

function canReferTo(property: Property | undefined, holder: Class): boolean {
  if (property?.role !== 'stored') return false;
  const type = essenceOf(property.type);
  return type.kind === 'object' && (type.classes?.has(holder.name) ?? true);
}

function drop(node: XmlNode, name: string, cause: string, warnings: Warnings): void {
  const owner = node.attributes.name ?? node.attributes.type ?? node.tag;
  warnings.add(node, `Ignored the rule ${name}="${node.rules.get(name)}" on "${owner}": ${cause}.`);
}

function unknownRule(name: string, known: readonly string[]): string {
  const [near] = suggest(name, known);
  return near ? `there is no such rule, but there is "${near}"` : `the rules here are ${known.join(', ')}`;
}

function choice<T extends string>(value: string, allowed: readonly T[], read: (value: T) => Reading): Reading {
  const chosen = allowed.find((candidate) => candidate === value);
  return chosen ? read(chosen) : `it takes ${allowed.map((candidate) => `"${candidate}"`).join(' or ')}`;
}

function flag(value: string, whenSet: Reading): Reading {
  return choice(value, ['yes', 'no'], (answer) => (answer === 'yes' ? whenSet : {}));
}

function faultOfBound(value: string, type: Type): string | undefined {
  if (type.kind === 'union') return type.members.map((member) => faultOfBound(value, member)).find(Boolean);
  if (type.kind === 'text' || type.kind === 'list')
    return /^\d+$/.test(value) ? undefined : 'a length is a whole number';
  return ORDERED_KINDS.includes(type.kind) ? faultOfValue(value, type) : `${type.name} has no order and no length`;
}

function faultOfValue(value: string, type: Type): string | undefined {
  // Class names are not all known yet. The time zone decides which moment a date is, not whether it is one.
  const fits = type.kind === 'class' || tryCoerce(value, type, { timeZone: 'UTC' }) !== undefined;
  return fits ? undefined : `that can't be read as ${type.name}`;
}

function holdsObjects(type: Type): boolean {
  return membersOf(type).some((member) =>
    member.kind === 'list' ? holdsObjects(member.item) : member.kind === 'object' || member.kind === 'any',
  );
}

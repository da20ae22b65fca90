import { essenceOf, listOf, simpleType, TEXT, type Type } from '../values/types.js';
import type { Property } from './dictionary.js';

export const DOCUMENT = 'document';

const FILE = simpleType('file');
const INTEGER = simpleType('integer');

/** What the server keeps of documents. Those that begin with `$` are its own records, which clients cannot read. */
export const Kept = {
  file: 'file',
  modified: 'modified',
  /** Names the document's present state. Each change gives it a new one, and undo brings back the old. */
  revision: '$revision',
  /** The revision that the document had when it was made, opened or saved. */
  basis: '$basis',
  /** Its file, and how that was written. */
  origin: '$origin',
  /** Of the application. */
  recent: 'recent documents',
  /** Of the application: what files hold that the store cannot show. */
  remnants: '$remnants',
} as const;

const NAME: Property = { ...kept('name', 'pnam', TEXT), kept: false };

export const KEPT_OF_DOCUMENT: readonly Property[] = [
  NAME,
  kept(Kept.file, 'file', FILE),
  kept(Kept.modified, 'imod', simpleType('boolean')),
  kept(Kept.revision, '', INTEGER),
  kept(Kept.basis, '', INTEGER),
  kept(Kept.origin, '', TEXT),
];

export const KEPT_OF_APPLICATION: readonly Property[] = [
  kept(Kept.recent, 'Trec', listOf(FILE)),
  kept(Kept.remnants, '', TEXT),
];

/** Those of `kept` that a class must be given. A name may go by another word. */
export function lacking(kept: readonly Property[], declared: ReadonlyMap<string, Property>): Property[] {
  const isNamed = [...declared.values()].some(({ code }) => code === NAME.code);
  return kept.filter((property) => !declared.has(property.name) && !(property === NAME && isNamed));
}

/** A declared namesake of one of `kept` becomes the server's, unless its type shows that it means something else. */
export function claimed(property: Property, kept: readonly Property[]): Property {
  const ours = kept.find(({ name }) => name === property.name);
  if (!ours?.kept || property.kept || !canHold(property.type, ours.type)) return property;
  return { ...property, access: 'r', kept: true };
}

function canHold(declared: Type, ours: Type): boolean {
  const type = essenceOf(declared);
  if (type.kind === 'list' && ours.kind === 'list') return canHold(type.item, ours.item);
  return type.kind === ours.kind || type.kind === 'any';
}

function kept(name: string, code: string, type: Type): Property {
  const access = name.startsWith('$') ? 'w' : 'r';
  return { name, code, type, role: 'stored', access, declared: false, kept: true, rules: {} };
}

/** Whether clients may know of a property, which they may not of the server's own records. */
export function isPublic({ kept, access }: Property): boolean {
  return !kept || access !== 'w';
}

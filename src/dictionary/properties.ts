import { TermTable } from '../values/terms.js';
import { ANY, essenceOf, simpleType, TEXT, type Field, type Type } from '../values/types.js';
import { ANY_OBJECT, RECORD } from './built-in-types.js';
import { membersTagged, termsOf, type Declaration } from './declarations.js';
import { APPLICATION, type Class, type Property, type Role } from './dictionary.js';
import { claimed, lacking } from './document-terms.js';
import { propertyRules } from './rules.js';
import type { TypeScope } from './type-scope.js';
import type { Warnings } from './warnings.js';
import type { XmlNode } from './xml.js';

const ID_CODE = 'ID  ';
const INTEGER = simpleType('integer');
const TEXT_ID = undeclared('id', ID_CODE, TEXT);
const INTEGER_ID = undeclared('id', ID_CODE, INTEGER);
const CONTAINER = undeclared('container', 'ctnr', ANY_OBJECT);
const PROPERTIES: Property = { ...undeclared('properties', 'pALL', RECORD), access: 'rw' };

/** Gives each class its properties: those it inherits, those it declares, and those that the server adds. */
export class PropertyReader {
  /** The properties whose `inverse` can't be checked until every class has been read. */
  readonly inverses: { readonly node: XmlNode; readonly holder: Declaration; readonly property: Property }[] = [];
  readonly #class: Property;
  readonly #types: TypeScope;
  readonly #warnings: Warnings;

  constructor(types: TypeScope, warnings: Warnings) {
    this.#class = undeclared('class', 'pcls', types.classNameType);
    this.#types = types;
    this.#warnings = warnings;
  }

  /** `kept` are the properties that the server keeps for documents, if this class is to have any. */
  read(
    declaration: Declaration,
    parent: Class | undefined,
    kept: readonly Property[],
  ): Pick<Class, 'properties' | 'id' | 'nameProperty'> {
    const nodes = membersTagged(declaration, 'property', 'contents');
    const own = termsOf(nodes, this.#warnings, (node) => this.#propertyOf(node, declaration));
    const inherited = (parent?.properties.all ?? []).filter(({ declared }) => declared).map(asInherited);
    const ownId = own.find(({ name }) => name === 'id') ?? own.findLast(({ role }) => role === 'id');
    const idType = (ownId ?? parent?.id)?.type ?? TEXT;

    const declared = new Map(
      [...inherited, ...own].map((property) => [property.name, claimed(withIdType(property, idType), kept)]),
    );
    const id = declared.get('id') ?? (idType === INTEGER ? INTEGER_ID : TEXT_ID);
    const added = [id, this.#class, CONTAINER, PROPERTIES].filter(({ name }) => !declared.has(name));
    const properties = new TermTable([...declared.values(), ...added, ...lacking(kept, declared)]);
    return { properties, id, nameProperty: declared.get('name') ?? properties.all.find(({ code }) => code === 'pnam') };
  }

  #propertyOf(node: XmlNode, holder: Declaration): Property {
    const field = this.#types.fieldOf(node);
    const role = roleOf(field, holder);
    const type = this.#typeFor(role, field.type);
    const rules = propertyRules(node, type, role, this.#warnings);
    const property = { ...field, type, role, access: this.#accessFor(role, node), declared: true, rules };
    if (role === 'stored' && node.rules.has('inverse')) this.inverses.push({ node, holder, property });
    return property;
  }

  #typeFor(role: Role, declared: Type): Type {
    switch (role) {
      case 'id':
        return ['integer', 'number'].includes(essenceOf(declared).kind) ? INTEGER : TEXT;
      case 'class':
        return this.#types.classNameType;
      case 'container':
        return declared === ANY ? ANY_OBJECT : declared;
      case 'properties':
        return RECORD;
      case 'application name':
        return TEXT;
      default:
        return declared;
    }
  }

  #accessFor(role: Role, node: XmlNode): Property['access'] {
    if (role === 'properties') return 'rw';
    if (role === 'id' || role === 'class' || role === 'container' || role === 'application name') return 'r';
    const access = node.attributes.access?.trim().toLowerCase() || 'rw';
    if (access === 'r' || access === 'w' || access === 'rw') return access;
    if (/^(ro|r\/o|read.?only)$/.test(access)) return 'r';
    this.#warnings.add(node, `Took access="${access}" for "rw": it takes "r", "w" or "rw".`);
    return 'rw';
  }
}

function roleOf({ name, code, type }: Field, holder: Declaration): Role {
  if (name === 'id' || name === 'class' || name === 'container' || name === 'properties') return name;
  if (name === 'name') return holder.term.name === APPLICATION ? 'application name' : 'stored';
  if (code === ID_CODE) return 'id';
  const { kind } = essenceOf(type);
  if (name === 'index' && kind === 'integer') return name;
  return (name === 'creation date' || name === 'modification date') && kind === 'date' ? name : 'stored';
}

/** The objects of a class that inherits from the application have names of their own. */
function asInherited(property: Property): Property {
  return property.role === 'application name' ? { ...property, role: 'stored' } : property;
}

/** An object has one id, however many properties show it. */
function withIdType(property: Property, type: Type): Property {
  return property.role === 'id' && property.type !== type ? { ...property, type } : property;
}

function undeclared(role: Role, code: string, type: Type): Property {
  return { name: role, code, type, role, access: 'r', declared: false, rules: {} };
}

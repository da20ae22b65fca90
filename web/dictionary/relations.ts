import type { ClassView, DictionaryView, ElementView, PropertyView, Shape } from '../../src/values/dictionary-view.js';
import { classNamed, elementFor, lineageOf } from '../model/classes.js';
import { commandTopic, type Topic } from './terms.js';

/** A place where a type is named: a member of a topic, or else a command's result. */
export interface Use {
  readonly topic: Topic;
  readonly member: string | undefined;
}

export function subclassesOf({ classes }: DictionaryView, parent: ClassView): ClassView[] {
  return classes.filter(({ inherits }) => inherits === parent.name);
}

/** The view repeats inherited members, so a class's own are those that its parent lacks or has otherwise. */
export function ownProperties(dictionary: DictionaryView, holder: ClassView): PropertyView[] {
  const inherited = new Set(classNamed(dictionary, holder.inherits)?.properties.map(declarationOf));
  return holder.properties.filter((property) => !inherited.has(declarationOf(property)));
}

function declarationOf({ name, code, type, access, description, rules }: PropertyView): string {
  return JSON.stringify([name, code, type, access, description, rules]);
}

/** A class's properties under the class that declares them, its own first. */
export function propertiesByOrigin(dictionary: DictionaryView, holder: ClassView): [ClassView, PropertyView[]][] {
  const left = new Map(holder.properties.map((property) => [property.name, property]));
  return lineageOf(dictionary, holder.name).map((origin) => {
    const properties = ownProperties(dictionary, origin).flatMap(({ name }) => left.get(name) ?? []);
    for (const { name } of properties) left.delete(name);
    return [origin, properties];
  });
}

/** The furthest ancestor that has this element, which may be the class itself. */
export function originOfElement(dictionary: DictionaryView, holder: ClassView, { type }: ElementView): ClassView {
  const hasIt = ({ elements }: ClassView): boolean => elements.some((element) => element.type === type);
  return lineageOf(dictionary, holder.name).findLast(hasIt) ?? holder;
}

export function containersOf(dictionary: DictionaryView, member: ClassView): ClassView[] {
  return dictionary.classes.filter((container) => elementFor(dictionary, container, member.name));
}

export function respondersTo({ classes }: DictionaryView, command: string): ClassView[] {
  return classes.filter(({ respondsTo }) => respondsTo.includes(command));
}

/** The properties, fields, parameters and results that have this class, enumeration or record as their type. */
export function usesOf(dictionary: DictionaryView, type: Topic): Use[] {
  const usesIn = (topic: Topic, members: readonly { name?: string; shape: Shape }[]): Use[] =>
    members.filter(({ shape }) => mentions(shape, type)).map(({ name }) => ({ topic, member: name }));
  return [
    ...dictionary.classes.flatMap((view) =>
      usesIn({ kind: 'class', key: view.name, view }, ownProperties(dictionary, view)),
    ),
    ...dictionary.recordTypes.flatMap((view) => usesIn({ kind: 'record', key: view.name, view }, view.fields)),
    ...dictionary.commands.flatMap((view) =>
      usesIn(commandTopic(dictionary, view), [...view.parameters, ...(view.result ? [view.result] : [])]),
    ),
  ];
}

function mentions(shape: Shape, type: Topic): boolean {
  if (shape.kind === 'list') return mentions(shape.item, type);
  if (shape.kind === 'union') return shape.members.some((member) => mentions(member, type));
  const named = topicNamedBy(shape);
  return named?.kind === type.kind && named.key === type.key;
}

/** The page of a type that is neither a list nor a union. Built-in types have none. */
export function topicNamedBy(shape: Shape): Pick<Topic, 'kind' | 'key'> | undefined {
  if (shape.kind === 'enumeration') return { kind: 'enumeration', key: shape.enumeration };
  if (shape.kind === 'object' && shape.class !== null) return { kind: 'class', key: shape.class };
  if (shape.kind === 'record' && shape.recordType !== null) return { kind: 'record', key: shape.recordType };
  return undefined;
}

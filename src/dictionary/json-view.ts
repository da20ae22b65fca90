import type {
  ClassView,
  CommandView,
  DictionaryView,
  FieldView,
  Shape,
  TermView,
  TypeView,
} from '../values/dictionary-view.js';
import type { Term } from '../values/terms.js';
import type { Field, Type } from '../values/types.js';
import type { Class, Command, Dictionary } from './dictionary.js';

/** Terms are listed suite by suite, except that the protocol's commands come before all others. */
export function dictionaryView(dictionary: Dictionary): DictionaryView {
  const { classes, commands, enumerations, recordTypes } = dictionary;
  const used = new Set(
    [classes, commands, enumerations, recordTypes].flatMap(({ all }) => all.map(({ suite }) => suite)),
  );
  const suites = dictionary.suites.filter(({ name }) => used.has(name));
  const bySuite = <T extends { suite: string }>(terms: readonly T[]): T[] =>
    suites.flatMap(({ name }) => terms.filter(({ suite }) => suite === name));
  return {
    name: dictionary.name,
    suites: suites.map(({ name, code, description }) => ({ name, code, description: description ?? null })),
    classes: bySuite(classes.all).map(classView),
    commands: bySuite(commands.all)
      .sort((a, b) => Number(b.standard) - Number(a.standard))
      .map(commandView),
    enumerations: bySuite(enumerations.all).map((enumeration) => ({
      ...termView(enumeration),
      suite: enumeration.suite,
      enumerators: enumeration.type.enumerators.all.map(termView),
    })),
    recordTypes: bySuite(recordTypes.all).map((recordType) => ({
      ...termView(recordType),
      suite: recordType.suite,
      fields: recordType.type.fields?.all.map(fieldView) ?? [],
    })),
  };
}

function classView(described: Class): ClassView {
  return {
    ...termView(described),
    plural: described.plural,
    suite: described.suite,
    inherits: described.parent?.name ?? null,
    contents: described.contents?.name ?? null,
    properties: described.properties.all
      .filter(({ declared }) => declared)
      .map((property) => ({
        ...fieldView(property),
        access: property.access,
        kept: property.role !== 'stored' || property.kept === true,
        rules: { ...property.rules },
      })),
    elements: described.elements.map((element) => ({
      type: element.class.name,
      owns: element.owns,
      inverse: element.inverse ?? null,
    })),
    respondsTo: [...described.respondsTo],
  };
}

function commandView(command: Command): CommandView {
  return {
    ...termView(command),
    suite: command.suite,
    standard: command.standard,
    parameters: command.parameters.all.map((parameter) => ({
      ...fieldView(parameter),
      optional: parameter.optional,
      standard: parameter.standard,
    })),
    result: command.result ? typeView(command.result) : null,
  };
}

function termView({ name, code, description, hidden, synonyms = [] }: Term): TermView {
  return {
    name,
    code,
    description: description ?? null,
    hidden: hidden ?? false,
    synonyms: synonyms.map((synonym) => ({ name: synonym.name ?? null, code: synonym.code ?? null })),
  };
}

function fieldView(field: Field): FieldView {
  return { ...termView(field), ...typeView(field.type) };
}

function typeView(type: Type): TypeView {
  return { type: type.name, shape: shapeOf(type) };
}

function shapeOf(type: Type): Shape {
  switch (type.kind) {
    case 'enumeration':
      return { kind: 'enumeration', enumeration: type.name };
    case 'object':
      return { kind: 'object', class: type.classes ? type.name : null };
    case 'record':
      return { kind: 'record', recordType: type.fields ? type.name : null };
    case 'list':
      return { kind: 'list', item: shapeOf(type.item) };
    case 'union':
      return { kind: 'union', members: type.members.map(shapeOf) };
    default:
      return { kind: type.kind };
  }
}

import type { Class } from '../../dictionary/dictionary.js';
import { assign, assignRecord, type Assignments } from '../../model/assignments.js';
import { atEndOf, findLocation, type Location } from '../../model/location.js';
import { makeObject } from '../../model/make.js';
import { holdsSpecifier, resolveValue } from '../../query/binding.js';
import type { Query } from '../../query/query.js';
import { APPLICATION } from '../../store/keys.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import type { Value } from '../../values/value.js';
import type { Changing } from '../implementation.js';
import { unitMade } from '../text/recognise.js';

export const make: Changing = {
  changes: true,
  async run(editor, args) {
    const { new: kind, at, 'with properties': properties, 'with data': data } = args;
    const unit = typeof kind === 'string' && editor.vocabulary.unitOf(kind) && (await unitMade(editor, args));
    if (unit) return (await import('../text/insert.js')).makeText(editor, unit, args);
    const definition = classIn(editor, kind ?? null);
    const location = at === undefined || at === null ? defaultLocation(definition) : await findLocation(editor, at);
    const assignments: Assignments = new Map();
    if (properties !== undefined && properties !== null) {
      const record = holdsSpecifier(properties) ? await resolveValue(editor, properties) : properties;
      assignRecord(editor, definition, record, 'first value', assignments);
    }
    if (data !== undefined && data !== null) {
      if (!definition.contents)
        throw new TellwireError(ErrorCode.unknownTerm, `The class ${definition.name} has no contents for "with data".`);
      assign(editor, definition, definition.contents, await resolveValue(editor, data), 'first value', assignments);
    }
    return editor.layout.reference(await makeObject(editor, definition, location, assignments));
  },
};

export function classIn({ vocabulary }: Query, name: Value): Class {
  if (typeof name === 'string') return vocabulary.findClass(name);
  throw new TellwireError(ErrorCode.cannotCoerce, `Can't make ${briefValue(name)} into a class.`);
}

/** `document 1` and `window 1` are the newest. */
function defaultLocation(definition: Class): Location {
  for (let each: Class | undefined = definition; each; each = each.parent) {
    if (each.name === 'document' || each.name === 'window') return { container: APPLICATION, side: 'beginning' };
  }
  return atEndOf(APPLICATION);
}

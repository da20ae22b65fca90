import { fetch, resolved, store } from '../application/events.js';
import { builtInClassOf, propertyKeyOf, propertyNameOf } from '../application/meanings.js';
import * as parts from '../application/parts.js';
import { setContents } from '../application/passage-reference.js';
import { hasProperty, isApplication, isObjects } from '../application/specifiers.js';
import { after, inTurn, type Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import { both, type Assignment, type Code } from '../runtime/frame.js';
import type { Expression, Name, NodeOf } from '../syntax/tree.js';
import { asList } from '../values/coerce.js';
import { APPLESCRIPT, Reference, ScriptObject, Specifier, type Datum } from '../values/datum.js';
import { insertItem, setElement, type Key } from '../values/elements.js';
import { cannotGet, cannotSet } from '../values/failures.js';
import { brief } from '../values/print.js';
import { baseOf, DELIMITERS, setProperty } from '../values/properties.js';
import { compileGathering } from './gather.js';
import { compileContainer, compileKey, compileLocated } from './references.js';
import type { Compiler } from './scope.js';
import { compileOwner } from './terms.js';
import { assignmentTo } from './variables.js';

/** The left side of `set`, and whatever else takes a value: a parameter, a part of `on error`. */
export function compileAssignment(target: Expression, compiler: Compiler): Assignment {
  const { run, scope } = compiler;
  switch (target.kind) {
    case 'variable':
      return assignmentTo(target.name.key, scope.resolve(target.name.key, 'write'));
    case 'result':
      return (frame, value) => void (frame.result = value);
    case 'list':
      return compileListPattern(target, compiler);
    case 'record':
      return compileRecordPattern(target, compiler);
    case 'gather': {
      const { begin, parts: pattern } = compileGathering(target, compiler);
      const assign = compiler.assignment(pattern);
      return (frame, value) => after(begin(frame), () => assign(frame, value));
    }
    case 'term':
      return compileTermAssignment(target, compiler);
    case 'property': {
      const key = propertyKeyOf(target.name);
      return into(target, compiler.lazy(target.of), run, (of, value) =>
        assignProperty(of, target.name, key, value, run),
      );
    }
    case 'location':
      return into(target, compileLocated(target, compiler), run, (of, value) =>
        change(parts.containerIn(of, run), (list) => insertItem(list, target.position, value, run), run),
      );
    case 'elements':
      return target.whose ? compileStoring(target, compiler) : compileElementAssignment(target, compiler);
    default:
      return compileStoring(target, compiler);
  }
}

/** What only the application can set. */
function compileStoring(target: Expression, compiler: Compiler): Assignment {
  const { run } = compiler;
  return into(target, compiler.lazy(target), run, (found, value) => assignTo(found, value, run));
}

function into<T>(
  target: Expression,
  find: Code<T>,
  run: Execution,
  assign: (found: T, value: Datum) => Eventually<void>,
): Assignment {
  return (frame, value) =>
    after(find(frame), (found) => {
      run.at = target;
      return assign(found, value);
    });
}

function assignTo(target: Datum, value: Datum, run: Execution): Eventually<void> {
  if (target instanceof Specifier) return store(target, value, run);
  throw cannotSet(brief(target), undefined, value);
}

/** Changes a value in place. One that is a property in the application is got, changed and put back. */
function change(container: Datum, edit: (value: Datum) => void, run: Execution): Eventually<void> {
  if (container instanceof ScriptObject) return edit(baseOf(container) ?? container);
  if (!(container instanceof Specifier) || !('$property' in container.json)) return edit(container);
  return after(fetch(container, run), (value) => {
    edit(value);
    return store(container, value, run);
  });
}

function assignProperty(of: Datum, name: Name, key: string, value: Datum, run: Execution): Eventually<void> {
  if (key === 'contents' && of instanceof Reference) return setContents(of, value, run);
  const container = parts.containerIn(of, run);
  if (!(container instanceof Specifier)) {
    const objects = name.application?.property ? parts.objectsIn(container) : undefined;
    return objects
      ? store(parts.propertyOfEach(objects, name, run), value, run)
      : setProperty(container, key, value, run);
  }
  if (!hasProperty(container, propertyNameOf(name))) {
    if (key === 'contents' || (key === 'text' && container.expected.passage)) return store(container, value, run);
    if (isApplication(container) && key === DELIMITERS) return setProperty(APPLESCRIPT, key, value, run);
    if (!isObjects(container)) return change(container, (whole) => setProperty(whole, key, value, run), run);
  }
  return after(parts.selectProperty(container, name, key, run), (target) => assignTo(target, value, run));
}

function compileTermAssignment(target: NodeOf<'term'>, compiler: Compiler): Assignment {
  const { run } = compiler;
  const key = propertyKeyOf(target.name);
  const owner = compileOwner(target.name, compiler);
  const otherwise = compileStoring(target, compiler);
  return (frame, value) => {
    run.at = target;
    const found = owner(frame);
    return found === undefined ? otherwise(frame, value) : assignProperty(found, target.name, key, value, run);
  };
}

function compileElementAssignment(target: NodeOf<'elements'>, compiler: Compiler): Assignment {
  const { run } = compiler;
  const className = builtInClassOf(target.class) ?? target.class.text;
  const find = both(compileContainer(target, compiler), compileKey(target, compiler), (of, key): [Datum, Key] => [
    parts.containerIn(of, run),
    key,
  ]);
  return into(target, find, run, ([container, key], value) => {
    if (parts.isLabel(container, target.class, key)) return setProperty(container, target.class.key, value, run);
    if (Array.isArray(container)) return setElement(container, className, key, value, run);
    if (!(container instanceof Specifier) || className === 'item') {
      return change(container, (list) => setElement(list, className, key, value, run), run);
    }
    return after(parts.selectElements(container, target.class, key, run), (found) => assignTo(found, value, run));
  });
}

function compileListPattern(pattern: NodeOf<'list'>, compiler: Compiler): Assignment {
  const { run } = compiler;
  const assignments = pattern.items.map((item) => compiler.assignment(item));
  return destructuring(run, (frame, value) => {
    const items = asList(value, run).slice(0, assignments.length);
    run.at = pattern;
    if (items.length < assignments.length) throw cannotGet(`item ${items.length + 1}`, value);
    return inTurn(assignments, (assign, n) => assign(frame, items[n] ?? null));
  });
}

function compileRecordPattern(pattern: NodeOf<'record'>, compiler: Compiler): Assignment {
  const { run } = compiler;
  const fields = pattern.fields.map(({ label, value }) => ({ label, assign: compiler.assignment(value) }));
  return destructuring(run, (frame, record) =>
    inTurn(fields, ({ label, assign }) => {
      run.at = pattern;
      const key = propertyKeyOf(label);
      const found = after(parts.selectProperty(record, label, key, run), (part) =>
        record instanceof Specifier ? resolved(part, run) : part,
      );
      return after(found, (value) => assign(frame, value));
    }),
  );
}

function destructuring(run: Execution, assign: (...args: Parameters<Assignment>) => Eventually<unknown>): Assignment {
  return (frame, given) =>
    after(
      after(resolved(given, run), (value) => assign(frame, value)),
      () => undefined,
    );
}

import { isTextUnit } from '../../values/segments.js';
import { applicationClassOf, builtInClassOf, propertyKeyOf } from '../application/meanings.js';
import { containerIn, selectElements, selectProperty } from '../application/parts.js';
import { applicationIn, hasProperty, hasText, holderOf, holds } from '../application/specifiers.js';
import type { Execution } from '../runtime/execution.js';
import { constant, type Code, type Frame } from '../runtime/frame.js';
import type { Expression, Name, NodeOf } from '../syntax/tree.js';
import { ordinalOf } from '../values/calendar.js';
import { APPLESCRIPT, Constant, ScriptObject, Specifier, type Datum } from '../values/datum.js';
import { EVERY } from '../values/elements.js';
import { DELIMITERS, GLOBAL_CONSTANTS, propertyOf } from '../values/properties.js';
import type { Compiler } from './scope.js';

/** A term alone. What it means depends on the target of `tell`, which is known only when it runs. */
export function compileTerm(node: NodeOf<'term'>, compiler: Compiler): Code {
  const { run } = compiler;
  const { name } = node;
  const key = propertyKeyOf(name);
  if (key === 'applescript') return constant(APPLESCRIPT);
  const global = GLOBAL_CONSTANTS.get(name.key);
  const isApplicationTerm = name.application?.property ?? name.application?.plural;
  if (global !== undefined && !isApplicationTerm) return constant(global);
  const fixed = global ?? constantOf(name);
  const isPlural = (name.application?.plural ?? name.builtIn?.plural) !== undefined;
  const owner = compileOwner(name, compiler);
  return (frame) => {
    run.at = node;
    const found = owner(frame);
    if (found !== undefined) return selectProperty(found, name, key, run);
    if (isPlural && global === undefined && !name.application?.constant && !name.application?.class) {
      return selectElements(implicitContainer(name, frame, compiler), name, EVERY, run);
    }
    if (fixed !== undefined) return fixed;
    if (name.application?.property === undefined)
      return propertyOf(frame.me, key, run) ?? new Constant(name.text, true);
    return selectProperty(frame.candidate ?? applicationTarget(frame, run), name, key, run);
  };
}

/** Finds the object that has a property named with no `of`, if any has. */
export function compileOwner(name: Name, { run, side }: Compiler): (frame: Frame) => Datum | undefined {
  const key = propertyKeyOf(name);
  const spelling = name.application?.property;
  const isConstant = (name.application?.constant ?? name.builtIn?.constant) !== undefined;
  const isClass = (name.application?.class ?? name.builtIn?.class) !== undefined;
  const owns = (target: Datum | undefined): boolean => {
    if (target instanceof Specifier) return hasProperty(target, spelling ?? name.text);
    if (target instanceof ScriptObject) return target.holderOf(key) !== undefined;
    return target !== undefined && propertyOf(target, key, run) !== undefined;
  };
  return (frame) => {
    if (side && !(side === 'value' && isConstant) && owns(frame.candidate)) return frame.candidate;
    if (side === 'value' && isConstant) return undefined;
    const target = containerIn(frame.it, run);
    if (owns(target)) return target;
    if (key === DELIMITERS || key === 'version') return APPLESCRIPT;
    if (spelling === undefined || isConstant || isClass) return undefined;
    const application = applicationIn(run.host.dictionary);
    return owns(application) ? application : undefined;
  };
}

function constantOf(name: Name): Constant | undefined {
  const enumerator = name.application?.constant ?? name.builtIn?.constant;
  if (enumerator !== undefined) return new Constant(enumerator, ordinalOf(enumerator) !== undefined);
  const className = classNameOf(name);
  return className === undefined ? undefined : new Constant(className, true);
}

export function classNameOf(name: Name): string | undefined {
  return name.builtIn?.class ?? applicationClassOf(name) ?? name.builtIn?.plural;
}

/** Where a class is wanted, a word that is also a property or a plural is the class. */
export function classIn(node: Expression): Code | undefined {
  const className = node.kind === 'term' ? classNameOf(node.name) : undefined;
  return className === undefined ? undefined : constant(new Constant(className, true));
}

/** The other side of a comparison with `class of x` is a class if it can be. */
export function classBeside(other: Expression, node: Expression): Code | undefined {
  const isClass = (other.kind === 'property' || other.kind === 'term') && other.name.key === 'class';
  return isClass && node.kind === 'term' && node.name.key !== 'class' ? classIn(node) : undefined;
}

/** The object that commands and elements with no `of` belong to. */
export function applicationTarget(frame: Frame, run: Execution): Specifier {
  const target = containerIn(frame.it, run);
  return target instanceof Specifier ? target : applicationIn(run.host.dictionary);
}

/** Elements with no `of` are the candidate's or the target's, unless only the application can hold them. */
export function implicitContainer(name: Name, frame: Frame, { run, side }: Compiler): Datum {
  const { dictionary } = run.host;
  const member = dictionary.classes.named(applicationClassOf(name) ?? '');
  const has = (container: Specifier): boolean =>
    holds(container, member) || (isTextUnit(builtInClassOf(name) ?? '') && hasText(container, member));
  if (side === 'key' && frame.candidate && (!member || has(frame.candidate))) return frame.candidate;
  const target = containerIn(frame.it, run);
  const application = applicationIn(dictionary);
  if (target instanceof Specifier) {
    return !has(holderOf(member, target, dictionary)) && holds(application, member) ? application : target;
  }
  const isPlain = typeof target === 'string' || Array.isArray(target);
  return member && !(isPlain && builtInClassOf(name)) ? application : target;
}

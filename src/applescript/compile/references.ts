import type { WrittenTest } from '../../specifiers/syntax.js';
import { isTextUnit } from '../../values/segments.js';
import { resolved } from '../application/events.js';
import { applicationClassOf, builtInClassOf, propertyKeyOf } from '../application/meanings.js';
import * as parts from '../application/parts.js';
import { located } from '../application/passage-reference.js';
import { locationSpecifier } from '../application/specifiers.js';
import { after, type Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import { both, chain, constant, type Code } from '../runtime/frame.js';
import type { Expression, Name, NodeOf } from '../syntax/tree.js';
import { followed } from '../values/bounds.js';
import { ScriptObject, Specifier, type Datum } from '../values/datum.js';
import { describeElements, elementsOf, setElement, type Bound, type Key } from '../values/elements.js';
import { cannotGet } from '../values/failures.js';
import { propertyOf, setProperty } from '../values/properties.js';
import { compileFilter } from './filters.js';
import { compileNamedValue } from './named-values.js';
import type { Compiler } from './scope.js';
import { applicationTarget, implicitContainer } from './terms.js';
import { compileVariableReference, LateReference } from './variables.js';

export function compileProperty(node: NodeOf<'property'>, compiler: Compiler): Code {
  const { run } = compiler;
  const key = propertyKeyOf(node.name);
  return chain(compiler.lazy(node.of), (container) => {
    run.at = node;
    return parts.selectProperty(container, node.name, key, run);
  });
}

export function compileContainer(node: NodeOf<'elements'>, compiler: Compiler): Code {
  if (node.of) return compiler.lazy(node.of);
  const isBeside = node.selector.kind === 'before' || node.selector.kind === 'after';
  return (frame) => {
    const container = implicitContainer(node.class, frame, compiler);
    // The application finds the container of a word by its neighbour.
    return isBeside && container instanceof ScriptObject ? applicationTarget(frame, compiler.run) : container;
  };
}

export function compileElements(node: NodeOf<'elements'>, compiler: Compiler): Code {
  const named = compileNamedValue(node, compiler);
  if (named) return named;
  const { run } = compiler;
  const filter = node.whose && compileFilter(node.whose, compiler);
  const select = (container: Datum, key: Key, whose?: WrittenTest): Eventually<Datum> => {
    run.at = node;
    return parts.selectElements(container, node.class, key, run, whose);
  };
  return both(compileContainer(node, compiler), compileKey(node, compiler), (container, key, frame) => {
    if (!filter) return select(container, key);
    run.at = node;
    const reached = parts.containerIn(container, run);
    if (!(reached instanceof Specifier)) throw parts.unfilterable(reached);
    const members = parts.membersIn(reached, node.class, key, run);
    return after(filter(frame, members), (whose) => select(container, key, whose));
  });
}

export function compileKey({ selector, class: name }: NodeOf<'elements'>, compiler: Compiler): Code<Key> {
  // A key inside a filter is not itself about the candidate.
  const inner = compiler.side ? compiler.within(compiler.scope, 'value') : compiler;
  switch (selector.kind) {
    case 'index':
    case 'name':
    case 'id': {
      const { kind } = selector;
      return chain(inner.operand(selector.value), (value) => ({ kind, value }));
    }
    case 'range': {
      const [from, to] = [compileBound(selector.from, name, inner), compileBound(selector.to, name, inner)];
      return both(from, to, (from, to) => ({ kind: 'range', from, to }));
    }
    case 'before':
    case 'after': {
      const { kind } = selector;
      return chain(inner.lazy(selector.anchor), (anchor) => ({ kind, value: followed(anchor) }));
    }
    default:
      return constant({ kind: selector.kind });
  }
}

function compileBound(node: Expression, elements: Name, compiler: Compiler): Code<Bound> {
  if (node.kind === 'elements' && !node.of && node.selector.kind === 'index') {
    const unit = builtInClassOf(node.class) ?? applicationClassOf(node.class);
    return chain(compiler.operand(node.selector.value), (value) => ({ value, unit }));
  }
  // Among the parts of a text, `word 2 of x` stands for its place, not for its letters.
  const isPart = (name: Name): boolean => isTextUnit(builtInClassOf(name) ?? '');
  const isPlace = node.kind === 'elements' && isPart(node.class) && isPart(elements);
  return chain(isPlace ? compiler.lazy(node) : compiler.operand(node), (value) => ({ value }));
}

export function compileFiltered(node: NodeOf<'filter'>, compiler: Compiler): Code {
  const { run } = compiler;
  const filter = compileFilter(node.whose, compiler);
  return chain(compiler.lazy(node.of), (of, frame) => {
    const plural = followed(of);
    run.at = node;
    if (!(plural instanceof Specifier)) throw parts.unfilterable(plural);
    return after(filter(frame, plural.expected), (whose) => parts.narrowed(plural, {}, whose));
  });
}

/** An insertion point. Of a list, `beginning` and `end` are its first and last items. */
export function compileLocation(node: NodeOf<'location'>, compiler: Compiler): Code {
  const { run } = compiler;
  const { position } = node;
  const place = chain(compileLocated(node, compiler), (of) => located(of, run));
  return chain(place, (of) => {
    run.at = node;
    const container = parts.containerIn(of, run);
    if (container instanceof Specifier) return locationSpecifier(container, position);
    if (position === 'before' || position === 'after') throw cannotGet(position, container);
    return elementsOf(container, 'item', { kind: 'index', value: position === 'end' ? -1 : 1 }, run);
  });
}

export function compileLocated({ of }: NodeOf<'location'>, compiler: Compiler): Code {
  if (of) return compiler.lazy(of);
  return (frame) => (frame.it instanceof ScriptObject ? applicationTarget(frame, compiler.run) : frame.it);
}

export function compileReferenceTo(operand: Expression, compiler: Compiler): Code {
  const { run } = compiler;
  if (operand.kind === 'variable') return compileVariableReference(operand, compiler);
  if (operand.kind === 'property') {
    const key = propertyKeyOf(operand.name);
    return chain(compiler.lazy(operand.of), (of) => propertyReference(of, operand.name, key, run));
  }
  if (operand.kind !== 'elements' || !operand.of || operand.whose) return chain(compiler.lazy(operand), held);
  return both(compiler.lazy(operand.of), compileKey(operand, compiler), (of, key) => {
    const container = parts.containerIn(of, run);
    if (container instanceof Specifier) return after(parts.selectElements(container, operand.class, key, run), held);
    if (parts.isLabel(container, operand.class, key))
      return propertyReference(of, operand.class, operand.class.key, run);
    const className = builtInClassOf(operand.class) ?? operand.class.text;
    return new LateReference(
      container,
      () => describeElements(className, key),
      () => elementsOf(container, className, key, run),
      (value) => setElement(container, className, key, value, run),
    );
  });
}

function propertyReference(of: Datum, name: Name, key: string, run: Execution): Eventually<Datum> {
  const container = parts.containerIn(of, run);
  if (container instanceof Specifier) return after(parts.selectProperty(container, name, key, run), held);
  const get = (): Datum => {
    const value = propertyOf(container, key, run);
    if (value === undefined) throw cannotGet(name.text, container);
    return value;
  };
  return new LateReference(
    container,
    () => name.text,
    get,
    (value) => setProperty(container, key, value, run),
  );
}

function held(value: Datum): Datum {
  const isPending = value instanceof Specifier && value.state === 'pending';
  return isPending ? new Specifier(value.json, value.expected, 'held') : value;
}

/** An explicit `get` also gets what `a reference to` holds in the application. */
export function compileGet(node: NodeOf<'get'>, compiler: Compiler): Code {
  return chain(compiler.value(node.value), (value) =>
    value instanceof Specifier ? resolved(value, compiler.run) : value,
  );
}

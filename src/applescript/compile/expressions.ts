import { settled } from '../application/events.js';
import { propertyKeyOf } from '../application/meanings.js';
import { after, inTurn, mustWait } from '../runtime/eventually.js';
import { chain, constant, type Code, type Frame } from '../runtime/frame.js';
import type { Expression, Name, NodeOf } from '../syntax/tree.js';
import { negate } from '../values/arithmetic.js';
import { newList, OBJECT_BYTES } from '../values/bounds.js';
import { deepCopy } from '../values/copy.js';
import { CURRENT_APPLICATION, Fields, NOTHING, RawData, type Datum } from '../values/datum.js';
import { undefinedVariable } from '../values/failures.js';
import { real } from '../values/numbers.js';
import { compileCall } from './calls.js';
import { compileCommand } from './commands.js';
import { compileGathering } from './gather.js';
import { compileApplication } from './named-values.js';
import { compileAs, compileBinary, compileCoercion, compileCondition } from './operators.js';
import * as references from './references.js';
import type { Compiler } from './scope.js';
import { compileTerm } from './terms.js';
import { compileVariable } from './variables.js';

export function compileExpression(node: Expression, compiler: Compiler): Code {
  switch (node.kind) {
    case 'text':
    case 'integer':
    case 'boolean':
      return constant(node.value);
    case 'real':
      return constant(real(node.value));
    case 'missing value':
      return constant(null);
    case 'data':
      return constant(new RawData(node.code, node.hex));
    case 'current application':
      return constant(CURRENT_APPLICATION);
    case 'it':
      return compiler.side ? (frame) => frame.candidate ?? frame.it : (frame) => frame.it;
    case 'me':
      return (frame) => frame.me;
    case 'result':
      return compileResult(node, compiler);
    case 'list':
      return compileList(node, compiler);
    case 'record':
      return compileRecord(node, compiler);
    case 'variable':
      return compileVariable(node.name, node, compiler);
    case 'term':
      return compileTerm(node, compiler);
    case 'application':
      return compileApplication(node, compiler);
    case 'property':
      return references.compileProperty(node, compiler);
    case 'elements':
      return references.compileElements(node, compiler);
    case 'gather': {
      const { begin, parts } = compileGathering(node, compiler);
      const gather = compiler.value(parts);
      return chain(begin, (_, frame) => gather(frame));
    }
    case 'filter':
      return references.compileFiltered(node, compiler);
    case 'location':
      return references.compileLocation(node, compiler);
    case 'reference to':
      return references.compileReferenceTo(node.operand, compiler);
    case 'get':
      return references.compileGet(node, compiler);
    case 'binary':
      return compileBinary(node, compiler);
    case 'not':
      return chain(compileCondition(node.operand, compiler), (truth) => !truth);
    case 'negate':
      return compileAs(node.operand, negate, compiler);
    case 'as':
      return compileCoercion(node, compiler);
    case 'command':
      return compileCommand(node, compiler);
    case 'call':
      return compileCall(node, compiler);
    case 'set':
    case 'copy':
      return compileSet(node, compiler);
  }
}

/** Adds the implicit `get` to the kinds of expression that can need it. */
export function compileValue(node: Expression, compiler: Compiler): Code {
  const code = compiler.lazy(node);
  const { kind } = node;
  if (kind !== 'term' && kind !== 'property' && kind !== 'elements' && kind !== 'filter' && kind !== 'it') return code;
  const { run } = compiler;
  return chain(code, (value) => {
    run.at = node;
    return settled(value, run);
  });
}

function compileResult(node: Expression, { run }: Compiler): Code {
  return ({ result }) => {
    if (result !== NOTHING) return result;
    run.at = node;
    throw undefinedVariable('result');
  };
}

function compileList({ items }: NodeOf<'list'>, compiler: Compiler): Code {
  const { run } = compiler;
  const codes = items.map((item) => compiler.value(item));
  return chain(
    (frame) => inTurn(codes, (code) => code(frame)),
    (values) => newList(values, run),
  );
}

function compileRecord({ fields }: NodeOf<'record'>, compiler: Compiler): Code {
  const { run } = compiler;
  const codes = fields.map(({ label, value }) => ({ label: labelOf(label), code: compiler.value(value) }));
  return chain(
    (frame) => inTurn(codes, ({ label, code }) => after(code(frame), (value) => [label, value] as const)),
    (entries) => run.made(new Fields(entries), (entries.length + 3) * OBJECT_BYTES),
  );
}

/** A label that is a term takes the term's own spelling, so that its synonyms find it. */
function labelOf(name: Name): string {
  const term = name.builtIn?.property ?? name.application?.property;
  return term ?? (name.text.toLowerCase() === propertyKeyOf(name) ? name.text : name.key);
}

function compileSet(node: NodeOf<'set' | 'copy'>, compiler: Compiler): Code {
  const { run } = compiler;
  const given = compiler.value(node.value);
  const source = node.kind === 'copy' ? chain(given, (value) => deepCopy(value, run)) : given;
  const assign = compiler.assignment(node.target);
  return chain(source, (value: Datum, frame: Frame) => {
    const assigning = assign(frame, value);
    return mustWait(assigning) ? thenGive(assigning, value) : value;
  });
}

function thenGive(assigning: Promise<void>, value: Datum): Promise<Datum> {
  return assigning.then(() => value);
}

import type { Specifier as WireSpecifier, WrittenTest } from '../../specifiers/syntax.js';
import type { Operator } from '../../values/compare.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import { isInTest, resolved } from '../application/events.js';
import { candidateAmong, isList, type Members } from '../application/specifiers.js';
import { toWire } from '../application/to-wire.js';
import { after, ensuring, type Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import { both, chain, type Code, type Frame } from '../runtime/frame.js';
import type { Expression, NodeOf } from '../syntax/tree.js';
import { followed } from '../values/bounds.js';
import { asBoolean, asInteger } from '../values/coerce.js';
import type { Datum } from '../values/datum.js';
import { COMPARISONS, compileAs } from './operators.js';
import type { Compiler } from './scope.js';
import { classBeside } from './terms.js';

export type Filter = (frame: Frame, members: Members) => Eventually<WrittenTest>;

/** What each operator becomes when its sides change places. */
const MIRRORED: Partial<Record<string, Operator>> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
  contains: 'in',
  in: 'contains',
};

/** `whose`, as a test for the store to apply. */
export function compileFilter(node: Expression, compiler: Compiler): Filter {
  const test = compileTest(node, compiler.within(compiler.scope, 'key'));
  return (frame, members) => {
    const outer = frame.candidate;
    frame.candidate = candidateAmong(members);
    return ensuring(
      () => test(frame),
      () => (frame.candidate = outer),
    );
  };
}

function compileTest(node: Expression, compiler: Compiler): Code<WrittenTest> {
  if (node.kind === 'not') return chain(compileTest(node.operand, compiler), (not) => ({ not }));
  if (node.kind === 'binary' && (node.operator === 'and' || node.operator === 'or')) {
    const { operator } = node;
    return both(compileTest(node.left, compiler), compileTest(node.right, compiler), (left, right) => {
      if (operator === 'and') return { and: [...('and' in left ? left.and : [left]), right] };
      return { or: [...('or' in left ? left.or : [left]), right] };
    });
  }
  if (node.kind === 'binary' && COMPARISONS[node.operator]) {
    return compileCounting(node, compiler) ?? compileComparison(node, compiler);
  }
  return compileExistence(node, compiler) ?? compileTruth(node, compiler);
}

function compileTruth(node: Expression, compiler: Compiler): Code<WrittenTest> {
  const { run } = compiler;
  return chain(compiler.lazy(node), (value) =>
    isInTest(value)
      ? comparison(value, '=', true, run)
      : after(resolved(value, run), (truth) => always(asBoolean(truth))),
  );
}

function compileComparison(node: NodeOf<'binary'>, compiler: Compiler): Code<WrittenTest> {
  const { run, scope } = compiler;
  const { left, right } = node;
  const operator = node.operator as Operator;
  // In `whose tags contains x` the candidate is on the left, and in `where x is in tags` on the right.
  const isMirrored = !mayBeKey(left);
  const [leftSide, rightSide] = isMirrored ? (['value', 'key'] as const) : (['key', 'value'] as const);
  const first = classBeside(right, left) ?? compiler.within(scope, leftSide).lazy(left);
  const second = classBeside(left, right) ?? compiler.within(scope, rightSide).lazy(right);
  return both(first, second, (a, b) => {
    run.at = node;
    if (isInTest(a)) return comparison(a, operator, b, run);
    if (!isInTest(b)) return decide(a, node, b, run);
    const mirrored = MIRRORED[operator];
    if (mirrored) return comparison(b, mirrored, a, run);
    throw new TellwireError(ErrorCode.noSuchObject, `In a filter, the property must come before "${operator}".`);
  });
}

/** What `count` or `exists` asks about, if that may belong to the candidate. */
function keyAskedAbout(node: Expression, command: 'count' | 'exists'): Expression | undefined {
  if (node.kind !== 'command' || node.name !== command || node.labelled.length > 0) return undefined;
  return node.direct && mayBeKey(node.direct) ? node.direct : undefined;
}

/** `whose (exists due date)` */
function compileExistence(node: Expression, compiler: Compiler): Code<WrittenTest> | undefined {
  const subject = keyAskedAbout(node, 'exists');
  if (!subject) return undefined;
  const { run } = compiler;
  const otherwise = compileTruth(node, compiler);
  return chain(compiler.lazy(subject), (key, frame) =>
    isInTest(key) ? comparison(key, '!=', isList(key) ? [] : null, run) : otherwise(frame),
  );
}

/** `whose (count of tags) > 0`. A test cannot count, but it can tell none from some. */
function compileCounting(node: NodeOf<'binary'>, compiler: Compiler): Code<WrittenTest> | undefined {
  const subject = keyAskedAbout(node.left, 'count');
  if (!subject) return undefined;
  const { run, scope } = compiler;
  const otherwise = compileComparison(node, compiler);
  const limit = compileAs(node.right, asInteger, compiler.within(scope, 'value'));
  const test = (key: Datum, bound: number): Eventually<WrittenTest> => {
    const [none, one, more] = [0, 1, 2].map((count) => COMPARISONS[node.operator]?.(count, bound, run) === true);
    run.at = node;
    if (!isList(key) || bound > 1 || one !== more) {
      throw new TellwireError(ErrorCode.noSuchObject, 'In a filter, a count can only tell no elements from some.');
    }
    return none === one ? always(none === true) : comparison(key, none ? '=' : '!=', [], run);
  };
  return chain(compiler.lazy(subject), (key, frame) =>
    isInTest(key) ? after(limit(frame), (bound) => test(key, bound)) : otherwise(frame),
  );
}

function mayBeKey(node: Expression): boolean {
  if (node.kind === 'property' || node.kind === 'elements') return node.of ? mayBeKey(node.of) : true;
  return node.kind === 'term' || node.kind === 'it';
}

function comparison(key: Datum, op: Operator, value: Datum, run: Execution): WrittenTest {
  return { key: keyOf(toWire(key, run) as WireSpecifier), op, value: toWire(followed(value), run) };
}

function keyOf(json: WireSpecifier): string | WireSpecifier {
  return '$property' in json && json.of && '$it' in json.of ? json.$property : json;
}

/** A comparison that does not mention the candidate is the same for all. */
function decide(left: Datum, { operator }: NodeOf<'binary'>, right: Datum, run: Execution): Eventually<WrittenTest> {
  return after(resolved(left, run), (a) =>
    after(resolved(right, run), (b) => always(COMPARISONS[operator]?.(a, b, run) ?? false)),
  );
}

function always(truth: boolean): WrittenTest {
  return truth ? { and: [] } : { or: [] };
}

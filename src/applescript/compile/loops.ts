import { TellwireError, ErrorCode } from '../../values/errors.js';
import { resolved } from '../application/events.js';
import { PassageReference, VisitedPassages } from '../application/passage-reference.js';
import { after, inTurn, type Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import { chain, constant, type Assignment, type Code, type Frame, type Leaving } from '../runtime/frame.js';
import type { Loop, Name, NodeOf } from '../syntax/tree.js';
import { followed } from '../values/bounds.js';
import { asInteger, asList, asNumber } from '../values/coerce.js';
import { ItemReference, type Datum } from '../values/datum.js';
import { elementsOf, EVERY } from '../values/elements.js';
import { isReal, magnitude, real, type Numeric } from '../values/numbers.js';
import { compileAs, compileCondition } from './operators.js';
import type { Compiler } from './scope.js';
import { assignmentTo } from './variables.js';

/** Readies the next pass, and says whether there is one. */
type Advance = () => Eventually<boolean>;

export function compileRepeat(node: NodeOf<'repeat'>, compiler: Compiler): Code<Leaving> {
  const { run } = compiler;
  const start = compileLoop(node.loop, compiler);
  const body = compiler.block(node.body);
  return chain(start, (advance, frame) => {
    run.at = node;
    return iterate(advance, body, frame, run);
  });
}

/** Runs without promises until a pass must wait. */
function iterate(advance: Advance, body: Code<Leaving>, frame: Frame, run: Execution): Eventually<Leaving> {
  const mark = run.temporaries.length;
  const enter = (more: boolean): Eventually<Leaving> => (more ? body(frame) : 'exit');
  const pass = (): Eventually<Leaving> => {
    run.release(mark);
    const breath = run.tick();
    if (breath) return breath.then(() => undefined);
    const more = advance();
    return more === true ? body(frame) : after(more, enter);
  };
  const passes = (): Eventually<Leaving> => {
    let leaving = pass();
    while (leaving === undefined) leaving = pass();
    return leaving;
  };
  const first = passes();
  return first instanceof Promise ? iterateLater(first, passes) : outside(first);
}

async function iterateLater(first: Promise<Leaving>, passes: () => Eventually<Leaving>): Promise<Leaving> {
  let leaving = await first;
  while (leaving === undefined) leaving = await passes();
  return outside(leaving);
}

function outside(leaving: Leaving): Leaving {
  return leaving === 'exit' ? undefined : leaving;
}

function compileLoop(loop: Loop, compiler: Compiler): Code<Advance> {
  switch (loop.kind) {
    case 'forever':
      return constant(() => true);
    case 'times':
      return chain(compileAs(loop.count, asInteger, compiler), (count) => () => count-- > 0);
    case 'while':
    case 'until': {
      const condition = compileCondition(loop.condition, compiler);
      const goesOn = loop.kind === 'while' ? condition : chain(condition, (truth) => !truth);
      return (frame) => () => goesOn(frame);
    }
    case 'from':
      return compileCounting(loop, compiler);
    case 'in':
      return compileVisiting(loop, compiler);
  }
}

function compileCounting({ variable, from, to, by }: Loop & { kind: 'from' }, compiler: Compiler): Code<Advance> {
  const bounds = [from, to, by].map((node) => (node ? compileAs(node, asNumber, compiler) : constant<Numeric>(1)));
  const assign = loopVariable(variable, compiler);
  return chain(
    (frame) => inTurn(bounds, (bound) => bound(frame)),
    ([first = 0, last = 0, stride = 1], frame) => {
      const [end, step] = [magnitude(last), magnitude(stride)];
      if (step === 0) throw new TellwireError(ErrorCode.cannotCoerce, "Can't repeat in steps of 0.");
      const inReals = isReal(first) || isReal(stride);
      let next = magnitude(first);
      return () => {
        if (step > 0 ? next > end : next < end) return false;
        void assign(frame, inReals ? real(next) : next);
        next += step;
        return true;
      };
    },
  );
}

/** The variable is a reference to each item in turn. The count is fixed at the start. */
function compileVisiting({ variable, list }: Loop & { kind: 'in' }, compiler: Compiler): Code<Advance> {
  const { run } = compiler;
  const itemsOf = (value: Datum): Datum[] =>
    asList(typeof value === 'string' ? elementsOf(value, 'character', EVERY, run) : value, run);
  const assign = loopVariable(variable, compiler);
  const visit = (items: Datum[], passages: VisitedPassages | undefined, frame: Frame): Advance => {
    run.temporaries.push(items);
    const { length } = items;
    let position = 0;
    return () => {
      if (position >= length) return false;
      void assign(
        frame,
        passages ? new PassageReference(passages, items, position) : new ItemReference(items, position),
      );
      position++;
      return true;
    };
  };
  return chain(compiler.lazy(list), (source, frame) => {
    run.at = list;
    const passages = VisitedPassages.of(followed(source));
    return after(resolved(source, run), (value) =>
      after(run.prepare(value), () => visit(itemsOf(value), passages, frame)),
    );
  });
}

function loopVariable({ key }: Name, { scope }: Compiler): Assignment {
  return assignmentTo(key, scope.resolve(key, 'write'));
}

import { ErrorCode } from '../../values/errors.js';
import { membersOf, type Type } from '../../values/types.js';
import { resolved } from '../application/events.js';
import { located } from '../application/passage-reference.js';
import { performAddition } from '../commands/additions.js';
import { performCommand } from '../commands/application.js';
import { count, exists, log, runObject } from '../commands/built-in.js';
import type { Invocation } from '../commands/invocation.js';
import type { Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import { both, chain, constant, type Code } from '../runtime/frame.js';
import { handlerIn } from '../runtime/handler.js';
import type { Expression, NodeOf } from '../syntax/tree.js';
import { followed } from '../values/bounds.js';
import { ScriptObject, type Datum } from '../values/datum.js';
import { compileLabelled } from './calls.js';
import type { Compiler } from './scope.js';
import { classIn } from './terms.js';

type Perform = (invocation: Invocation, run: Execution) => Eventually<Datum>;

const BUILT_IN = new Map<string, Perform>([
  ['count', count],
  ['exists', exists],
  ['log', log],
  ['run', runObject],
]);

const UTF_16 = new Set(['unicode text', '«class utxt»', '«class ut16»']);

export function compileCommand(node: NodeOf<'command'>, compiler: Compiler): Code {
  const { run } = compiler;
  const { name, origin } = node;
  const key = name.toLowerCase();
  const perform = origin === 'addition' ? performAddition : (BUILT_IN.get(name) ?? performCommand);
  const direct: Code<Datum | undefined> = node.direct
    ? compileArgument(node, 'target', node.direct, compiler)
    : () => undefined;
  const labelled = node.labelled.map(({ label, value }) => ({
    label,
    code: compileArgument(node, label, value, compiler),
  }));
  const code = both(direct, compileLabelled(labelled), (value, entries, frame) => {
    run.at = node;
    const it = followed(frame.it);
    // A script may handle a command itself, and then only its handler's own use of it goes further.
    const own = name === 'run' ? undefined : handlerIn(it, key);
    if (own?.code.isPositional && origin === 'application' && value === undefined && entries.size === 0) return own;
    if (own && it instanceof ScriptObject && !own.code.isPositional && frame.code !== own.code) {
      return own.call(it, { positional: [], direct: value, labelled: entries }, run);
    }
    return perform({ name, direct: value, labelled: entries, it }, run);
  });
  return name === 'exists' ? falseIfAbsent(code, run) : code;
}

/** A parameter that takes objects is sent as a specifier, for the application to resolve. */
function compileArgument(command: NodeOf<'command'>, label: string, node: Expression, compiler: Compiler): Code {
  const { name, origin } = command;
  const { run } = compiler;
  if (name === 'count' || name === 'exists')
    return (label === 'each' ? classIn(node) : undefined) ?? compiler.lazy(node);
  if (origin === 'addition' && label === 'as' && namesUtf16(command, node)) return constant('Unicode text');
  const declared = origin === 'application' ? run.host.dictionary.commands.named(name) : undefined;
  const type = declared?.parameters.find(label)?.type;
  const className = type?.kind === 'class' || (origin === 'addition' && label === 'as') ? classIn(node) : undefined;
  if (className) return className;
  if (type && takesObjects(type)) return chain(compiler.lazy(node), (value) => located(value, run));
  return chain(compiler.value(node), (value) => resolved(value, run));
}

/** These are all `text` to a script, but in a file they are an encoding. */
function namesUtf16({ name }: NodeOf<'command'>, node: Expression): boolean {
  return (name === 'read' || name === 'write') && node.kind === 'term' && UTF_16.has(node.name.key);
}

function takesObjects(type: Type): boolean {
  return membersOf(type).some(
    (member) =>
      member.kind === 'object' || member.kind === 'location' || (member.kind === 'list' && takesObjects(member.item)),
  );
}

function falseIfAbsent(code: Code, run: Execution): Code {
  return (frame) =>
    run.attempt(
      () => code(frame),
      (error) => {
        if (error.code !== ErrorCode.noSuchObject && error.code !== ErrorCode.noSuchIndex) throw error;
        return false;
      },
    );
}

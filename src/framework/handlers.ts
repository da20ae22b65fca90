import type { Command } from '../dictionary/dictionary.js';
import { Editor } from '../model/editor.js';
import { describe } from '../query/failures.js';
import type { Query } from '../query/query.js';
import { checkMayWriteFile } from '../scripting/file-writes.js';
import { notHandled, type Implementation } from '../scripting/implementation.js';
import { readRequest, type Arguments } from '../scripting/request.js';
import { editsText } from '../scripting/text/recognise.js';
import { APPLICATION, type Key } from '../store/keys.js';
import type { Reader } from '../store/reader.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { valueIn } from '../values/json-text.js';
import { ANY, essenceOf } from '../values/types.js';
import { isList, isObject, type Value, type ValueRecord } from '../values/value.js';
import type { Activation } from './activation.js';
import { Deletions } from './deletions.js';
import { coerceParameter, objectsIn, parametersFor, resolveParameters, type Parameters } from './parameters.js';
import { UNRESOLVED, type Handler, type Program } from './program.js';
import { resultsOf } from './results.js';
import type { Runner } from './runner.js';

/** One command's handlers, and the choice among them. */
export class Handlers {
  readonly #fallback: Handler | undefined;
  readonly #ofClasses: readonly Handler[];
  /** The replacements of a standard command that each request is inside. They are passed over, so none calls itself. */
  readonly #running = new WeakMap<Reader, ReadonlySet<Handler>>();

  constructor(
    private readonly command: Command,
    private readonly standard: Implementation | undefined,
    private readonly program: Program,
    private readonly runner: Runner,
  ) {
    this.#fallback = program.handlers.get(command);
    this.#ofClasses = [...program.classes.values()].flatMap(({ handlers }) => handlers.get(command) ?? []);
  }

  get implementation(): Implementation | undefined {
    const all = [...this.#ofClasses, ...(this.#fallback ? [this.#fallback] : [])];
    if (all.length === 0) return undefined;
    const run = (query: Query, args: Arguments): Promise<Value> => this.#run(query, args);
    const onlyReads = !this.standard?.changes && (this.#isUnresolved || all.every(({ readOnly }) => readOnly));
    const writesFile = this.standard?.writesFile;
    return onlyReads ? { changes: false, run, writesFile } : { changes: true, slow: true, run, writesFile };
  }

  get #isUnresolved(): boolean {
    return this.command.standard && UNRESOLVED.includes(this.command.name);
  }

  async #run(query: Query, args: Arguments): Promise<Value> {
    if (this.#ofClasses.length === 0 && !this.#available(query, this.#fallback)) return this.#runStandard(query, args);
    if (this.standard && (await editsText(query, this.command.name, args))) return this.#runStandard(query, args);
    const params = await resolveParameters(query, this.command, args);
    const { target } = params;
    if (target === undefined) return this.#handle(query, params, APPLICATION);
    const objects = this.#isUnresolved ? undefined : objectsIn(target)?.map((each) => keyOf(query, each));
    if (!objects) return this.#handle(query, params, undefined);
    if (!isList(target)) return this.#handle(query, params, objects[0]);
    if (this.#goesOneByOne(query, objects)) return this.#handleEach(query, params, objects);
    return this.#handle(query, params, undefined);
  }

  /** A handler is given what the dictionary declares, so one that expects an object is called for each. */
  #goesOneByOne(query: Query, objects: readonly Key[]): boolean {
    if (objects.some((key) => this.#handlerOfClass(query, key))) return true;
    if (this.command.standard) return false;
    const type = this.command.parameters.named('target')?.type ?? ANY;
    return !this.#fallback || essenceOf(type).kind === 'object';
  }

  async #handleEach(query: Query, params: Parameters, objects: readonly Key[]): Promise<Value> {
    // Objects that are put at a beginning or after another, one at a time, keep their order only if the last goes first.
    const side = this.command.standard && isObject(params.to) ? params.to.$location : undefined;
    const backwards = side === 'beginning' || side === 'after';
    const deletions = new Deletions(query);
    const results: Value[] = [];
    for (const key of backwards ? objects.toReversed() : objects) {
      const each = { ...params, target: query.layout.reference(key) };
      results.push(deletions.has(key) ? null : await this.#handle(query, each, key));
      await query.reader.meter.breathe();
    }
    if (!this.command.result && results.every((result) => result === null)) return null;
    return backwards ? results.reverse() : results;
  }

  /** `object` is the one that the command is sent to, if there is just one. */
  async #handle(query: Query, params: Parameters, object: Key | undefined): Promise<Value> {
    const own = object === undefined ? undefined : this.#handlerOfClass(query, object);
    const handler = own ?? this.#available(query, this.#fallback);
    if (handler) return this.#call(query, handler, this.#withTarget(query, params), own && object);
    if (this.standard) return this.#runStandard(query, params);
    const whom = object === undefined ? 'this target' : describe(query, object);
    throw notHandled(`"${this.command.name}" sent to ${whom}`);
  }

  #withTarget(query: Query, params: Parameters): Parameters {
    const parameter = this.command.parameters.named('target');
    if (!parameter || parameter.standard || params.target === undefined) return params;
    return { ...params, target: coerceParameter(query, this.command, parameter, params.target) };
  }

  #handlerOfClass(query: Query, object: Key): Handler | undefined {
    const { command } = this;
    const owner = query.layout.visibleClassOf(object);
    if (!command.standard && !owner.respondsTo.has(command.name)) return undefined;
    const handlers = this.program.codeFor(owner).map((code) => code.handlers.get(command));
    return handlers.find((handler) => this.#available(query, handler));
  }

  #available({ reader }: Query, handler: Handler | undefined): Handler | undefined {
    return handler && this.#running.get(reader)?.has(handler) ? undefined : handler;
  }

  async #call(query: Query, handler: Handler, params: Parameters, object: Key | undefined): Promise<Value> {
    const outer = this.#running.get(query.reader) ?? new Set<Handler>();
    if (this.standard) this.#running.set(query.reader, new Set([...outer, handler]));
    const reads = handler.readOnly || (this.#isUnresolved && !this.standard?.changes);
    try {
      return await this.runner[reads ? 'reading' : 'changing'](query, handler.name, (code) =>
        this.#perform(code, handler, params, object, query instanceof Editor && query.trusted),
      );
    } finally {
      this.#running.set(query.reader, outer);
    }
  }

  async #perform(
    code: Activation,
    handler: Handler,
    params: Parameters,
    object: Key | undefined,
    trusted: boolean,
  ): Promise<Value> {
    const { name, standard: isStandard, result: type } = this.command;
    // The standard command's result goes out exactly as it came if the handler passes it on.
    const originals = new Map<unknown, Value>();
    const standard = async (changes: unknown): Promise<unknown> => {
      const { args } = readRequest(code.scope.query.layout.dictionary, name, code.toWire(changes));
      const value = await code.scope.ask((query) =>
        this.#runStandard(asSender(query, trusted), { ...params, ...args }),
      );
      const result = code.fromWire(value);
      originals.set(result, value);
      return result;
    };
    const returned = await code.call(handler, {
      params: parametersFor(code, this.command, params),
      standard: (changes?: unknown) => code.scope.track(standard(changes)),
      ...(object !== undefined && { object: code.object(object) }),
    });
    const original = originals.get(returned);
    if (original !== undefined) return original;
    const [result = null] = await resultsOf(code, handler.name, [returned], isStandard ? ANY : (type ?? ANY));
    return result;
  }

  async #runStandard(query: Query, args: Arguments): Promise<Value> {
    const { standard, command, runner } = this;
    if (!standard) throw new TellwireError(ErrorCode.notHandled, `There is no standard "${command.name}" to call.`);
    if (standard.writesFile?.(args)) checkMayWriteFile(query, command.name);
    if (!standard.changes) return valueIn(await standard.run(query, args, runner.send));
    if (query instanceof Editor)
      return valueIn(await query.journal.atomically(() => standard.run(query, args, runner.send)));
    throw new TellwireError(
      ErrorCode.notAllowed,
      `"${command.name}" is not allowed here, where nothing may be changed.`,
    );
  }
}

/** A client's parameters must not gain the right of code to write what is read-only. */
function asSender(query: Query, trusted: boolean): Query {
  if (!(query instanceof Editor) || trusted) return query;
  const editor = new Editor(query.step, query.setting, query.manner, false);
  editor.depth = query.depth;
  return editor;
}

function keyOf({ layout }: Query, reference: Value): Key {
  return layout.keyOf(reference as ValueRecord);
}

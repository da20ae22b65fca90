import type { Command } from '../dictionary/dictionary.js';
import { withDocumentsKept } from '../model/documents/modified.js';
import { Editor, type ModelSetting } from '../model/editor.js';
import { Query, type Manner } from '../query/query.js';
import { ErrorCode, TellwireError, wrongShape } from '../values/errors.js';
import { valueIn, type Result } from '../values/json-text.js';
import type { Value } from '../values/value.js';
import type { Application } from './application.js';
import type { Behaviour } from './behaviour.js';
import { CLIENT_COMMANDS } from './client-commands.js';
import { STANDARD_COMMANDS } from './commands/standard.js';
import { writingFile } from './file-writes.js';
import { notHandled, type Implementation, type Reading, type Send } from './implementation.js';
import { mannerFor } from './options.js';
import { hasReferenceText, readReferenceText } from './reference-text.js';
import { checkRequired, readRequest, type Arguments, type Request } from './request.js';
import { select } from './select.js';
import { offerStream } from './streams.js';

interface Runnable<Q> {
  readonly run: (query: Q, args: Arguments, send: Send) => Promise<Result>;
}

/** Finds what a command does, and runs commands within others. */
export class Dispatcher {
  readonly #implementations = new Map<Command, Implementation>();
  readonly #handled = new Set<Command>();

  private readonly setting: ModelSetting;
  private readonly behaviour: Behaviour;

  constructor(private readonly application: Application) {
    const { setting, behaviour, commands } = application.parts;
    this.setting = setting;
    this.behaviour = behaviour;
    const standards = new Map([
      ...STANDARD_COMMANDS,
      ...Object.entries(commands),
      ['run script', scriptWithin(application)],
    ]);
    for (const command of setting.vocabulary.dictionary.commands.all) {
      const standard = command.standard ? standards.get(command.name) : undefined;
      const handler = behaviour.handlerFor(command, standard);
      const implementation = handler ?? standard;
      if (implementation) this.#implementations.set(command, implementation);
      if (handler) this.#handled.add(command);
    }
  }

  /** Puts a handler in front of what a command does now. Gives the function that takes it away again. */
  override(command: Command, handlerOver: (usual: Implementation | undefined) => Implementation): () => void {
    const usual = this.#implementations.get(command);
    const wasHandled = this.#handled.has(command);
    this.#implementations.set(command, handlerOver(usual));
    this.#handled.add(command);
    return () => {
      if (usual) this.#implementations.set(command, usual);
      else this.#implementations.delete(command);
      if (!wasHandled) this.#handled.delete(command);
    };
  }

  implementationOf(request: Request): Implementation {
    const { command, args } = request;
    const implementation = this.#implementations.get(command);
    if (!implementation) throw notHandled(`the command "${command.name}"`);
    if (!this.#handled.has(command)) {
      for (const name in args)
        if (!command.parameters.named(name)?.standard) throw notHandled(`the parameter "${name}" of "${command.name}"`);
    }
    checkRequired(request);
    return implementation.writesFile?.(args) ? writingFile(implementation, command.name) : implementation;
  }

  /** Runs a command, once any reference text among its arguments has become specifiers. */
  perform<Q extends Query>(implementation: Runnable<Q>, query: Q, request: Request): Promise<Result> {
    if (request.stream) offerStream(query.reader, request.stream, this.#handled.has(request.command));
    if (!hasReferenceText(request)) return implementation.run(query, request.args, this.send);
    const { application } = this;
    const specifierIn = async (text: string): Promise<Value> =>
      (await application.parts.language()).specifierIn(application, query, text);
    return readReferenceText(request, specifierIn).then((args) => implementation.run(query, args, this.send));
  }

  readonly send: Send = async (outer, method, params) => {
    const request = readRequest(this.setting.vocabulary.dictionary, method, params);
    const { command, options } = request;
    if (outer.depth === 0) {
      this.application.intercept?.(request);
      // Only a transaction sends commands that no code has asked for.
      if (outer instanceof Editor) outer.journal.isTentative = true;
    }
    const implementation =
      command.standard && CLIENT_COMMANDS.has(command.name) ? undefined : this.implementationOf(request);
    if (!implementation || (implementation.changes && implementation.turnsHistory)) {
      throw wrongShape(`"${command.name}" cannot be part of a transaction or of another command.`);
    }
    const whole = (['$once', '$preview', '$atMost'] as const).find((name) => options[name] !== undefined);
    if (whole) throw wrongShape(`"${whole}" belongs on the whole request, not on a command within it.`);
    const result = await this.#run(this.#within(outer, mannerFor(options, outer.manner)), request, implementation);
    return options.$select === undefined ? result : select(options.$select, result, outer.reader.meter);
  };

  async #run(query: Query, request: Request, implementation: Implementation): ReturnType<Send> {
    if (!implementation.changes || !(query instanceof Editor)) {
      return valueIn(await this.perform(readOnlyForm(request, implementation), query, request));
    }
    return query.journal.atomically(async () => {
      const result = valueIn(await this.perform(implementation, query, request));
      await withDocumentsKept(
        query,
        query.trusted ? undefined : (): Promise<void> | undefined => this.behaviour.afterCommand(query),
      );
      return result;
    });
  }

  #within(outer: Query, manner: Manner): Query {
    if (manner === outer.manner) return outer;
    const inner =
      outer instanceof Editor
        ? new Editor(outer.step, this.setting, manner, outer.trusted)
        : new Query(outer.reader, this.setting, manner);
    inner.depth = outer.depth;
    return inner;
  }
}

export function readOnlyForm({ command }: Request, implementation: Implementation): Reading {
  const reading = implementation.changes ? implementation.readOnly : implementation;
  if (reading) return reading;
  throw new TellwireError(ErrorCode.notAllowed, `"${command.name}" is not allowed here, where nothing may be changed.`);
}

/** `run script` inside a transaction or a handler. One that a client sends by itself is served by its session. */
function scriptWithin(application: Application): Implementation {
  const run: Reading['run'] = async (query, args) =>
    (await application.parts.language()).runWithin(application, query, args);
  return { changes: true, slow: true, run, readOnly: { changes: false, run } };
}

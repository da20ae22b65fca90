import type { Class, Command, Dictionary, Property } from '../dictionary/dictionary.js';
import type { Editor } from '../model/editor.js';
import type { Fault } from '../model/rules/fault.js';
import type { Summary } from '../model/summary.js';
import type { Query } from '../query/query.js';
import type { Application } from '../scripting/application.js';
import type { Plan } from '../scripting/assemble.js';
import type { Behaviour } from '../scripting/behaviour.js';
import type { Implementation, Send } from '../scripting/implementation.js';
import type { Key } from '../store/keys.js';
import type { Value } from '../values/value.js';
import { Computed } from './computed.js';
import { runFirst } from './first-run.js';
import { Handlers } from './handlers.js';
import { Hooks } from './hooks.js';
import { takeStep } from './own-step.js';
import { datesAwaitedBy, readProgram, type Program } from './program.js';
import { Runner } from './runner.js';
import { datesOf, wakeWatches } from './timers/dates.js';
import { DueTimer } from './timers/due-timer.js';
import { readTimetables, startSchedule, type Timetable } from './timers/schedules.js';
import { validate } from './validation.js';

type Circumstances = Pick<Plan, 'timeZone' | 'clock' | 'log'>;

/** An application's definition, as the engine calls on it. */
export class Code implements Behaviour {
  readonly #runner: Runner;
  readonly #computed: Computed;
  readonly #hooks: Hooks;
  readonly validates: boolean;
  readonly #dueTimers: DueTimer[] = [];
  #send: Send = () => Promise.reject(new Error('Code cannot send commands before the store is open.'));

  private constructor(
    dictionary: Dictionary,
    private readonly program: Program,
    private readonly timetables: readonly Timetable[],
    { clock, log }: Circumstances,
  ) {
    this.#runner = new Runner(dictionary, (...command) => this.#send(...command), clock, log);
    this.#computed = new Computed(program, this.#runner);
    this.#hooks = new Hooks(program, this.#runner, async (editor, summary) => {
      for (const timer of this.#dueTimers) await timer.notice(editor, summary);
    });
    this.validates = [...program.classes.values()].some(({ hooks }) => hooks.has('validate'));
  }

  /** Throws a StartupError if the definition does not fit the dictionary. */
  static async of(definition: object, dictionary: Dictionary, circumstances: Circumstances): Promise<Code> {
    const program = readProgram(definition, dictionary);
    return new Code(
      dictionary,
      program,
      await readTimetables(program.schedules, circumstances.timeZone),
      circumstances,
    );
  }

  /** Makes the first-run data and starts the timers. */
  async start(application: Application): Promise<void> {
    const { program } = this;
    const runner = this.#runner;
    const { layout } = application.parts.store;
    this.#send = application.dispatcher.send;
    for (const [owner, { due, properties }] of program.classes) {
      for (const [property, routine] of due)
        for (const dates of datesOf(layout, owner, property))
          this.#dueTimers.push(new DueTimer(application, runner, routine, dates, layout.numberOf(owner)));
      for (const property of new Set([...properties.values()].flatMap((computation) => computation.due ?? [])))
        for (const dates of datesOf(layout, owner, property)) wakeWatches(application, dates);
    }
    for (const timer of this.#dueTimers) await takeStep(application, (editor) => timer.prepare(editor));
    if (program.firstRun) await runFirst(application, runner, program.firstRun);
    for (const timer of this.#dueTimers) timer.start();
    for (const timetable of this.timetables) startSchedule(application, runner, timetable);
  }

  handlerFor(command: Command, standard: Implementation | undefined): Implementation | undefined {
    return new Handlers(command, standard, this.program, this.#runner).implementation;
  }

  computesProperty(owner: Class, property: Property): boolean {
    return this.#computed.computationOf(owner, property) !== undefined;
  }

  computesElement(container: Class, member: Class): boolean {
    return this.#computed.finderOf(container, member) !== undefined;
  }

  awaitsDate(owner: Class, property: Property): boolean {
    return this.program
      .codeFor(owner)
      .flatMap(datesAwaitedBy)
      .some(({ name }) => name === property.name);
  }

  values(query: Query, property: Property, objects: readonly Key[]): Promise<Value[]> {
    return this.#computed.values(query, property, objects);
  }

  members(query: Query, container: Key, member: Class): Promise<readonly Key[]> {
    return this.#computed.members(query, container, member);
  }

  setComputed(editor: Editor, property: Property, objects: readonly Key[], value: Value): Promise<void> {
    return this.#computed.set(editor, property, objects, value);
  }

  beforeDelete(editor: Editor, objects: readonly Key[]): Promise<boolean> {
    return this.#hooks.beforeDelete(editor, objects);
  }

  afterCommand(editor: Editor): Promise<void> | undefined {
    return this.program.classes.size > 0 ? this.#hooks.afterCommand(editor) : undefined;
  }

  validate(editor: Editor, summary: Summary): Promise<Fault[]> {
    return this.validates ? validate(this.program, this.#runner, editor, summary) : Promise.resolve([]);
  }
}

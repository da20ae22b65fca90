import type { Dictionary } from '../dictionary/dictionary.js';
import { drawBlueprints } from '../model/blueprint.js';
import { Editor, type ModelSetting } from '../model/editor.js';
import { evolve, type Evolution } from '../model/evolution/evolve.js';
import { Languages } from '../model/rules/languages.js';
import { Rulebook } from '../model/rules/rulebook.js';
import { ensureStoreId } from '../model/store-id.js';
import type { Manner } from '../query/query.js';
import { Vocabulary } from '../specifiers/vocabulary.js';
import type { Engine } from '../store/engine.js';
import type { Layout } from '../store/layout.js';
import { Store } from '../store/store.js';
import { messageOf, StartupError } from '../values/errors.js';
import type { Limits } from '../values/limits.js';
import { DEFAULT_FOLDING } from '../values/text.js';
import { Application, type Parts } from './application.js';
import { Stepper } from './steps.js';

export interface Plan extends Pick<Parts, 'behaviour' | 'log' | 'clock' | 'aliases' | 'language' | 'commands'> {
  readonly dictionary: Dictionary;
  readonly timeZone: string;
  readonly limits: Limits;
}

/** Builds an application in two stages: all that needs no store, which is where most mistakes show, and then the rest. */
export class Assembly {
  readonly #vocabulary: Vocabulary;
  readonly #languages: Languages;

  private constructor(
    private readonly plan: Plan,
    private readonly manner: Manner,
    private readonly rulebook: Rulebook,
  ) {
    this.#vocabulary = new Vocabulary(plan.dictionary, plan.behaviour);
    this.#languages = new Languages(plan.dictionary.file);
  }

  static async prepare(plan: Plan): Promise<Assembly> {
    const conventions = { timeZone: plan.timeZone };
    return new Assembly(
      plan,
      { conventions, folding: DEFAULT_FOLDING },
      await Rulebook.of(plan.dictionary, conventions),
    );
  }

  /** Takes the engine over, and closes it if the application cannot start. */
  async open(engine: Engine): Promise<Application> {
    const { behaviour, limits, log, clock, aliases, language, commands } = this.plan;
    try {
      const { layout, notes } = await this.fit(engine);
      await ensureStoreId(engine.connection);
      await engine.connection.commit();
      if (notes.length > 0) log.info({ changes: notes }, 'The store has been fitted to the dictionary');
      const store = await Store.open(engine, layout, limits);
      const stepper = new Stepper(behaviour, this.rulebook, this.#languages);
      return new Application({
        store,
        setting: this.#settingFor(layout),
        behaviour,
        stepper,
        manner: this.manner,
        log,
        clock,
        aliases,
        language,
        commands,
      });
    } catch (error) {
      await engine.close();
      throw error instanceof StartupError
        ? error
        : new StartupError(`${engine.name} cannot be opened: ${messageOf(error)}`, { cause: error });
    }
  }

  /** Fits a store to the dictionary, and leaves the transaction open. */
  async fit(engine: Engine): Promise<Evolution> {
    const { dictionary, behaviour: code, clock } = this.plan;
    await engine.connection.begin();
    return evolve(engine, {
      dictionary,
      code,
      rulebook: this.rulebook,
      editorFor: (writer, journal) =>
        new Editor({ writer, journal, now: clock() }, this.#settingFor(writer.layout), this.manner, true),
    });
  }

  #settingFor(layout: Layout): ModelSetting {
    const { limits, behaviour } = this.plan;
    const blueprints = drawBlueprints(layout, this.manner.conventions);
    return { vocabulary: this.#vocabulary, limits, computer: behaviour, reactions: behaviour, blueprints };
  }
}

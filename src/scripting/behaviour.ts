import type { Command } from '../dictionary/dictionary.js';
import type { Editor, Reactions } from '../model/editor.js';
import type { CodeTerms } from '../model/evolution/plan-properties.js';
import type { Fault } from '../model/rules/fault.js';
import type { Summary } from '../model/summary.js';
import type { Computer } from '../query/query.js';
import type { Implementation } from './implementation.js';

/** An application's code, as the engine calls on it. */
export interface Behaviour extends CodeTerms, Computer, Reactions {
  /** `standard` is what the command would do otherwise, if anything. */
  handlerFor(command: Command, standard: Implementation | undefined): Implementation | undefined;
  /** Called after each changing command that a client sent, alone or in a transaction. Not after undo or redo. */
  afterCommand(editor: Editor): Promise<void> | undefined;
  /** Whether `validate` could find anything. */
  readonly validates: boolean;
  /** Called at the end of a step, with the dictionary's rules. */
  validate(editor: Editor, summary: Summary): Promise<Fault[]>;
}

function nothingComputed(): never {
  throw new Error('This application computes nothing.');
}

/** A dictionary alone. */
export const NO_BEHAVIOUR: Behaviour = {
  computesProperty: () => false,
  computesElement: () => false,
  awaitsDate: () => false,
  values: nothingComputed,
  members: nothingComputed,
  setComputed: nothingComputed,
  beforeDelete: () => Promise.resolve(false),
  handlerFor: () => undefined,
  afterCommand: () => undefined,
  validates: false,
  validate: () => Promise.resolve([]),
};

import type { DictionaryView } from '../../src/values/dictionary-view.js';
import { printValue } from '../../src/values/print.js';
import type { Change } from '../model/changes.js';
import type { Hindsight } from './hindsight.js';
import { StepWriter } from './step-writer.js';

export interface StepScript {
  readonly statements: readonly string[];
  /** Sentences on where the statements may differ from what was done. */
  readonly doubts: readonly string[];
  /** A whole script, with the doubts as comments. */
  readonly source: string;
}

export function scriptOf(dictionary: DictionaryView, changes: readonly Change[], hindsight: Hindsight): StepScript {
  const statements = new StepWriter(dictionary, changes, hindsight).write();
  const { doubts } = hindsight;
  // Rules are checked at the end of a step, and the step's own statements may break them on the way.
  const body = statements.length > 1 ? block('with transaction', statements, 'end transaction') : statements;
  const lines = [
    ...doubts.map((doubt) => `-- ${doubt.replace(/\s+/g, ' ')}`),
    ...block(`tell application ${printValue(dictionary.name)}`, body, 'end tell'),
  ];
  return { statements, doubts, source: `${lines.join('\n')}\n` };
}

function block(opening: string, lines: readonly string[], closing: string): string[] {
  return [opening, ...lines.map((line) => `\t${line}`), closing];
}

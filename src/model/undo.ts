import { classNumberIn, type Edit } from '../store/edits.js';
import { nextStep, readPart, StepState, turnStep } from '../store/steps.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { noteTurn } from './documents/modified.js';
import type { Editor } from './editor.js';
import { entriesIn } from './journal.js';

/** Plays a step's reversal through the journal. What the journal then holds is the way back again. */
export async function turnBack(editor: Editor, direction: 'undo' | 'redo'): Promise<void> {
  const { writer, journal } = editor.step;
  const step = await nextStep(writer, direction);
  if (!step) throw new TellwireError(ErrorCode.nothingToUndo, `There is nothing to ${direction}.`);
  await play(editor, step.reversal.rest);
  for (const part of step.reversal.parts.toReversed()) await play(editor, await readPart(writer, part));
  await noteTurn(editor);
  await turnStep(writer, step, direction === 'undo' ? StepState.undone : StepState.done, journal.reversal);
}

async function play(editor: Editor, json: string): Promise<void> {
  for (const [edit, kind] of entriesIn(json).reverse())
    await editor.journal.apply(withNewProperties(editor, edit), kind);
}

/** An object that comes back gets the starting values of properties that its class has gained meanwhile. */
function withNewProperties(editor: Editor, edit: Edit): Edit {
  const definition = edit.kind === 'insert' && editor.layout.classOf(classNumberIn(edit));
  if (edit.kind !== 'insert' || !definition) return edit;
  const gained = editor.blueprintOf(definition).parts.filter(({ column }) => !edit.columns.includes(column.name));
  if (gained.length === 0) return edit;
  const columns = [...edit.columns, ...gained.map(({ column }) => column.name)];
  return { ...edit, columns, rows: edit.rows.map((row) => [...row, ...gained.map(({ start }) => start)]) };
}

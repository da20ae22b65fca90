import type { Editor } from '../../model/editor.js';
import { describe } from '../../query/failures.js';
import type { BoundText } from '../../specifiers/bound.js';
import { coerce } from '../../values/coerce.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import type { TextUnit } from '../../values/segments.js';
import { TEXT } from '../../values/types.js';
import type { Value } from '../../values/value.js';
import { findExcerpts, type Excerpts } from './excerpts.js';
import { checkChangeable, checkGrowth, rewrite, type Rewriting } from './rewrite.js';
import { removed, replaced } from './splicing.js';

/** Gives each element the same text. The values have been resolved. */
export async function setText(
  editor: Editor,
  targets: readonly BoundText[],
  value: Value,
  expected: Value | undefined,
): Promise<void> {
  for (const bound of targets) checkChangeable(editor, 'set', bound);
  const data = textIn(editor, value);
  const found = await findExcerpts(editor, targets);
  for (const excerpts of found) {
    checkApart(editor, excerpts);
    if (expected !== undefined) checkExpected(editor, excerpts, coerce(expected, TEXT, editor.manner.conventions));
  }
  checkGrowth(editor, found.reduce((total, { count }) => total + count, 0) * (data.length - 1));
  await rewrite(
    editor,
    found.map((excerpts) => [excerpts.held, replaced(excerpts.held.text, excerpts, () => data)]),
  );
}

export async function deleteText(editor: Editor, targets: readonly BoundText[]): Promise<void> {
  for (const bound of targets) checkChangeable(editor, 'delete', bound);
  const without = (excerpts: Excerpts): Rewriting => {
    // Only a paragraph takes its separator with it.
    const separatedAs = (n: number): TextUnit => (excerpts.unit(n) === 'paragraph' ? 'paragraph' : 'character');
    return [excerpts.held, removed(excerpts.held.text, excerpts, separatedAs)];
  };
  await rewrite(editor, (await findExcerpts(editor, targets)).map(without));
}

export function textIn({ manner }: Editor, value: Value): string {
  const text = coerce(value, TEXT, manner.conventions);
  if (typeof text === 'string') return text;
  throw new TellwireError(ErrorCode.cannotCoerce, "Can't make missing value into a part of a text.");
}

function checkApart(editor: Editor, excerpts: Excerpts): void {
  for (let n = 1; n < excerpts.count; n++) {
    if (excerpts.start(n) >= excerpts.end(n - 1)) continue;
    const message = `Can't change both ${describeAt(editor, excerpts, n)} and the ${excerpts.unit(n - 1)} around it.`;
    throw new TellwireError(ErrorCode.notWritable, message);
  }
}

function checkExpected(editor: Editor, excerpts: Excerpts, expected: Value): void {
  for (let n = 0; n < excerpts.count; n++) {
    const actual = excerpts.text(n);
    if (actual === expected) continue;
    const subject = describeAt(editor, excerpts, n);
    const message = `Expected ${subject} to be ${briefValue(expected)}, but it is ${briefValue(actual)}.`;
    throw new TellwireError(ErrorCode.conditionFailed, message, { actual });
  }
}

function describeAt(editor: Editor, excerpts: Excerpts, position: number): string {
  const { object, property } = excerpts.held;
  return `a ${excerpts.unit(position)} of ${property.name} of ${describe(editor, object)}`;
}

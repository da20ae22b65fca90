import { assign } from '../../model/assignments.js';
import { writePart } from '../../model/cells.js';
import type { Editor } from '../../model/editor.js';
import { setProperties } from '../../model/set.js';
import type { HeldText } from '../../query/text/texts.js';
import type { BoundText } from '../../specifiers/bound.js';
import { groupBy } from '../../store/batches.js';
import { toCell } from '../../store/cells.js';
import { ErrorCode, pastLimit, TellwireError } from '../../values/errors.js';

/** A text, and what it becomes. */
export type Rewriting = readonly [held: HeldText, text: string];

/** Sets each property to its new text. A stored one is written to all its objects at once. */
export async function rewrite(editor: Editor, rewritings: readonly Rewriting[]): Promise<void> {
  const { layout } = editor;
  for (const [owner, ofClass] of groupBy(rewritings, ([{ object }]) => layout.visibleClassOf(object))) {
    const blueprint = editor.blueprintOf(owner);
    for (const [property, group] of groupBy(ofClass, ([held]) => held.property)) {
      const objects = group.map(([{ object }]) => object);
      const changes = group.map(([, text]) => assign(editor, owner, property, text, 'change'));
      const part = blueprint.parts.find((each) => each.property === property);
      if (part) {
        const cells = changes.map((change) => toCell(change.get(property) ?? null, part.column.form, layout));
        await writePart(editor, blueprint, part, objects, (n) => cells[n] ?? null);
      } else {
        for (const [n, change] of changes.entries())
          await setProperties(editor, owner, objects.slice(n, n + 1), change);
      }
    }
  }
}

/** Refuses a change that no match could allow, so that a slip does not wait for the first match to show. */
export function checkChangeable(editor: Editor, verb: string, { facet, written, source }: BoundText): void {
  if (facet !== 'contents') {
    const reason = facet === 'style' ? 'Text is kept plain, without styles.' : 'It is read-only.';
    throw new TellwireError(ErrorCode.notWritable, `Can't ${verb} ${editor.vocabulary.print(written)}. ${reason}`);
  }
  const [first, ...others] = source?.variants ?? [];
  if (first && others.every(([, property]) => property === first[1])) assign(editor, ...first, '', 'change');
}

/** Call before making texts that are this much longer in all. A short request could otherwise fill the memory. */
export function checkGrowth({ setting }: Editor, growth: number): void {
  const { resultBytes } = setting.limits;
  if (growth > resultBytes) throw pastLimit(`One command cannot add more text than the limit of ${resultBytes} bytes.`);
}

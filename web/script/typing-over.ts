import type { Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/**
 * Replaces a selection without the browser's help. Chrome would keep the look of the old text in a `style` attribute,
 * which the page's policy forbids.
 */
export const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { from, to, empty } = view.state.selection.main;
    if (inputType !== 'insertText' || data === null || empty) return false;
    const insert = (): Transaction => replacement(view, data);
    const handlers = view.state.facet(EditorView.inputHandler);
    if (!handlers.some((handle) => handle(view, from, to, data, insert))) view.dispatch(insert());
    return true;
  },
  compositionstart(_, view) {
    if (!view.state.selection.main.empty) view.dispatch(replacement(view, ''));
  },
});

function replacement({ state }: EditorView, text: string): Transaction {
  return state.update(state.replaceSelection(text), { userEvent: 'input.type', scrollIntoView: true });
}

import {
  acceptCompletion,
  autocompletion,
  completionKeymap,
  insertCompletionText,
  selectedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { indentService, indentUnit, type IndentContext } from '@codemirror/language';
import { EditorState, Prec, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, type DecorationSet } from '@codemirror/view';
import type { Glossary } from '../applescript/glossary.js';
import { spansOf } from '../applescript/spans.js';
import { candidatesAt, type Candidate } from './completions.js';
import { indentAfter } from './indentation.js';

const LANGUAGE_DATA = [
  {
    commentTokens: { line: '--', block: { open: '(*', close: '*)' } },
    closeBrackets: { brackets: ['(', '{', '"'] },
    indentOnInput: /^\s*(?:end|else|on error)(?:\w| |\s+of)?$/i,
  },
];
/** The text is lexed afresh for each change, so only this much of it is coloured. */
const MOST_HIGHLIGHTED = 100_000;

/** AppleScript, with one application's terms. */
export function appleScript(glossary: Glossary): Extension {
  return [
    EditorState.languageData.of(() => LANGUAGE_DATA),
    indentUnit.of('\t'),
    indentService.of(indentationAt),
    highlighting(glossary),
    autocompletion({ override: [(context) => complete(context, glossary)], icons: false, defaultKeymap: false }),
    Prec.highest(
      keymap.of([
        { key: 'Enter', run: (view) => !isTypedInFull(view.state) && acceptCompletion(view) },
        { key: 'Tab', run: acceptCompletion },
        ...completionKeymap.filter(({ key }) => key !== 'Enter'),
      ]),
    ),
  ];
}

function highlighting(glossary: Glossary): Extension {
  const decorate = ({ doc }: EditorState): DecorationSet =>
    Decoration.set(
      spansOf(doc.sliceString(0, MOST_HIGHLIGHTED), glossary).map(({ from, to, style }) =>
        Decoration.mark({ class: `as-${style}` }).range(from, to),
      ),
    );
  return StateField.define({
    create: decorate,
    update: (decorations, { docChanged, state }) => (docChanged ? decorate(state) : decorations),
    provide: (field) => EditorView.decorations.from(field),
  });
}

function complete(context: CompletionContext, glossary: Glossary): CompletionResult | null {
  const { state, pos, explicit } = context;
  if (!explicit && !context.matchBefore(/[\p{L}_][\p{L}\d_]+$/u)) return null;
  const options = candidatesAt(state.doc.toString(), pos, glossary).map(completionOf);
  return { from: context.matchBefore(/[\p{L}\d_]*$/u)?.from ?? pos, options, filter: false };
}

function completionOf({ name, from, word }: Candidate): Completion {
  return {
    label: name,
    detail: word?.type ?? word?.sense ?? 'variable',
    info: word?.term?.description ?? undefined,
    apply: (view, _completion, _from, to) => view.dispatch(insertCompletionText(view.state, name, from, to)),
  };
}

/** Then Return is meant to end the line. */
function isTypedInFull(state: EditorState): boolean {
  const label = selectedCompletion(state)?.label ?? '';
  const { head } = state.selection.main;
  return state.sliceDoc(Math.max(0, head - label.length), head).toLowerCase() === label.toLowerCase();
}

function indentationAt(context: IndentContext, position: number): number {
  const line = context.lineAt(position, 1);
  let previous = line.from === context.simulatedBreak ? context.lineAt(line.from, -1) : undefined;
  while (!previous?.text.trim()) {
    const start = previous?.from ?? line.from;
    if (start === 0) return 0;
    previous = context.lineAt(start - 1, -1);
  }
  return Math.max(0, context.lineIndent(previous.from, -1) + indentAfter(previous.text, line.text) * context.unit);
}

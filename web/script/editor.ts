import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { forceLinting } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Client, TellwireError } from 'tellwire/client';
import type { Place } from '../../src/applescript/syntax/place.js';
import type { Glossary } from '../applescript/glossary.js';
import { editorTheme } from './editor-theme.js';
import { faults, setRunFault, syntaxFaultIn } from './faults.js';
import { appleScript } from './language.js';
import { typingOver } from './typing-over.js';

interface Setup {
  readonly source: string;
  readonly client: Client;
  readonly glossary: Glossary;
  readonly onChange: (source: string) => void;
  /** Told the syntax error that is marked in the text, or that there is none. */
  readonly onFault: (fault: string | undefined) => void;
}

/** CodeMirror in a shadow root. Elsewhere it adds a `<style>`, which the page's policy forbids. */
export class Editor {
  readonly #view: EditorView;

  constructor(host: HTMLElement, { source, client, glossary, onChange, onFault }: Setup) {
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    this.#view = new EditorView({
      root,
      parent: root,
      doc: source,
      extensions: [
        faults(client),
        lineNumbers(),
        highlightActiveLine(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        history(),
        indentOnInput(),
        bracketMatching(),
        closeBrackets(),
        appleScript(glossary),
        editorTheme,
        typingOver,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Script', tabindex: '0' }),
        // The page runs the script for Mod-Enter. Tab is left alone too, so that it leads out of the editor.
        keymap.of([
          ...closeBracketsKeymap,
          ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
          ...historyKeymap,
          ...searchKeymap,
        ]),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) onChange(state.doc.toString());
          onFault(syntaxFaultIn(state));
        }),
      ],
    });
  }

  get source(): string {
    return this.#view.state.doc.toString();
  }

  /** As one change, which can be undone. */
  replace(source: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: source } });
    this.#view.focus();
  }

  markRunFault(fault: TellwireError | undefined): void {
    this.#view.dispatch({ effects: setRunFault.of(fault) });
    forceLinting(this.#view);
  }

  reveal({ start, end }: Place): void {
    const { length } = this.#view.state.doc;
    const selection = { anchor: Math.min(start, length), head: Math.min(end, length) };
    this.#view.dispatch({ selection, scrollIntoView: true });
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }
}

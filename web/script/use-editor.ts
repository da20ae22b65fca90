import { useCallback, useState, type RefCallback } from 'react';
import { keepDraft, readDraft } from '../applescript/draft.js';
import { Glossary } from '../applescript/glossary.js';
import { useSession } from '../shell/session.js';
import { Editor } from './editor.js';

interface Editing {
  /** For the element that is to hold the editor. */
  readonly mount: RefCallback<HTMLElement>;
  readonly editor: Editor | undefined;
  readonly isEmpty: boolean;
  /** The error that is marked in the text, or why the draft is not safe. */
  readonly warning: string | undefined;
}

const NOT_KEPT = 'The browser will not keep this draft, so a reload will lose it.';

/** The editor, with the draft in it. */
export function useEditor(): Editing {
  const { client, dictionary } = useSession();
  const [editor, setEditor] = useState<Editor>();
  const [isEmpty, setEmpty] = useState(() => readDraft(dictionary.name).trim() === '');
  const [isKept, setKept] = useState(true);
  const [fault, onFault] = useState<string>();

  const mount = useCallback(
    (host: HTMLElement) => {
      const onChange = (source: string): void => {
        setKept(keepDraft(dictionary.name, source));
        setEmpty(source.trim() === '');
      };
      const source = readDraft(dictionary.name);
      const made = new Editor(host, { source, client, glossary: Glossary.of(dictionary), onChange, onFault });
      setEditor(made);
      return () => made.destroy();
    },
    [client, dictionary],
  );

  return { mount, editor, isEmpty, warning: fault ?? (isKept ? undefined : NOT_KEPT) };
}

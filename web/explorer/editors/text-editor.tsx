import type { ReactNode } from 'react';
import { DraftNotes } from './draft-notes.js';
import type { Notation } from './notations.js';
import type { EditorProps } from './props.js';
import { useDraft } from './use-draft.js';

const MOST_LINES = 10;

interface Props extends EditorProps {
  readonly notation: Notation;
  readonly look: 'words' | 'figures' | 'code';
}

/** Edits anything that is written as text. Words and code can have several lines, with Shift and Return. */
export function TextEditor(props: Props): ReactNode {
  const { notation, look, value, control } = props;
  const draft = useDraft(notation, props);
  const attributes = {
    ...control,
    ...draft.handlers,
    className: `editor-${look}`,
    value: draft.text,
    autoComplete: 'off',
    spellCheck: false,
    onChange: (event: { target: { value: string } }) => draft.type(event.target.value),
  };
  return (
    <div className="editor">
      {look === 'figures' ? (
        <input {...attributes} />
      ) : (
        <textarea {...attributes} rows={draft.text.split('\n', MOST_LINES).length} />
      )}
      <DraftNotes draft={draft} value={value} />
    </div>
  );
}

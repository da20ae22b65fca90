import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../../parts/button.js';
import { DraftNotes } from './draft-notes.js';
import { LOCAL_DATE } from './notations.js';
import { partOf, type EditorProps } from './props.js';
import { useDraft } from './use-draft.js';

const EDITING_KEY = /^(\w|Arrow(Up|Down)|Backspace|Delete)$/;

export function DateEditor(props: EditorProps): ReactNode {
  const { value, control, onCommit } = props;
  const draft = useDraft(LOCAL_DATE, props);
  // A date that is half typed cannot be emptied through `value`, only by making the field anew.
  const [clearings, setClearings] = useState(0);

  function clear(): void {
    draft.drop();
    setClearings(clearings + 1);
    if (value !== null) onCommit(null);
  }

  return (
    <div className="editor">
      <div className="editor-line">
        <input
          key={clearings}
          {...control}
          type="datetime-local"
          max="9999-12-31T23:59"
          data-empty={draft.text === '' && !draft.isOpen}
          value={draft.text}
          onBlur={draft.handlers.onBlur}
          onKeyDown={(event) => {
            if (EDITING_KEY.test(event.key) && !event.ctrlKey && !event.metaKey) draft.type(draft.text);
            draft.handlers.onKeyDown(event);
          }}
          // A change with no keystroke before it is a choice from the calendar.
          onChange={({ target }) => (draft.isOpen ? draft.type(target.value) : draft.commit(target))}
        />
        {(value !== null || draft.problem !== undefined) && (
          <IconButton icon={X} label="Clear" {...partOf(control, 'clear')} onClick={clear} />
        )}
      </div>
      <DraftNotes draft={draft} value={value} />
    </div>
  );
}

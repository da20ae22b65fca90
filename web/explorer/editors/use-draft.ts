import { useState, type FocusEvent, type KeyboardEvent } from 'react';
import { messageOf } from '../../../src/values/errors.js';
import { chordOf } from '../../parts/keys.js';
import type { Notation } from './notations.js';
import type { EditorProps } from './props.js';

type Field = HTMLInputElement | HTMLTextAreaElement;

interface Typed {
  readonly text: string;
  /** What the field showed when typing began. */
  readonly over: string;
  readonly problem?: string;
}

export interface Draft {
  readonly text: string;
  readonly isOpen: boolean;
  readonly problem: string | undefined;
  /** Whether someone else has changed the value since typing began. */
  readonly overtaken: boolean;
  readonly type: (text: string) => void;
  readonly commit: (field: Field) => void;
  readonly drop: () => void;
  readonly handlers: {
    readonly onBlur: (event: FocusEvent<Field>) => void;
    readonly onKeyDown: (event: KeyboardEvent<Field>) => void;
  };
}

/** What is being typed into a field. It stays as it is while the value changes, until it is committed or dropped. */
export function useDraft(notation: Notation, { value, onCommit }: EditorProps): Draft {
  const [typed, setTyped] = useState<Typed>();
  const written = notation.write(value);
  const over = typed?.over ?? written;

  function commit({ value: text, validity }: Field): void {
    try {
      // A date that is half typed reads as empty, which must not clear the property.
      if (validity.badInput) throw new Error('Fill in the whole date and time, or clear it.');
      if (text !== over) onCommit(notation.read(text, value));
      setTyped(undefined);
    } catch (error) {
      setTyped({ text, over, problem: messageOf(error) });
    }
  }

  const handlers: Draft['handlers'] = {
    onBlur({ currentTarget }) {
      // Going to another window leaves the field active.
      if (typed && document.activeElement !== currentTarget) commit(currentTarget);
    },
    onKeyDown(event) {
      const chord = event.nativeEvent.isComposing ? '' : chordOf(event);
      if (chord === 'Escape' && typed && !event.currentTarget.form) {
        event.stopPropagation();
        setTyped(undefined);
      } else if (chord === 'Enter') {
        const { form } = event.currentTarget;
        event.preventDefault();
        if (typed) commit(event.currentTarget);
        // The form must first be drawn with the new value.
        setTimeout(() => form?.requestSubmit());
      }
    },
  };

  return {
    text: typed?.text ?? written,
    isOpen: typed !== undefined,
    problem: typed?.problem,
    overtaken: over !== written,
    type: (text) => setTyped({ text, over }),
    commit,
    drop: () => setTyped(undefined),
    handlers,
  };
}

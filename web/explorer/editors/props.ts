import type { AriaAttributes, ReactNode } from 'react';
import type { Shape } from '../../../src/values/dictionary-view.js';
import type { Value } from '../../../src/values/value.js';

export interface EditorProps {
  readonly value: Value;
  /** Called when the user has settled on a value: at once for a menu, and on Return or on leaving for a text field. */
  readonly onCommit: (value: Value) => void;
  /** The attributes that name and describe the editor's main control. */
  readonly control: AriaAttributes & { readonly id?: string; readonly 'aria-label': string };
}

/** The attributes for a control that is part of another. */
export function partOf(control: EditorProps['control'], part: string): EditorProps['control'] {
  return { 'aria-label': `${control['aria-label']}, ${part}` };
}

/** For the editors of lists, records and unions, which are given the editor for their parts. */
export interface CompoundProps extends EditorProps {
  readonly Part: (props: EditorProps & { readonly shape: Shape }) => ReactNode;
}

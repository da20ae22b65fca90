import type { ReactNode } from 'react';
import type { Value } from '../../../src/values/value.js';
import { summaryOf } from '../summary.js';
import type { EditorProps } from './props.js';

/** A menu. It also offers the present value, if that is not among the choices. */
export function ChoiceEditor({ choices, value, control, onCommit }: EditorProps & { choices: Value[] }): ReactNode {
  const all = choices.includes(value) ? choices : [value, ...choices];
  return (
    <select
      {...control}
      value={all.indexOf(value)}
      onChange={({ target }) => onCommit(all[target.selectedIndex] ?? null)}
    >
      {all.map((choice, place) => (
        <option key={place} value={place}>
          {choice === null ? '—' : summaryOf(choice)}
        </option>
      ))}
    </select>
  );
}

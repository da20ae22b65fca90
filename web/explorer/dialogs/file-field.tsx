import type { ReactNode } from 'react';
import { Field, type Labelled } from '../object/field.js';
import { problemsIn } from '../object/violations.js';
import './dialogs.css';

const FILE: Labelled = { name: 'file', type: 'file', description: null, rules: {} };

interface Props {
  readonly file: string;
  readonly refusal: unknown;
  readonly onChange: (file: string) => void;
}

export function FileField({ file, refusal, onChange }: Props): ReactNode {
  return (
    <Field
      property={FILE}
      problems={refusal === undefined ? [] : problemsIn(refusal)}
      editor={(control) => (
        <input
          {...control}
          autoComplete="off"
          spellCheck={false}
          value={file}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    >
      <p className="file-note">A path within the server’s documents folder.</p>
    </Field>
  );
}

import { useState, type ReactNode } from 'react';
import type { FieldView } from '../../../src/values/dictionary-view.js';
import { isObject } from '../../../src/values/value.js';
import { Button } from '../../parts/button.js';
import { partOf, type CompoundProps } from './props.js';

export function RecordEditor(props: CompoundProps & { fields: readonly FieldView[] }): ReactNode {
  const { fields, Part, value, control, onCommit } = props;
  const [isOpen, setOpen] = useState(false);
  const record = isObject(value) ? value : {};
  const clear = (): void => {
    setOpen(false);
    if (value !== null) onCommit(null);
  };
  // A record type may contain itself, so an absent record's fields are not drawn until they are asked for.
  if (value === null && !isOpen) {
    return (
      <Button className="editor-start" {...control} {...partOf(control, 'fill in')} onClick={() => setOpen(true)}>
        Fill in…
      </Button>
    );
  }
  return (
    <div className="editor editor-record" role="group" aria-label={control['aria-label']}>
      {fields.map(({ name, shape }) => (
        <div key={name} className="editor">
          <span className="muted" aria-hidden>
            {name}
          </span>
          <Part
            shape={shape}
            value={record[name] ?? null}
            control={partOf(control, name)}
            onCommit={(field) => onCommit({ ...record, [name]: field })}
          />
        </div>
      ))}
      <Button kind="quiet" className="editor-start" {...partOf(control, 'clear')} onClick={clear}>
        Clear
      </Button>
    </div>
  );
}

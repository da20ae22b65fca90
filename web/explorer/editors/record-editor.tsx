import type { ReactNode } from 'react';
import type { FieldView } from '../../../src/values/dictionary-view.js';
import { isObject } from '../../../src/values/value.js';
import { Button } from '../../parts/button.js';
import { partOf, type CompoundProps } from './props.js';

export function RecordEditor(props: CompoundProps & { fields: readonly FieldView[] }): ReactNode {
  const { fields, Part, value, control, onCommit } = props;
  // A record type may contain itself, so an absent record's fields are not drawn until they are asked for.
  if (!isObject(value)) {
    return (
      <Button className="editor-start" {...control} onClick={() => onCommit({})}>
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
            value={value[name] ?? null}
            control={partOf(control, name)}
            onCommit={(field) => onCommit({ ...value, [name]: field })}
          />
        </div>
      ))}
      <Button kind="quiet" className="editor-start" {...partOf(control, 'clear')} onClick={() => onCommit(null)}>
        Clear
      </Button>
    </div>
  );
}

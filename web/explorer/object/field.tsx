import { useId, type ReactNode } from 'react';
import type { PropertyView } from '../../../src/values/dictionary-view.js';
import type { Value } from '../../../src/values/value.js';
import { heading } from '../../model/wording.js';
import type { EditorProps } from '../editors/props.js';
import './field.css';
import { Reading } from './reading.js';

const MOST_PROBLEMS = 5;

export type Labelled = Pick<PropertyView, 'name' | 'type' | 'description' | 'rules'>;

interface Props {
  readonly property: Labelled;
  readonly problems: readonly string[];
  /** Draws the editor, given the attributes that tie it to its label and its problems. */
  readonly editor: (control: EditorProps['control']) => ReactNode;
  readonly children?: ReactNode;
}

/** A label, an editor, and under it the rules that its value breaks. */
export function Field({ property, problems, editor, children }: Props): ReactNode {
  const id = useId();
  const { name, rules } = property;
  const isInvalid = problems.length > 0;
  return (
    <div className="field">
      <label htmlFor={id} title={tipFor(property)} data-required={rules.required}>
        {heading(name)}
      </label>
      <div className="field-value">
        {editor({
          id,
          'aria-label': heading(name),
          'aria-invalid': isInvalid || undefined,
          'aria-describedby': isInvalid ? `${id}problems` : undefined,
        })}
        <Problems id={`${id}problems`} problems={problems} />
        {children}
      </div>
    </div>
  );
}

export function FixedField(props: { property: Labelled; value: Value; fault?: string | undefined }): ReactNode {
  const { property, value, fault } = props;
  const id = useId();
  return (
    <div className="field" role="group" aria-labelledby={id}>
      <span id={id} title={tipFor(property)}>
        {heading(property.name)}
      </span>
      <div className="field-reading">
        {fault === undefined ? <Reading value={value} /> : <span className="problem">{fault}</span>}
      </div>
    </div>
  );
}

export function Problems({ id, problems }: { id?: string; problems: readonly string[] }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <div id={id} className="problem" role="alert">
      {problems.slice(0, MOST_PROBLEMS).map((problem, place) => (
        <p key={place}>{problem}</p>
      ))}
      {problems.length > MOST_PROBLEMS && <p>And {problems.length - MOST_PROBLEMS} more.</p>}
    </div>
  );
}

function tipFor({ type, description, rules }: Labelled): string {
  return [`${type}${rules.required ? ', required' : ''}`, description].filter(Boolean).join('\n');
}

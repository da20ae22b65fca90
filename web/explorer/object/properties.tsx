import type { ReactNode } from 'react';
import type { PropertyView } from '../../../src/values/dictionary-view.js';
import type { Reference } from '../../../src/values/value.js';
import { APPLICATION_CLASS, namingPropertiesOf } from '../../model/classes.js';
import { classOf, isApplication, ownerIn, type Target } from '../../model/targets.js';
import { useSession } from '../../shell/session.js';
import { fieldsOf, knownClass, ownersOf } from '../classes.js';
import { useExplorer } from '../context.js';
import { Editor } from '../editors/editor.js';
import { ReferenceEditor } from '../editors/reference-editor.js';
import { FixedField, type Labelled } from './field.js';
import type { Inspection } from './inspection.js';
import { LiveField } from './live-field.js';

const CONTAINER: Labelled = {
  name: 'container',
  type: 'object',
  description: 'Its owner. Choosing another moves it there.',
  rules: {},
};

export function Properties({ inspection, beats }: { inspection: Inspection; beats: number }): ReactNode {
  const { lexicon, change } = useExplorer();
  const { readOnly } = useSession();
  const { target, record, faults } = inspection;
  const kind = knownClass(lexicon, classOf(target));
  const all = fieldsOf(kind);
  const settable = all.filter((property) => property.access !== 'r' || namingPropertiesOf(kind).includes(property));
  const kept = all.filter((property) => !settable.includes(property));

  function fieldFor(property: PropertyView): ReactNode {
    const { name, access, shape } = property;
    const value = record[name] ?? null;
    const fault = Object.hasOwn(faults, name) ? faults[name] : undefined;
    if (readOnly || access === 'r' || fault) return <FixedField key={name} {...{ property, value, fault }} />;
    return (
      <LiveField
        object={target}
        key={name}
        {...{ property, value, beats }}
        save={(to) => change('set', { target: { $property: name, of: target }, to })}
        editor={(props) => <Editor shape={shape} {...props} />}
      />
    );
  }

  return (
    <>
      <div className="fields">
        {settable.map(fieldFor)}
        {!isApplication(target) && <Owner object={target} owner={ownerIn(record)} beats={beats} />}
      </div>
      {kept.length > 0 && <div className="fields fields-kept">{kept.map(fieldFor)}</div>}
    </>
  );
}

function Owner({ object, owner, beats }: { object: Reference; owner: Target; beats: number }): ReactNode {
  const { lexicon, change } = useExplorer();
  const { readOnly } = useSession();
  const classes = ownersOf(lexicon, object.$element);
  const canMove = classes.some((name) => name !== APPLICATION_CLASS);
  if (!canMove && isApplication(owner)) return null;
  if (!canMove || readOnly) return <FixedField property={CONTAINER} value={owner} />;
  return (
    <LiveField
      object={object}
      property={CONTAINER}
      value={owner}
      beats={beats}
      save={(to) => change('move', { target: object, to })}
      editor={(props) => <ReferenceEditor {...props} classes={classes} clearable={false} />}
    />
  );
}

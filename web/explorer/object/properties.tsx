import type { ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { useSession } from '../../shell/session.js';
import { APPLICATION_CLASS, classNamed, fieldsOf, ownersOf } from '../classes.js';
import { useExplorer } from '../context.js';
import { Editor } from '../editors/editor.js';
import { ReferenceEditor } from '../editors/reference-editor.js';
import { classOf, isApplication, ownerIn, type Target } from '../objects.js';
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
  return (
    <section className="fields" aria-label="Properties">
      {fieldsOf(classNamed(lexicon, classOf(target))).map((property) => {
        const { name, access, shape } = property;
        const value = record[name] ?? null;
        const fault = Object.hasOwn(faults, name) ? faults[name] : undefined;
        if (readOnly || access === 'r' || fault) return <FixedField key={name} {...{ property, value, fault }} />;
        return (
          <LiveField
            key={name}
            {...{ property, value, beats }}
            save={(to) => change('set', { target: { $property: name, of: target }, to })}
            editor={(props) => <Editor shape={shape} {...props} />}
          />
        );
      })}
      {!isApplication(target) && <Owner object={target} owner={ownerIn(record)} beats={beats} />}
    </section>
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
      property={CONTAINER}
      value={owner}
      beats={beats}
      save={(to) => change('move', { target: object, to })}
      editor={(props) => <ReferenceEditor {...props} classes={classes} clearable={false} />}
    />
  );
}

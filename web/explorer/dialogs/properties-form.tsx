import type { ReactNode } from 'react';
import type { Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import type { PropertyView } from '../../../src/values/dictionary-view.js';
import { messageOf } from '../../../src/values/errors.js';
import type { Value, ValueRecord } from '../../../src/values/value.js';
import { classOf } from '../../model/targets.js';
import { useExplorer } from '../context.js';
import { Editor } from '../editors/editor.js';
import { enumeratorsOf, isNumeric } from '../editors/shapes.js';
import { Field, Problems } from '../object/field.js';
import { besideField, violationsIn } from '../object/violations.js';

const AUTOFOCUS = { 'data-autofocus': true };

interface Props {
  readonly className: string;
  readonly properties: readonly PropertyView[];
  readonly values: ValueRecord;
  /** The error from the last try, if there was one. */
  readonly refusal: unknown;
  readonly onChange: (name: string, value: Value) => void;
}

/** The first values of an object that does not exist yet, each with the rules that it broke. */
export function PropertiesForm({ className, properties, values, refusal, onChange }: Props): ReactNode {
  const { lexicon } = useExplorer();
  const problems = problemsOf(refusal, className, properties);
  const about = (name?: string): string[] => problems.filter((each) => each.name === name).map(({ text }) => text);
  return (
    <>
      <div className="fields">
        {properties.map((property, place) => {
          const { name, shape, rules } = property;
          const value = Object.hasOwn(values, name) ? (values[name] ?? null) : startingValue(lexicon, property);
          return (
            <Field
              key={name}
              property={property}
              problems={about(name)}
              editor={(control) => (
                <Editor
                  shape={shape}
                  value={value}
                  control={place === 0 ? { ...control, ...AUTOFOCUS } : control}
                  onCommit={(given) => onChange(name, given)}
                />
              )}
            >
              {value === null && rules.default !== undefined && !Object.hasOwn(values, name) && (
                <p className="muted">By default, {rules.default}.</p>
              )}
            </Field>
          );
        })}
      </div>
      <Problems problems={about()} />
    </>
  );
}

/** Each problem has the name of the field that it goes beside, if there is one. */
function problemsOf(
  refusal: unknown,
  className: string,
  properties: readonly PropertyView[],
): { name: string | undefined; text: string }[] {
  if (refusal === undefined) return [];
  const violations = violationsIn(refusal);
  if (violations.length === 0) return [{ name: undefined, text: messageOf(refusal) }];
  return violations.map((violation) => {
    const field = properties.find(({ name }) => name === violation.property && classOf(violation.object) === className);
    return { name: field?.name, text: field ? besideField(violation) : violation.message };
  });
}

/** What the server will give a property that is left alone, where an editor can show it. It is never sent. */
function startingValue(lexicon: Lexicon, { shape, rules }: PropertyView): Value {
  if (shape.kind === 'boolean') return /^(true|yes)$/i.test(rules.default ?? '');
  if (shape.kind === 'enumeration') return rules.default ?? enumeratorsOf(lexicon, shape.enumeration)[0] ?? null;
  if (isNumeric(shape.kind)) return rules.default ?? 0;
  return shape.kind === 'text' ? (rules.default ?? null) : null;
}

import { useState, type ReactNode } from 'react';
import type { Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import type { ClassView, PropertyView } from '../../../src/values/dictionary-view.js';
import type { Reference, ValueRecord } from '../../../src/values/value.js';
import { lineageOf, namingPropertiesOf } from '../../model/classes.js';
import { fieldsOf, knownClass } from '../classes.js';
import { useExplorer } from '../context.js';
import { ChoiceEditor } from '../editors/choice-editor.js';
import { Field, type Labelled } from '../object/field.js';
import { CommandDialog } from './command-dialog.js';
import { PropertiesForm } from './properties-form.js';

const CLASS: Labelled = { name: 'class', type: 'class', description: 'It cannot be changed later.', rules: {} };

interface Props {
  readonly kind: ClassView;
  /** Without one, the object goes where the application puts such objects. */
  readonly container: Reference | undefined;
  readonly onMade: (object: Reference) => void;
  readonly onCancel: () => void;
}

export function MakeDialog({ kind, container, onMade, onCancel }: Props): ReactNode {
  const { lexicon, change } = useExplorer();
  const [className, setClassName] = useState(kind.name);
  const [values, setValues] = useState<ValueRecord>({});
  const [refusal, setRefusal] = useState<unknown>();
  const classes = lexicon.kindsOf(kind.name).map(({ name }) => name);
  const properties = firstPropertiesOf(lexicon, knownClass(lexicon, className), container);

  async function make(): Promise<void> {
    const given = Object.entries(values).filter(([name]) => properties.some((property) => property.name === name));
    onMade(
      await change<Reference>('make', { new: className, at: container, 'with properties': Object.fromEntries(given) }),
    );
  }

  return (
    <CommandDialog title={`New ${className}`} verb="Make" perform={make} onRefusal={setRefusal} onCancel={onCancel}>
      {classes.length > 1 && (
        <Field
          property={CLASS}
          problems={[]}
          editor={(control) => (
            <ChoiceEditor
              choices={classes}
              value={className}
              control={control}
              onCommit={(name) => setClassName(name as string)}
            />
          )}
        />
      )}
      <PropertiesForm
        {...{ className, properties, values, refusal }}
        onChange={(name, value) => setValues((earlier) => ({ ...earlier, [name]: value }))}
      />
      {properties.length === 0 && <p className="muted">It has no properties to fill in.</p>}
    </CommandDialog>
  );
}

/** What can be written, and of what cannot, that which the object needs from the start. The required come early. */
function firstPropertiesOf(lexicon: Lexicon, kind: ClassView, container: Reference | undefined): PropertyView[] {
  const lineage = lineageOf(lexicon.view, kind.name).map(({ name }) => name);
  const elements = container ? knownClass(lexicon, container.$element).elements : [];
  const setByContainer = elements.filter(({ type }) => lineage.includes(type)).map(({ inverse }) => inverse);
  const isNeeded = (property: PropertyView): boolean =>
    property.rules.required === true || namingPropertiesOf(kind).includes(property);
  return fieldsOf(kind)
    .filter(({ name, kept, rules }) => !kept && !rules.sequence && !setByContainer.includes(name))
    .filter((property) => isNeeded(property) || (property.access !== 'r' && !property.hidden))
    .sort((a, b) => Number(isNeeded(b)) - Number(isNeeded(a)));
}

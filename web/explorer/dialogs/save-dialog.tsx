import { useState, type ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { useExplorer } from '../context.js';
import { ChoiceEditor } from '../editors/choice-editor.js';
import { Field, type Labelled } from '../object/field.js';
import { CommandDialog } from './command-dialog.js';
import { FileField } from './file-field.js';

const FILE_EXISTS = -48;
const BY_EXTENSION = 'As the extension says';
const FORMATS = [BY_EXTENSION, 'sqlite', 'json', 'plist', 'package'];
const FORMAT: Labelled = { name: 'format', type: 'text', description: null, rules: {} };

interface Props {
  readonly object: Reference;
  readonly name: string;
  readonly onSaved: () => void;
  readonly onCancel: () => void;
}

export function SaveDialog({ object, name, onSaved, onCancel }: Props): ReactNode {
  const { change, tell } = useExplorer();
  const [file, setFile] = useState(/\.\w+$/.test(name) ? name : `${name}.json`);
  const [format, setFormat] = useState(BY_EXTENSION);
  const [refusal, setRefusal] = useState<unknown>();
  const replacing = (refusal as { code?: number } | undefined)?.code === FILE_EXISTS;

  async function perform(): Promise<void> {
    const as = format === BY_EXTENSION ? undefined : format;
    await change('save', { target: object, in: { $file: file }, as, replacing });
    tell({ text: `Saved “${file}”.`, failed: false });
    onSaved();
  }

  return (
    <CommandDialog
      title={`Save “${name}”`}
      verb={replacing ? 'Replace' : 'Save'}
      kind={replacing ? 'danger' : 'primary'}
      ready={file !== ''}
      {...{ perform, onCancel }}
      onRefusal={setRefusal}
    >
      <FileField
        file={file}
        refusal={replacing ? new Error('A file of this name exists. Replace it, or give another name.') : refusal}
        onChange={(typed) => {
          setFile(typed);
          setRefusal(undefined);
        }}
      />
      <Field
        property={FORMAT}
        problems={[]}
        editor={(control) => (
          <ChoiceEditor
            choices={FORMATS}
            value={format}
            control={control}
            onCommit={(name) => setFormat(name as string)}
          />
        )}
      />
    </CommandDialog>
  );
}

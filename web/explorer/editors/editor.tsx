import type { ReactNode } from 'react';
import type { Shape } from '../../../src/values/dictionary-view.js';
import { useExplorer } from '../context.js';
import { ChoiceEditor } from './choice-editor.js';
import { DataEditor } from './data-editor.js';
import { DateEditor } from './date-editor.js';
import './editors.css';
import { ListEditor } from './list-editor.js';
import { DECIMAL, FILE, JSON_TEXT, NUMBER, OPTIONAL_TEXT, TEXT } from './notations.js';
import type { EditorProps } from './props.js';
import { RecordEditor } from './record-editor.js';
import { ReferenceEditor } from './reference-editor.js';
import { enumeratorsOf, essenceOf, isOptional, membersOf, objectClassesIn } from './shapes.js';
import { TextEditor } from './text-editor.js';
import { UnionEditor } from './union-editor.js';

/** What a value of type `any` can be. */
const EVERY_TYPE: readonly Shape[] = [
  ...(['text', 'number', 'decimal', 'boolean', 'date', 'file', 'data'] as const).map((kind) => ({ kind })),
  { kind: 'object', class: null },
  { kind: 'list', item: { kind: 'any' } },
  { kind: 'record', recordType: null },
];

/** The editor that suits a type. */
export function Editor({ shape, ...props }: EditorProps & { readonly shape: Shape }): ReactNode {
  const { lexicon } = useExplorer();
  const { value, control, onCommit } = props;
  const classes = objectClassesIn(shape);
  if (classes) return <ReferenceEditor {...props} classes={classes} />;

  const none = isOptional(shape) ? [null] : [];
  const essence = essenceOf(shape);
  switch (essence.kind) {
    case 'text':
      return <TextEditor {...props} look="words" notation={isOptional(shape) ? OPTIONAL_TEXT : TEXT} />;
    case 'file':
      return <TextEditor {...props} look="words" notation={FILE} />;
    case 'integer':
    case 'real':
    case 'number':
      return <TextEditor {...props} look="figures" notation={NUMBER} />;
    case 'decimal':
      return <TextEditor {...props} look="figures" notation={DECIMAL} />;
    case 'date':
      return <DateEditor {...props} />;
    case 'data':
      return <DataEditor {...props} />;
    case 'boolean':
      if (isOptional(shape)) return <ChoiceEditor {...props} choices={[null, true, false]} />;
      return <input {...control} type="checkbox" checked={value === true} onChange={() => onCommit(value !== true)} />;
    case 'enumeration':
      return <ChoiceEditor {...props} choices={[...none, ...enumeratorsOf(lexicon, essence.enumeration)]} />;
    case 'class':
      return <ChoiceEditor {...props} choices={[null, ...lexicon.view.classes.map(({ name }) => name).sort()]} />;
    case 'list':
      return <ListEditor {...props} Part={Editor} item={essence.item} />;
    case 'union':
      return <UnionEditor {...props} Part={Editor} members={membersOf(essence)} />;
    case 'any':
      return <UnionEditor {...props} Part={Editor} members={EVERY_TYPE} />;
    default: {
      const declared = lexicon.view.recordTypes.find(
        ({ name }) => 'recordType' in essence && name === essence.recordType,
      );
      if (declared) return <RecordEditor {...props} Part={Editor} fields={declared.fields} />;
      return <TextEditor {...props} look="code" notation={JSON_TEXT} />;
    }
  }
}

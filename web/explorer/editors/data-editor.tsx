import { X } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Button, IconButton } from '../../parts/button.js';
import { summaryOf } from '../summary.js';
import { partOf, type EditorProps } from './props.js';

/** With base 64's extra third, this is just within the server's usual limit on a message. */
const MOST_MEBIBYTES = 11;

export function DataEditor({ value, control, onCommit }: EditorProps): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();

  function load(file: File | undefined): void {
    if (!file) return;
    if (file.size > MOST_MEBIBYTES * 2 ** 20) return setProblem(`Choose a file of at most ${MOST_MEBIBYTES} MiB.`);
    setProblem(undefined);
    const reader = new FileReader();
    reader.onload = () => onCommit({ $data: (reader.result as string).replace(/^data:([^,]*,)?/, '') });
    reader.onerror = () => setProblem(`Can’t read “${file.name}”.`);
    reader.readAsDataURL(file);
  }

  return (
    <div className="editor">
      <div className="editor-line">
        <Button {...control} {...partOf(control, 'choose a file')} onClick={() => chooser.current?.click()}>
          Choose a file…
        </Button>
        <span className="truncated muted editor-aside">{summaryOf(value)}</span>
        {value !== null && (
          <IconButton icon={X} label="Clear" {...partOf(control, 'clear')} onClick={() => onCommit(null)} />
        )}
      </div>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          load(target.files?.[0]);
          target.value = '';
        }}
      />
      {problem !== undefined && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}

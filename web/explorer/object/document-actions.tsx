import { useState, type ReactNode } from 'react';
import type { Reference, ValueRecord } from '../../../src/values/value.js';
import { Button } from '../../parts/button.js';
import { Dialog } from '../../parts/dialog.js';
import { useCanChange, useExplorer } from '../context.js';
import { SaveDialog } from '../dialogs/save-dialog.js';

interface Props {
  readonly object: Reference;
  readonly name: string;
  readonly record: ValueRecord;
  readonly onClosed: (() => void) | undefined;
}

export function DocumentActions({ object: target, name, record, onClosed }: Props): ReactNode {
  const { act, change } = useExplorer();
  const disabled = !useCanChange();
  const [asking, ask] = useState<'file' | 'file before closing' | 'whether to save'>();
  const hasFile = record.file != null;
  const dismiss = (): void => ask(undefined);

  function run(method: string, done: string, parameters?: object): void {
    dismiss();
    act(async () => {
      await change(method, { target, ...parameters });
      if (method === 'close') onClosed?.();
      return `${done} “${name}”.`;
    });
  }
  const close = (saving?: 'yes' | 'no'): void => run('close', 'Closed', { saving });

  return (
    <div className="document-actions" role="group" aria-label="Document">
      <Button disabled={disabled} onClick={() => (hasFile ? run('save', 'Saved') : ask('file'))}>
        Save
      </Button>
      <Button disabled={disabled} onClick={() => ask('file')}>
        Save as…
      </Button>
      <Button disabled={disabled || !hasFile} onClick={() => run('revert', 'Reverted')}>
        Revert
      </Button>
      <Button disabled={disabled} onClick={() => (record.modified === true ? ask('whether to save') : close())}>
        Close
      </Button>
      {(asking === 'file' || asking === 'file before closing') && (
        <SaveDialog object={target} name={name} onSaved={asking === 'file' ? dismiss : close} onCancel={dismiss} />
      )}
      {asking === 'whether to save' && (
        <Dialog
          title={`Save the changes to “${name}”?`}
          onCancel={dismiss}
          onSubmit={() => (hasFile ? close('yes') : ask('file before closing'))}
          actions={
            <>
              <Button onClick={() => close('no')}>Don’t save</Button>
              <span className="spacer" />
              <Button onClick={dismiss}>Cancel</Button>
              <Button kind="primary" type="submit" data-autofocus>
                Save
              </Button>
            </>
          }
        >
          <p className="muted">It has changed since it was made, opened or saved.</p>
        </Dialog>
      )}
    </div>
  );
}

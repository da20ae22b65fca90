import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '../../parts/button.js';
import { Dialog } from '../../parts/dialog.js';

interface Props {
  readonly title: string;
  /** The default button's label. */
  readonly verb: string;
  readonly kind?: 'primary' | 'danger';
  readonly ready?: boolean;
  readonly perform: () => Promise<void>;
  readonly onRefusal: (error: unknown) => void;
  readonly onCancel: () => void;
  readonly children: ReactNode;
}

/** A dialog that sends a command, once at a time, and stays open if the server refuses it. */
export function CommandDialog(props: Props): ReactNode {
  const { title, verb, kind = 'primary', ready = true, perform, onRefusal, onCancel, children } = props;
  const [busy, setBusy] = useState(false);
  const button = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    if (!busy) button.current?.form?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [busy]);

  function submit(): void {
    const form = button.current?.form;
    // A field whose text cannot be read has not passed its value on, and says so itself.
    if (busy || !ready || form?.querySelector('[data-unreadable]')) return;
    setBusy(true);
    void perform()
      .catch(onRefusal)
      .finally(() => setBusy(false));
  }

  const actions = (
    <>
      <Button onClick={onCancel}>Cancel</Button>
      <Button ref={button} kind={kind} type="submit" disabled={!ready} aria-busy={busy}>
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog title={title} actions={actions} onSubmit={submit} onCancel={onCancel}>
      {children}
    </Dialog>
  );
}

import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import './dialog.css';

interface Props {
  readonly title: string;
  /** The buttons, in order. The one with `type="submit"` is the default. */
  readonly actions: ReactNode;
  readonly onSubmit?: () => void;
  /** Called for Escape. */
  readonly onCancel: () => void;
  readonly children?: ReactNode;
}

/**
 * A modal form, open for as long as it is rendered. Focus goes to the element with `data-autofocus`, or else to the
 * first control, and afterwards returns to where it was.
 */
export function Dialog({ title, actions, onSubmit, onCancel, children }: Props): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={ref}
      className="dialog"
      aria-labelledby={titleId}
      onCancel={(event) => {
        // A file chooser within the dialog, or a dialog opened from it, has its own.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onCancel();
      }}
    >
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          onSubmit?.();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        <div className="dialog-body">{children}</div>
        <div className="dialog-actions">{actions}</div>
      </form>
    </dialog>
  );
}

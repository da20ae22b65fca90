import { Info, OctagonAlert, TriangleAlert, type LucideIcon } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useState, type ReactNode } from 'react';
import { replyTo } from '../../src/applescript/asking/dialog.js';
import { Button } from '../parts/button.js';
import { Dialog } from '../parts/dialog.js';
import { useSession } from '../shell/session.js';
import type { QuestionOf } from './questions.js';
import type { Asking } from './script-runner.js';

type Props = Pick<Asking, 'answer' | 'cancel'> & { question: QuestionOf<'message'>; stop: ReactNode };

const ICONS: Readonly<Record<string, LucideIcon>> = { stop: OctagonAlert, note: Info, caution: TriangleAlert };

/** `display dialog` and `display alert`. */
export function MessageDialog({ question: { dialog, icon = '' }, answer, cancel, stop }: Props): ReactNode {
  const { title, message, buttons, defaultButton, cancelButton, patience, hidden } = dialog;
  const { dictionary } = useSession();
  const [text, setText] = useState(dialog.defaultAnswer);
  const messageId = useId();
  const press = (button: string): void => (button === cancelButton ? cancel() : answer(replyTo(dialog, button, text)));
  const giveUp = useEffectEvent(() => answer(replyTo(dialog, undefined, text)));

  useEffect(() => {
    const timer = patience ? setTimeout(() => giveUp(), patience) : undefined;
    return () => clearTimeout(timer);
  }, [patience]);

  const focused = text === undefined ? (defaultButton ?? buttons[0]) : undefined;
  const actions = buttons.map((name, at) => (
    <Button
      key={at}
      {...(name === defaultButton ? { kind: 'primary', type: 'submit' } : { onClick: () => press(name) })}
      data-autofocus={name === focused || undefined}
      aria-describedby={messageId}
    >
      {name}
    </Button>
  ));
  const Icon = ICONS[icon];
  // An `<input>` would drop the line breaks.
  const hasLines = !hidden && /[\r\n]/.test(dialog.defaultAnswer ?? '');
  const field = {
    value: text,
    autoComplete: 'off',
    'aria-label': message || 'Answer',
    'data-autofocus': true,
    onChange: ({ target }: { target: { value: string } }) => setText(target.value),
    onFocus: ({ target }: { target: { select(): void } }) => target.select(),
  };
  return (
    <Dialog
      title={title || dictionary.name}
      actions={
        <>
          {stop}
          {actions}
        </>
      }
      onSubmit={() => void (defaultButton !== undefined && press(defaultButton))}
      onCancel={cancel}
    >
      <div className="script-statement" data-icon={icon}>
        {Icon && <Icon role="img" aria-label={icon} />}
        <p id={messageId} className="script-message">
          {message}
        </p>
      </div>
      {text !== undefined &&
        (hasLines ? <textarea rows={4} {...field} /> : <input type={hidden ? 'password' : 'text'} {...field} />)}
    </Dialog>
  );
}

import { useState, type ReactNode } from 'react';
import { Button } from '../parts/button.js';
import { Dialog } from '../parts/dialog.js';
import { MessageDialog } from './message-dialog.js';
import type { QuestionOf } from './questions.js';
import type { Asking } from './script-runner.js';

type Props<Kind> = Pick<Asking, 'answer' | 'cancel'> & { question: QuestionOf<Kind>; stop: ReactNode };

/** A dialog keeps the user from the toolbar, so each has a way to stop a script that goes on asking. */
export function QuestionDialog({ asking, onStop }: { asking: Asking; onStop: () => void }): ReactNode {
  const { question, answer, cancel } = asking;
  const stop = (
    <Button kind="quiet" className="script-stop" onClick={onStop}>
      Stop script
    </Button>
  );
  const shared = { answer, cancel, stop };
  if (question.kind === 'message') return <MessageDialog question={question} {...shared} />;
  if (question.kind === 'list') return <ListDialog question={question} {...shared} />;
  return <FieldDialog question={question} {...shared} />;
}

/** As on a Mac, cancelling this one gives `false` rather than an error. */
function ListDialog({ question, answer, stop }: Props<'list'>): ReactNode {
  const { title, prompt, items, names, several, mayBeEmpty, okName, cancelName } = question;
  const [chosen, setChosen] = useState(question.chosen);
  const canAnswer = mayBeEmpty || chosen.length > 0;
  const submit = (): void => void (canAnswer && answer(items.filter((_, at) => chosen.includes(at))));
  const toggle = (at: number): void =>
    setChosen(chosen.includes(at) ? chosen.filter((each) => each !== at) : [...(several ? chosen : []), at]);
  const actions = (
    <>
      {stop}
      <Button onClick={() => answer(false)}>{cancelName}</Button>
      <Button kind="primary" type="submit" disabled={!canAnswer}>
        {okName}
      </Button>
    </>
  );
  return (
    <Dialog title={title} actions={actions} onSubmit={submit} onCancel={() => answer(false)}>
      <fieldset className="script-choices">
        <legend className="script-message">{prompt}</legend>
        <div>
          {names.map((name, at) => (
            <label key={at}>
              <input
                type={several || mayBeEmpty ? 'checkbox' : 'radio'}
                name="choice"
                checked={chosen.includes(at)}
                data-autofocus={at === (question.chosen[0] ?? 0) || undefined}
                onChange={() => toggle(at)}
              />
              {name}
            </label>
          ))}
        </div>
      </fieldset>
    </Dialog>
  );
}

function FieldDialog({ question, answer, cancel, stop }: Props<'field'>): ReactNode {
  const { title, prompt, label, type, initial, answerFor } = question;
  const [text, setText] = useState(initial);
  const actions = (
    <>
      {stop}
      <Button onClick={cancel}>Cancel</Button>
      <Button kind="primary" type="submit" disabled={text.trim() === ''}>
        OK
      </Button>
    </>
  );
  return (
    <Dialog title={title} actions={actions} onSubmit={() => answer(answerFor(text.trim()))} onCancel={cancel}>
      {prompt && <p className="script-message">{prompt}</p>}
      <label className="script-field">
        {label}
        <input type={type} value={text} data-autofocus onChange={(event) => setText(event.target.value)} />
      </label>
    </Dialog>
  );
}

import { Radio, ScrollText, TriangleAlert } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { openDraft } from '../applescript/draft.js';
import { Highlighted } from '../applescript/highlighted.js';
import { counted } from '../model/wording.js';
import { Button, IconButton } from '../parts/button.js';
import { ChangeList } from '../parts/change-list.js';
import { CopyButton } from '../parts/copy-button.js';
import { hrefOf, navigate } from '../shell/address.js';
import { useSession } from '../shell/session.js';
import { MOST_CHANGES, type Entry, type Step } from './entries.js';
import type { StepScript } from './step-script.js';

interface Props {
  readonly entry: Entry;
  readonly onWant: (id: number) => void;
}

type StepProps = Pick<Props, 'onWant'> & { readonly step: Step };

/** How many changes, statements and doubts a step shows until it is opened. */
const FEW = 4;

export const EntryRow = memo(function EntryRow({ entry, onWant }: Props): ReactNode {
  return (
    <li className="activity-entry">
      <div className="activity-when">
        {entry.kind !== 'gap' && <span>#{entry.seq}</span>}
        {entry.time ? (
          <time dateTime={entry.time.toISOString()}>{entry.time.toLocaleTimeString()}</time>
        ) : (
          <span>earlier</span>
        )}
      </div>
      {entry.kind === 'step' && <StepCells step={entry} onWant={onWant} />}
      {entry.kind === 'event' && (
        <>
          <p className="activity-event">
            <Radio aria-hidden /> The application sent “{entry.name}”
          </p>
          <pre>
            <Highlighted source={entry.value} />
          </pre>
        </>
      )}
      {entry.kind === 'gap' && (
        <p className="activity-doubt">Some steps were missed here. The server no longer keeps them.</p>
      )}
    </li>
  );
});

function StepCells({ step, onWant }: StepProps): ReactNode {
  const { seq, changes, omitted, written } = step;
  const [isOpen, setOpen] = useState(false);
  const most = isOpen ? Infinity : FEW;
  const lists = [changes, written?.script.statements ?? [], written?.script.doubts ?? []];
  return (
    <>
      <div>
        <ChangeList changes={changes} most={most} omitted={omitted} names={written?.names} />
        {lists.some(({ length }) => length > FEW) && (
          <Button kind="quiet" className="activity-more" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen ? 'Show less' : 'Show more'}
          </Button>
        )}
      </div>
      {written ? (
        <ScriptCells seq={seq} script={written.script} most={most} />
      ) : (
        <Unwritten step={step} onWant={onWant} />
      )}
    </>
  );
}

function Unwritten({ step: { id, omitted, wanted, failure }, onWant }: StepProps): ReactNode {
  if (omitted > 0)
    return <p className="muted">A step of more than {counted(MOST_CHANGES, 'change')} is not written as a script.</p>;
  if (wanted && failure === undefined) return <p className="muted">Reading its values…</p>;
  return (
    <div>
      {failure !== undefined && <p className="activity-doubt">Its values could not be read. {failure}</p>}
      <Button onClick={() => onWant(id)}>Write as AppleScript</Button>
    </div>
  );
}

function ScriptCells({ seq, script, most }: { seq: number; script: StepScript; most: number }): ReactNode {
  const { name } = useSession().dictionary;
  const { statements, doubts, source } = script;
  const open = (): void => {
    openDraft(name, source);
    navigate(hrefOf(['script']));
  };
  return (
    <>
      <div>
        {statements.slice(0, most).map((statement, n) => (
          <pre key={n}>
            <Highlighted source={statement} />
          </pre>
        ))}
        {statements.length > most && <p className="muted">…</p>}
        {doubts.slice(0, most).map((doubt) => (
          <p key={doubt} className="activity-doubt">
            <TriangleAlert aria-hidden /> {doubt}
          </p>
        ))}
        {statements.length + doubts.length === 0 && <p className="muted">It changed only what the server keeps.</p>}
      </div>
      {statements.length > 0 && (
        <div className="activity-actions">
          <CopyButton text={source} label={`Copy step ${seq} as AppleScript`} />
          <IconButton icon={ScrollText} label={`Open step ${seq} in the script editor`} onClick={open} />
        </div>
      )}
    </>
  );
}

import type { ReactNode } from 'react';
import type { TellwireError } from 'tellwire/client';
import type { Place } from '../../src/applescript/syntax/place.js';
import { Highlighted } from '../applescript/highlighted.js';
import type { Change } from '../model/changes.js';
import { counted } from '../model/wording.js';
import { Button } from '../parts/button.js';
import { ChangeList } from '../parts/change-list.js';
import { CopyButton } from '../parts/copy-button.js';
import { placeOfFault } from './faults.js';
import type { RunnerState } from './script-runner.js';

interface Props {
  readonly state: RunnerState;
  readonly onReveal: (place: Place) => void;
}

const MOST_SHOWN = 100_000;
const MOST_CHANGES = 500;
const ENDINGS = { done: 'Finished', failed: 'Failed', stopped: 'Stopped' };

export function ResultPane({ state: { mode, running, outcome }, onReveal }: Props): ReactNode {
  const result = outcome?.kind === 'done' ? outcome.result : null;
  return (
    <div className="script-pane">
      <div className="script-pane-bar">
        <h2>Result</h2>
        <span role="status" className="muted">
          {running ? 'Running…' : outcome && ENDINGS[outcome.kind]}
        </span>
        <span className="spacer" />
        {result !== null && <CopyButton text={result} label="Copy the result" />}
      </div>
      <section aria-label="Result" tabIndex={0}>
        {!outcome && !running && <p className="muted">Run a script to see its result here.</p>}
        {outcome?.kind === 'done' && <Result result={result} />}
        {outcome?.kind === 'done' && outcome.changes && <Preview changes={outcome.changes} />}
        {outcome?.kind === 'failed' && <Failure error={outcome.error} onReveal={onReveal} />}
        {outcome?.kind === 'stopped' && (
          <p className="muted">
            {mode === 'run' ? 'What the script did before it stopped stays done.' : 'Nothing was changed.'}
          </p>
        )}
      </section>
    </div>
  );
}

function Result({ result }: { result: string | null }): ReactNode {
  if (result === null) return <p className="muted">The script has no result.</p>;
  return (
    <>
      <pre>
        <Highlighted source={result.slice(0, MOST_SHOWN)} />
      </pre>
      {result.length > MOST_SHOWN && <p className="muted">This is only the start. Copy the result to get all of it.</p>}
    </>
  );
}

function Preview({ changes }: { changes: readonly Change[] }): ReactNode {
  if (changes.length === 0) return <h3>It would change nothing.</h3>;
  return (
    <>
      <h3>It would make {counted(changes.length, 'change')}. Nothing has been changed.</h3>
      <ChangeList changes={changes} most={MOST_CHANGES} />
    </>
  );
}

function Failure({ error, onReveal }: { error: TellwireError } & Pick<Props, 'onReveal'>): ReactNode {
  const place = placeOfFault(error);
  return (
    <div className="script-failure">
      <p role="alert">
        {error.message} <span className="muted">({error.code})</span>
      </p>
      {place && (
        <Button onClick={() => onReveal(place)}>
          Show line {place.line}, column {place.column}
        </Button>
      )}
    </div>
  );
}

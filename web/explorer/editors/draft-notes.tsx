import type { ReactNode } from 'react';
import type { Value } from '../../../src/values/value.js';
import { summaryOf } from '../summary.js';
import type { Draft } from './use-draft.js';

export function DraftNotes({ draft, value }: { draft: Draft; value: Value }): ReactNode {
  return (
    <>
      {draft.problem !== undefined && (
        <p className="problem" role="alert" data-unreadable>
          {draft.problem}
        </p>
      )}
      {draft.overtaken && (
        <p className="editor-note" role="status">
          {value === null ? 'Cleared elsewhere.' : `Changed elsewhere to “${summaryOf(value)}”.`} Return keeps yours;
          Escape takes theirs.
        </p>
      )}
    </>
  );
}

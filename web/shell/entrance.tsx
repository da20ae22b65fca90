import { Unplug } from 'lucide-react';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { EmptyState } from '../parts/empty-state.js';
import { Admission } from './admission.js';
import { SessionContext } from './session.js';
import { Shell } from './shell.js';
import { TokenPrompt } from './token-prompt.js';

/** Shows the shell once the server has let the page in, and until then what stands in the way. */
export function Entrance(): ReactNode {
  const [admission] = useState(() => new Admission());
  const { standing } = useSyncExternalStore(admission.subscribe, admission.state);

  if (standing.kind === 'admitted') {
    return (
      <SessionContext key={standing.visit} value={standing.session}>
        <Shell onForgetToken={standing.hasToken ? () => void admission.enter(undefined) : undefined} />
      </SessionContext>
    );
  }
  return (
    <main className="entrance">
      <h1 className="visually-hidden">Tellwire</h1>
      {standing.kind === 'locked' && (
        <TokenPrompt refused={standing.tokenRefused} onToken={(token) => void admission.enter(token)} />
      )}
      {standing.kind === 'unreachable' && (
        <EmptyState icon={Unplug} title="Can’t reach the server">
          Check that it is running, and that any proxy in front of it passes WebSockets. This page keeps trying.
        </EmptyState>
      )}
    </main>
  );
}

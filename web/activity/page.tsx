import { Activity, Eraser, Pause, Play, Unplug } from 'lucide-react';
import { useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';
import { Button } from '../parts/button.js';
import { EmptyState } from '../parts/empty-state.js';
import { lasting } from '../shell/lasting.js';
import { useSession } from '../shell/session.js';
import { ActivityLog, MOST_ENTRIES } from './activity-log.js';
import type { Entry } from './entries.js';
import { EntryRow } from './entry-row.js';
import './activity.css';

const useLog = lasting(({ client, dictionary }) => new ActivityLog(client, dictionary));

export default function ActivityPage(): ReactNode {
  const { connected, readOnly } = useSession();
  const log = useLog();
  const { entries, ready, failure } = useSyncExternalStore(log.subscribe, log.state);
  /** What stays on the page while it is paused. The log goes on collecting. */
  const [held, setHeld] = useState<readonly Entry[]>();
  const shown = held?.map((entry) => entries.find(({ id }) => id === entry.id) ?? entry) ?? entries;

  useEffect(() => {
    if (connected) log.follow();
  }, [log, connected]);

  const clear = (): void => {
    log.clear();
    setHeld(held && []);
  };

  return (
    <div className="activity">
      <div className="toolbar">
        <Button icon={held ? Play : Pause} onClick={() => setHeld(held ? undefined : entries)}>
          {held ? 'Resume' : 'Pause'}
        </Button>
        <Button icon={Eraser} onClick={clear}>
          Clear
        </Button>
        <span className="spacer" />
        <span className="muted truncated">
          {held ? 'Paused. Steps are still collected.' : `The newest first, up to ${MOST_ENTRIES}`}
        </span>
      </div>
      {failure !== undefined && (
        <EmptyState
          icon={Unplug}
          title="The feed cannot be followed"
          action={<Button onClick={() => log.follow()}>Try again</Button>}
        >
          {failure}
        </EmptyState>
      )}
      {shown.length > 0 && (
        <section className="activity-feed" aria-label="Activity" tabIndex={0}>
          <ol aria-label="Steps">
            {shown.map((entry) => (
              <EntryRow key={entry.id} entry={entry} onWant={log.want} />
            ))}
          </ol>
        </section>
      )}
      {shown.length === 0 && ready && failure === undefined && (
        <EmptyState icon={Activity} title="No activity yet">
          Change something {readOnly || 'in the Explorer or'} from another client, and it appears here with the
          AppleScript that would do the same.
        </EmptyState>
      )}
    </div>
  );
}

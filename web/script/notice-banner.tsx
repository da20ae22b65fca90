import { Bell, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../parts/button.js';
import type { Notice } from './script-runner.js';

/** A script's `display notification`. It stays until it is dismissed or another script starts. */
export function NoticeBanner({ notice, onDismiss }: { notice: Notice | undefined; onDismiss: () => void }): ReactNode {
  return (
    <div role="status" aria-label="Notification" className="script-notices">
      {notice && (
        <div className="script-notice">
          <Bell aria-hidden />
          <div>
            {notice.title && <strong>{notice.title}</strong>}
            {notice.subtitle && <p className="muted">{notice.subtitle}</p>}
            <p>{notice.text}</p>
          </div>
          <IconButton icon={X} label="Dismiss" onClick={onDismiss} />
        </div>
      )}
    </div>
  );
}

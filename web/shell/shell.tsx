import { Activity, BookOpen, Eye, LogOut, ScrollText, Table2 } from 'lucide-react';
import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import icon from '../icon.svg';
import { IconButton } from '../parts/button.js';
import { hrefOf, useAddress } from './address.js';
import { PageBoundary } from './page-boundary.js';
import { useSession } from './session.js';
import './shell.css';

const PAGES = [
  { name: 'explorer', title: 'Explorer', Icon: Table2, Page: lazy(() => import('../explorer/page.js')) },
  { name: 'dictionary', title: 'Dictionary', Icon: BookOpen, Page: lazy(() => import('../dictionary/page.js')) },
  { name: 'script', title: 'Script', Icon: ScrollText, Page: lazy(() => import('../script/page.js')) },
  { name: 'activity', title: 'Activity', Icon: Activity, Page: lazy(() => import('../activity/page.js')) },
] as const;

export function Shell({ onForgetToken }: { onForgetToken: (() => void) | undefined }): ReactNode {
  const { dictionary, readOnly, connected } = useSession();
  const address = useAddress();
  const current = PAGES.find(({ name }) => name === address.page) ?? PAGES[0];
  const lastAddresses = useLastAddresses(current.name);

  useEffect(() => {
    document.title = `${dictionary.name} – ${current.title}`;
  }, [dictionary.name, current.title]);

  return (
    <div className="shell">
      <header className="shell-bar">
        <div className="shell-name">
          <img src={icon} alt="" width={18} height={18} />
          <h1 className="truncated">{dictionary.name}</h1>
        </div>
        <nav aria-label="Pages">
          {PAGES.map(({ name, title, Icon }) => (
            <a
              key={name}
              href={lastAddresses[name] || hrefOf([name])}
              aria-current={name === current.name ? 'page' : undefined}
            >
              <Icon aria-hidden />
              <span className="shell-label">{title}</span>
            </a>
          ))}
        </nav>
        <div className="shell-standing">
          {readOnly && (
            <span title="This token can change nothing">
              <Eye aria-hidden />
              <span className="shell-label">Read only</span>
            </span>
          )}
          <span className="shell-connection" data-connected={connected}>
            <span className="shell-label">{connected ? 'Live' : 'Offline'}</span>
          </span>
          {onForgetToken && <IconButton icon={LogOut} label="Forget the token" onClick={onForgetToken} />}
        </div>
      </header>
      <div role="status">
        {!connected && <p className="shell-banner">Disconnected. Reconnecting… What you see may be out of date.</p>}
      </div>
      <main className="shell-page">
        <PageBoundary key={current.name}>
          <Suspense>
            <current.Page />
          </Suspense>
        </PageBoundary>
      </main>
    </div>
  );
}

/** Where the user was on each page, so that its tab leads back there. */
function useLastAddresses(page: string): Record<string, string> {
  const [addresses, setAddresses] = useState<Record<string, string>>({});
  if (addresses[page] !== location.hash) setAddresses({ ...addresses, [page]: location.hash });
  return addresses;
}

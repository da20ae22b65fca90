import { AppWindow, Rows3 } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { APPLICATION_CLASS } from '../model/classes.js';
import { heading } from '../model/wording.js';
import { elementsOf } from './classes.js';
import { useExplorer } from './context.js';
import { Count } from './count.js';
import { APPLICATION_HREF, hrefOfPlace } from './place.js';

/** `current` is the class at the start of the address, if there is one. */
export function Sidebar({ current }: { current: string | undefined }): ReactNode {
  const { lexicon } = useExplorer();
  const nav = useRef<HTMLElement>(null);
  useEffect(() => {
    nav.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [current]);

  return (
    <nav ref={nav} className="sidebar explorer-sidebar" aria-label="The application’s elements">
      <a href={APPLICATION_HREF} aria-current={current === undefined}>
        <AppWindow aria-hidden />
        <span className="truncated">Application</span>
      </a>
      <hr />
      {elementsOf(lexicon, APPLICATION_CLASS).map((kind) => (
        <a
          key={kind.name}
          href={hrefOfPlace({ trail: [], kind })}
          aria-current={kind.name === current}
          title={kind.description ?? undefined}
        >
          <Rows3 aria-hidden />
          <span className="truncated">{heading(kind.plural)}</span> <Count of={{ $element: kind.name }} />
        </a>
      ))}
    </nav>
  );
}

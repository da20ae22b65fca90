import { AppWindow, Rows3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { APPLICATION_CLASS, elementsOf } from './classes.js';
import { useExplorer } from './context.js';
import { Count } from './count.js';
import { APPLICATION_HREF, hrefOfPlace } from './place.js';
import { heading } from './wording.js';

/** `current` is the class at the start of the address, if there is one. */
export function Sidebar({ current }: { current: string | undefined }): ReactNode {
  const { lexicon } = useExplorer();
  return (
    <nav className="sidebar" aria-label="The application’s elements">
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

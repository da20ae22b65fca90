import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { heading } from '../../model/wording.js';
import { elementsOf } from '../classes.js';
import { useExplorer } from '../context.js';
import { Count } from '../count.js';
import { hrefOfPlace } from '../place.js';

/** The ways down from an object. `trail` ends with it. */
export function Elements({ object, trail }: { object: Reference; trail: readonly Reference[] }): ReactNode {
  const kinds = elementsOf(useExplorer().lexicon, object.$element);
  if (kinds.length === 0) return null;
  return (
    <nav className="elements" aria-label="Elements">
      <ul>
        {kinds.map((kind) => (
          <li key={kind.name}>
            <a href={hrefOfPlace({ trail, kind })}>
              <span className="truncated">{heading(kind.plural)}</span>{' '}
              <Count of={{ $element: kind.name, of: object }} />
              <ChevronRight aria-hidden />
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}

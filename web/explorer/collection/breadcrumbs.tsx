import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Reference } from '../../../src/values/value.js';
import { heading } from '../../model/wording.js';
import { useExplorer } from '../context.js';
import { useName } from '../live/use-live.js';
import { hrefOfTrail, type Place } from '../place.js';

export function Breadcrumbs({ place: { trail, kind } }: { place: Place }): ReactNode {
  return (
    <nav className="breadcrumbs" aria-label="The way here">
      {trail.map((object, depth) => (
        <Crumb key={depth} above={trail.slice(0, depth)} object={object} />
      ))}
      <h2 className="truncated">{heading(kind.plural)}</h2>
    </nav>
  );
}

function Crumb({ above, object }: { above: readonly Reference[]; object: Reference }): ReactNode {
  const { lexicon } = useExplorer();
  const name = useName(object);
  const href = hrefOfTrail(lexicon, [...above, object]);
  return (
    <>
      <a className="truncated" href={href} title={`Back to this ${object.$element}`}>
        {name ?? object.$element}
      </a>
      <ChevronRight aria-hidden />
    </>
  );
}

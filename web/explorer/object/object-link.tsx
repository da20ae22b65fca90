import type { ReactNode } from 'react';
import type { Target } from '../../model/targets.js';
import { useExplorer } from '../context.js';
import { useName } from '../live/use-live.js';
import { hrefOfObject } from '../place.js';

export function ObjectName({ target }: { target: Target }): ReactNode {
  return useName(target) ?? '…';
}

export function ObjectLink({ target }: { target: Target }): ReactNode {
  const { lexicon } = useExplorer();
  return (
    <a href={hrefOfObject(lexicon, target)}>
      <ObjectName target={target} />
    </a>
  );
}

import type { ReactNode } from 'react';
import type { ElementSpecifier } from '../../src/specifiers/syntax.js';
import { numeral } from '../model/wording.js';
import { countOf, useLive } from './live/use-live.js';

export function Count({ of }: { of: ElementSpecifier }): ReactNode {
  const { answer } = useLive(countOf, of);
  return (
    <span className="count" data-none={!answer}>
      {answer !== undefined && numeral(answer)}
    </span>
  );
}

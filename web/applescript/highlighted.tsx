import { memo, type ReactNode } from 'react';
import { useSession } from '../shell/session.js';
import { Glossary } from './glossary.js';
import { spansOf } from './spans.js';

const MOST_HIGHLIGHTED = 20_000;

/** AppleScript in the editor's colours. */
export const Highlighted = memo(function Highlighted({ source }: { source: string }): ReactNode {
  const spans = spansOf(source.slice(0, MOST_HIGHLIGHTED), Glossary.of(useSession().dictionary));
  return (
    <code>
      {spans.flatMap(({ from, to, style }, n) => [
        source.slice(spans[n - 1]?.to ?? 0, from),
        <span key={from} className={`as-${style}`}>
          {source.slice(from, to)}
        </span>,
      ])}
      {source.slice(spans.at(-1)?.to ?? 0)}
    </code>
  );
});

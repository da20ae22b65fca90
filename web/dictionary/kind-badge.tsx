import type { ReactNode } from 'react';
import type { Member, TopicKind } from './terms.js';

/** Its letter is drawn by the style sheet, so it is no part of the text beside it. */
export function KindBadge({ kind }: { kind: TopicKind | Member['kind'] }): ReactNode {
  return <span className="kind-badge" data-kind={kind} role="img" aria-label={kind} title={kind} />;
}

import { Network, SearchX } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { counted } from '../model/wording.js';
import { EmptyState } from '../parts/empty-state.js';
import { SearchField } from '../parts/search-field.js';
import { useAddress } from '../shell/address.js';
import { useSession } from '../shell/session.js';
import { OVERVIEW_HREF, topicHref } from './addresses.js';
import { KindBadge } from './kind-badge.js';
import { TermSearch, type Hit } from './search.js';
import type { Topic } from './terms.js';

interface Props {
  readonly topics: readonly Topic[];
  readonly current: Topic | undefined;
  readonly onChoose: () => void;
}

const MOST_HITS = 200;
const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

/** The search field, over its hits or else every topic. The list is one stop for Tab, and the arrows move within it. */
export function Sidebar({ topics, current, onChoose }: Props): ReactNode {
  const { dictionary } = useSession();
  const { path } = useAddress();
  const search = useMemo(() => new TermSearch(dictionary), [dictionary]);
  const [query, setQuery] = useState('');
  const isSearching = query.trim() !== '';
  const hits: Hit[] = isSearching ? search.find(query) : topics.map((topic) => ({ topic }));
  const shown = isSearching ? hits.slice(0, MOST_HITS) : hits;
  const isCurrent = ({ topic, member }: Hit): boolean =>
    topic.kind === current?.kind && topic.key === current.key && (!isSearching || member?.view.name === path[2]);
  const stop = shown.find(isCurrent) ?? (isSearching ? shown[0] : undefined);
  const nav = useRef<HTMLElement>(null);

  useEffect(() => {
    nav.current?.querySelector('a[tabindex="0"]')?.scrollIntoView({ block: 'nearest' });
  }, [current, query]);

  const onClick = ({ target }: MouseEvent): void =>
    void (target instanceof Element && target.closest('a') && onChoose());

  return (
    <nav ref={nav} className="sidebar dictionary-sidebar" aria-label="Terms" onKeyDown={moveFocus} onClick={onClick}>
      <div className="toolbar">
        <SearchField label="Search the dictionary" text={query} onChange={setQuery} />
      </div>
      <p role="status" className="visually-hidden">
        {isSearching && `${counted(hits.length, 'term')} found`}
      </p>
      {hits.length === 0 && isSearching ? (
        <NoHits near={search.near(query)[0]} />
      ) : (
        <ul>
          {!isSearching && (
            <li>
              <a href={OVERVIEW_HREF} tabIndex={stop ? -1 : 0} aria-current={path.length === 0 ? 'page' : undefined}>
                <Network aria-hidden /> Overview
              </a>
            </li>
          )}
          {shown.map((hit, n) => (
            <li key={n} className={!isSearching && hit.topic.kind === 'suite' ? 'dictionary-suite' : undefined}>
              <HitLink hit={hit} isStop={hit === stop} isCurrent={isCurrent(hit)} />
            </li>
          ))}
          {hits.length > shown.length && (
            <li className="dictionary-rest">Type more to see the other {hits.length - shown.length}.</li>
          )}
        </ul>
      )}
    </nav>
  );
}

function HitLink({
  hit: { topic, member },
  isStop,
  isCurrent,
}: {
  hit: Hit;
  isStop: boolean;
  isCurrent: boolean;
}): ReactNode {
  const { kind, view } = member ?? topic;
  return (
    <a
      href={topicHref(topic, member?.view.name)}
      tabIndex={isStop ? 0 : -1}
      aria-current={isCurrent ? 'page' : undefined}
    >
      <KindBadge kind={kind} />
      <span className="truncated">
        {view.name} {member && <span className="muted">of {topic.view.name}</span>}
      </span>
    </a>
  );
}

function NoHits({ near }: { near: string | undefined }): ReactNode {
  return (
    <EmptyState icon={SearchX} title="No terms match">
      {near === undefined ? 'Try part of a name, or a word from a description.' : `Did you mean “${near}”?`}
    </EmptyState>
  );
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, a')];
  const at = stops.findIndex((each) => each === event.target);
  const step = STEPS[event.key];
  if (event.key === 'Enter' && at === 0 && !event.nativeEvent.isComposing) stops[1]?.click();
  if (step === undefined) return;
  event.preventDefault();
  stops[at + step]?.focus();
}

import { BookX, ChevronLeft, List } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { TermTable } from '../../src/values/terms.js';
import { Button } from '../parts/button.js';
import { EmptyState } from '../parts/empty-state.js';
import { useAddress } from '../shell/address.js';
import { useSession } from '../shell/session.js';
import { Overview } from './overview.js';
import { Sidebar } from './sidebar.js';
import { topicsOf, type Topic } from './terms.js';
import { TopicArticle } from './topic-article.js';
import './dictionary.css';
import './article.css';

export default function DictionaryPage(): ReactNode {
  const { dictionary } = useSession();
  const topics = useMemo(() => topicsOf(dictionary), [dictionary]);
  const [kind, key = '', member] = useAddress().path;
  const topic = useMemo(() => topicAt(topics, kind, key), [topics, kind, key]);
  /** A narrow window has room for either the sidebar or the article. */
  const [showsSidebar, setShowsSidebar] = useState(false);
  const pane = useRef<HTMLElement>(null);

  useEffect(() => {
    const marked = pane.current?.querySelector('[aria-current="location"]');
    if (marked) marked.scrollIntoView({ block: 'center' });
    else pane.current?.scrollTo(0, 0);
  }, [topic, member]);

  // The link that was followed may have gone with its article, or been hidden with the sidebar.
  useEffect(() => {
    const { activeElement, body } = document;
    if (activeElement === body || !activeElement?.checkVisibility()) pane.current?.focus({ preventScroll: true });
  }, [topic, member, showsSidebar]);

  return (
    <div className="dictionary" data-shows={showsSidebar ? 'sidebar' : 'article'}>
      <div className="toolbar dictionary-switch">
        <Button icon={showsSidebar ? ChevronLeft : List} onClick={() => setShowsSidebar(!showsSidebar)}>
          {showsSidebar ? 'Back' : 'Terms'}
        </Button>
      </div>
      <Sidebar topics={topics} current={topic} onChoose={() => setShowsSidebar(false)} />
      <section ref={pane} className="dictionary-pane" aria-label="Definition" tabIndex={0}>
        {kind === undefined && <Overview topics={topics} />}
        {topic && <TopicArticle key={`${topic.kind} ${topic.key}`} topic={topic} topics={topics} />}
        {kind !== undefined && !topic && (
          <EmptyState icon={BookX} title={`The dictionary has no ${kind} “${key}”`}>
            It may have been renamed. Search the terms for it.
          </EmptyState>
        )}
      </section>
    </div>
  );
}

/** An address that was typed may spell its term in any way that the server accepts. */
function topicAt(topics: readonly Topic[], kind: string | undefined, key: string): Topic | undefined {
  const terms = topics
    .filter((topic) => topic.kind === kind)
    .map((topic) => ({
      topic,
      name: topic.key,
      code: topic.view.code,
      ...(topic.kind === 'class' && { plural: topic.view.plural }),
    }));
  return new TermTable(terms).find(key)?.topic;
}

import { Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { synonymsOf } from '../model/classes.js';
import { useSession } from '../shell/session.js';
import { explorerHref, topicHref } from './addresses.js';
import { ClassFacts, ClassSections } from './class-sections.js';
import { CommandFacts, CommandSections } from './command-sections.js';
import { TopicLink, TypeName } from './links.js';
import { usesOf } from './relations.js';
import { Fact, MemberTable, Notes, TopicTable } from './sections.js';
import type { Topic } from './terms.js';

interface Props {
  readonly topic: Topic;
  readonly topics: readonly Topic[];
}

const GROUPS = { class: 'Classes', command: 'Commands', enumeration: 'Enumerations', record: 'Records' };

export function TopicArticle({ topic, topics }: Props): ReactNode {
  const { dictionary } = useSession();
  const { kind, view } = topic;
  const inExplorer = kind === 'class' ? explorerHref(dictionary, view) : undefined;
  const uses = usesOf(dictionary, topic).map(({ topic: user, member }) => (
    <a href={topicHref(user, member)}>{`${member ?? 'result'} of ${user.view.name}`}</a>
  ));
  return (
    <article>
      <header>
        <h2>{view.name}</h2>
        <p className="muted">
          {kind}
          {kind !== 'suite' && (
            <>
              {' in '}
              <TopicLink kind="suite" name={view.suite} /> {view.hidden && <Notes notes={['hidden']} />}
            </>
          )}
        </p>
        {inExplorer && (
          <a className="button" href={inExplorer}>
            <Table2 aria-hidden /> Show in Explorer
          </a>
        )}
      </header>
      {view.description && <p className="term-description">{view.description}</p>}
      <dl className="term-facts">
        {topic.kind === 'class' && <ClassFacts view={topic.view} />}
        {topic.kind === 'command' && <CommandFacts topic={topic} />}
        <Fact label="Synonyms" items={kind === 'suite' ? [] : synonymsOf(view)} />
        <Fact label="Code" items={view.code ? [<code>{view.code}</code>] : []} />
      </dl>
      <Members topic={topic} topics={topics} />
      <dl className="term-facts">
        <Fact label="Type of" items={uses} />
      </dl>
    </article>
  );
}

function Members({ topic, topics }: Props): ReactNode {
  switch (topic.kind) {
    case 'class':
      return <ClassSections topic={topic} />;
    case 'command':
      return <CommandSections topic={topic} />;
    case 'enumeration':
      return <MemberTable topic={topic} title="Enumerators" rows={topic.view.enumerators.map((term) => ({ term }))} />;
    case 'record': {
      const rows = topic.view.fields.map((term) => ({ term, type: <TypeName type={term} /> }));
      return <MemberTable topic={topic} title="Fields" rows={rows} />;
    }
    case 'suite': {
      const own = topics.filter(({ kind, view }) => kind !== 'suite' && view.suite === topic.key);
      return Object.entries(GROUPS).map(([kind, title]) => (
        <TopicTable key={kind} title={title} topics={own.filter((each) => each.kind === kind)} />
      ));
    }
  }
}

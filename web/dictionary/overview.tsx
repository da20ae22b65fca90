import { useMemo, type ReactNode } from 'react';
import { counted } from '../model/wording.js';
import { useSession } from '../shell/session.js';
import { overviewOf } from './containment.js';
import { Diagram } from './diagram.js';
import { Section, TopicTable } from './sections.js';
import type { Topic } from './terms.js';

export function Overview({ topics }: { topics: readonly Topic[] }): ReactNode {
  const { dictionary } = useSession();
  const { name, classes, commands, enumerations } = dictionary;
  const containment = useMemo(() => overviewOf(dictionary), [dictionary]);
  const totals = [
    counted(classes.length, 'class', 'classes'),
    counted(commands.length, 'command'),
    counted(enumerations.length, 'enumeration'),
  ];
  return (
    <article>
      <header>
        <h2>{name}</h2>
        <p className="muted">{totals.join(' · ')}</p>
      </header>
      <Section title="What contains what">
        {containment.arrows.length === 0 ? (
          <p className="muted">No class has elements. Give one an element in the sdef, and it will be drawn here.</p>
        ) : (
          <Diagram containment={containment} centre="application" label="What contains what" />
        )}
      </Section>
      <TopicTable title="Suites" topics={topics.filter(({ kind }) => kind === 'suite')} />
    </article>
  );
}

import type { ReactNode } from 'react';
import type { TermView } from '../../src/values/dictionary-view.js';
import { synonymsOf } from '../model/classes.js';
import { useAddress } from '../shell/address.js';
import { topicHref } from './addresses.js';
import { Joined } from './links.js';
import type { Topic } from './terms.js';

export interface Row {
  readonly term: TermView;
  readonly type?: ReactNode;
  /** Short phrases, such as `read-only`. */
  readonly notes?: readonly string[];
}

export function Section({ title, children }: { title: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

/** A labelled line of a `<dl>`. It is left out if it has no items. */
export function Fact({ label, items, by }: { label: string; items: readonly ReactNode[]; by?: string }): ReactNode {
  if (items.length === 0) return null;
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        <Joined items={items} by={by} />
      </dd>
    </div>
  );
}

/** A topic's members, each with an address of its own. It is left out if there are none. */
export function MemberTable({
  topic,
  title,
  rows,
}: {
  topic: Topic;
  title: ReactNode;
  rows: readonly Row[];
}): ReactNode {
  const [, , current] = useAddress().path;
  if (rows.length === 0) return null;
  const hasTypes = rows.some(({ type }) => type !== undefined);
  return (
    <Section title={title}>
      <table className="term-table">
        <thead className="visually-hidden">
          <tr>
            <th>Name</th>
            {hasTypes && <th>Type</th>}
            <th>Description</th>
            <th>Code</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ term, type, notes = [] }, n) => (
            <tr key={n} aria-current={term.name === current ? 'location' : undefined}>
              <th scope="row">
                <a href={topicHref(topic, term.name)}>{term.name}</a>
              </th>
              {hasTypes && <td className="term-type">{type}</td>}
              <td>
                {term.description} <Notes notes={[...notes, ...notesOn(term)]} />
              </td>
              <td className="term-code">
                <code>{term.code}</code>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}

export function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  return (
    <Joined
      by=" "
      items={notes.map((note) => (
        <span className="term-note">{note}</span>
      ))}
    />
  );
}

function notesOn(term: TermView): string[] {
  return [...synonymsOf(term).map((name) => `also “${name}”`), ...(term.hidden ? ['hidden'] : [])];
}

/** Topics with their descriptions. It is left out if there are none. */
export function TopicTable({ title, topics }: { title: string; topics: readonly Topic[] }): ReactNode {
  if (topics.length === 0) return null;
  return (
    <Section title={title}>
      <table className="term-table">
        <tbody>
          {topics.map((topic) => (
            <tr key={topic.key}>
              <th scope="row" className="term-topic">
                <a href={topicHref(topic)}>{topic.view.name}</a>
              </th>
              <td>{topic.view.description}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}

import type { ReactNode } from 'react';
import type { ParameterView } from '../../src/values/dictionary-view.js';
import { useSession } from '../shell/session.js';
import { TopicLink, TypeName } from './links.js';
import { respondersTo } from './relations.js';
import { Fact, MemberTable, Section } from './sections.js';
import type { Topic } from './terms.js';

export function CommandFacts({ topic: { key, view } }: { topic: Topic<'command'> }): ReactNode {
  const responders = respondersTo(useSession().dictionary, key);
  return (
    <>
      <Fact label="Result" items={view.result ? [<TypeName type={view.result} />] : []} />
      <Fact
        label="Responded to by"
        items={responders.map(({ name }) => (
          <TopicLink kind="class" name={name} />
        ))}
      />
    </>
  );
}

export function CommandSections({ topic }: { topic: Topic<'command'> }): ReactNode {
  const { key, view } = topic;
  const rows = view.parameters.map((term) => ({
    term,
    type: <TypeName type={term} />,
    notes: [...(term.name === 'target' ? ['direct parameter'] : []), ...(term.optional ? ['optional'] : [])],
  }));
  return (
    <>
      <Section title="Syntax">
        <pre className="term-syntax">
          <span className="as-command">{key}</span>
          {view.parameters.map((parameter, n) => (
            <Slot key={n} parameter={parameter} />
          ))}
        </pre>
      </Section>
      <MemberTable topic={topic} title="Parameters" rows={rows} />
    </>
  );
}

/** Square brackets mark what may be left out. */
function Slot({ parameter }: { parameter: ParameterView }): ReactNode {
  const { name, optional } = parameter;
  const isDirect = name === 'target';
  return (
    <>
      {isDirect ? ' ' : '\n    '}
      {optional && '['}
      {!isDirect && <span className="as-parameter">{name} </span>}
      <var>{parameter.type}</var>
      {optional && ']'}
    </>
  );
}

import { useMemo, type ReactNode } from 'react';
import type { ClassView, ElementView } from '../../src/values/dictionary-view.js';
import { classNamed, lineageOf } from '../model/classes.js';
import { useSession } from '../shell/session.js';
import { classHref } from './addresses.js';
import { surroundingsOf } from './containment.js';
import { Diagram } from './diagram.js';
import { TopicLink, TypeName } from './links.js';
import { containersOf, originOfElement, propertiesByOrigin, subclassesOf } from './relations.js';
import { rulePhrases } from './rule-phrases.js';
import { Fact, MemberTable, Notes, Section } from './sections.js';
import type { Topic } from './terms.js';

export function ClassFacts({ view }: { view: ClassView }): ReactNode {
  const { dictionary } = useSession();
  const links = (classes: readonly ClassView[]): ReactNode[] =>
    classes.map(({ name }) => <TopicLink kind="class" name={name} />);
  return (
    <>
      <Fact label="Plural" items={[view.plural]} />
      <Fact label="Inherits from" items={links(lineageOf(dictionary, view.inherits))} by=" › " />
      <Fact label="Subclasses" items={links(subclassesOf(dictionary, view))} />
      <Fact label="Contained by" items={links(containersOf(dictionary, view))} />
      <Fact
        label="Responds to"
        items={view.respondsTo.map((name) => (
          <TopicLink kind="command" name={name} />
        ))}
      />
    </>
  );
}

export function ClassSections({ topic }: { topic: Topic<'class'> }): ReactNode {
  const { dictionary } = useSession();
  const { view } = topic;
  const surroundings = useMemo(() => surroundingsOf(dictionary, view), [dictionary, view]);
  return (
    <>
      {propertiesByOrigin(dictionary, view).map(([origin, properties]) => (
        <MemberTable
          key={origin.name}
          topic={topic}
          title={
            origin === view ? (
              'Properties'
            ) : (
              <>
                Properties inherited from <TopicLink kind="class" name={origin.name} />
              </>
            )
          }
          rows={properties.map((term) => ({
            term,
            type: <TypeName type={term} />,
            notes: [...rulePhrases(term), ...(term.name === view.contents ? ['contents'] : [])],
          }))}
        />
      ))}
      {view.elements.length > 0 && (
        <Section title="Elements">
          <table className="term-table">
            <tbody>
              {view.elements.map((element) => (
                <ElementRow key={element.type} holder={view} element={element} />
              ))}
            </tbody>
          </table>
        </Section>
      )}
      {surroundings.arrows.length > 0 && (
        <Section title="Containment">
          <Diagram
            containment={surroundings}
            centre={view.name}
            label={`The containers and elements of ${view.name}`}
          />
        </Section>
      )}
    </>
  );
}

function ElementRow({ holder, element }: { holder: ClassView; element: ElementView }): ReactNode {
  const { dictionary } = useSession();
  const member = classNamed(dictionary, element.type);
  const origin = originOfElement(dictionary, holder, element);
  const notes = [
    ...(element.owns ? [] : ['linked, not owned']),
    ...(element.inverse === null ? [] : [`inverse of ${element.inverse}`]),
    ...(origin === holder ? [] : [`inherited from ${origin.name}`]),
  ];
  return (
    <tr>
      <th scope="row" className="term-topic">
        <a href={classHref(element.type)}>{member?.plural ?? element.type}</a>
      </th>
      <td>
        {member?.description} <Notes notes={notes} />
      </td>
    </tr>
  );
}

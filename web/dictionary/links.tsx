import { Fragment, type ReactNode } from 'react';
import type { Shape, TypeView } from '../../src/values/dictionary-view.js';
import { topicHref, type TopicName } from './addresses.js';
import { topicNamedBy } from './relations.js';

export function TopicLink({ kind, name }: { kind: TopicName['kind']; name: string }): ReactNode {
  return <a href={topicHref({ kind, key: name })}>{name}</a>;
}

export function Joined({ items, by = ', ' }: { items: readonly ReactNode[]; by?: string }): ReactNode {
  return items.map((item, n) => (
    <Fragment key={n}>
      {n > 0 && by}
      {item}
    </Fragment>
  ));
}

/** A type, with a link for each class, enumeration and record in it. */
export function TypeName({ type: { type, shape } }: { type: TypeView }): ReactNode {
  // The dictionary's own spelling is the better one, as with `rich text` or `point`.
  return hasLinks(shape) ? <ShapeName shape={shape} /> : type;
}

function hasLinks(shape: Shape): boolean {
  if (shape.kind === 'list') return hasLinks(shape.item);
  return shape.kind === 'union' ? shape.members.some(hasLinks) : topicNamedBy(shape) !== undefined;
}

function ShapeName({ shape }: { shape: Shape }): ReactNode {
  if (shape.kind === 'union')
    return (
      <Joined
        by=" or "
        items={shape.members.map((member) => (
          <ShapeName shape={member} />
        ))}
      />
    );
  if (shape.kind === 'list') {
    return (
      <>
        list of <ShapeName shape={shape.item} />
      </>
    );
  }
  const topic = topicNamedBy(shape);
  return topic ? <TopicLink kind={topic.kind} name={topic.key} /> : shape.kind;
}

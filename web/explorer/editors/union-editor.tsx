import { useState, type ReactNode } from 'react';
import type { Shape } from '../../../src/values/dictionary-view.js';
import { useExplorer } from '../context.js';
import { partOf, type CompoundProps } from './props.js';
import { isOfShape } from './shapes.js';

/** A menu of types over the editor for one. Choosing a type changes nothing until a value is given. */
export function UnionEditor(props: CompoundProps & { members: readonly Shape[] }): ReactNode {
  const { members, Part, value, control, onCommit } = props;
  const { lexicon } = useExplorer();
  const [chosen, choose] = useState<number>();
  const natural = members.findIndex((member) => value !== null && isOfShape(lexicon, value, member));
  const place = chosen ?? Math.max(natural, 0);
  const member = members[place];
  return (
    <div className="editor-union">
      {member && (
        <Part
          key={place}
          shape={{ kind: 'union', members: [member, { kind: 'missing value' }] }}
          value={value !== null && isOfShape(lexicon, value, member) ? value : null}
          control={control}
          onCommit={onCommit}
        />
      )}
      <select {...partOf(control, 'type')} value={place} onChange={({ target }) => choose(target.selectedIndex)}>
        {members.map((each, option) => (
          <option key={option} value={option}>
            {nameOfType(each)}
          </option>
        ))}
      </select>
    </div>
  );
}

function nameOfType(shape: Shape): string {
  if (shape.kind === 'enumeration') return shape.enumeration;
  if (shape.kind === 'object') return shape.class ?? 'object';
  if (shape.kind === 'record') return shape.recordType ?? 'record';
  if (shape.kind === 'list') return shape.item.kind === 'any' ? 'list' : `list of ${nameOfType(shape.item)}`;
  return shape.kind;
}

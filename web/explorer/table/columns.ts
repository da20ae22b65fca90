import { leavesOf, type Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import type { ClassView, PropertyView, Shape } from '../../../src/values/dictionary-view.js';
import { isObject, type ValueRecord } from '../../../src/values/value.js';
import { APPLICATION_CLASS, namingPropertiesOf } from '../../model/classes.js';
import { fieldsOf, ownersOf } from '../classes.js';
import { essenceOf, isNumeric } from '../editors/shapes.js';
import type { Names } from '../objects.js';
import { summaryOf } from '../summary.js';

export interface Column {
  readonly name: string;
  readonly shape: Shape;
  readonly look: 'words' | 'figures' | 'mark';
  readonly sortable: boolean;
}

/** A column for each property that fits in a line. The rest are for the inspector, which fetches only one object. */
export function columnsOf(lexicon: Lexicon, kind: ClassView, inApplication: boolean): Column[] {
  const naming = namingPropertiesOf(kind);
  const others = fieldsOf(kind).filter(
    (property) =>
      !naming.includes(property) &&
      !property.hidden &&
      property.access !== 'w' &&
      property.name !== kind.contents &&
      property.rules.inverse === undefined &&
      leavesOf(property.shape).every((leaf) => leaf.kind !== 'data'),
  );
  const owners = ownersOf(lexicon, kind.name);
  const hasOwners = inApplication && owners.some((owner) => owner !== APPLICATION_CLASS);
  const container: Shape = { kind: 'union', members: owners.map((owner) => ({ kind: 'object', class: owner })) };
  return [
    ...naming.map(({ name, shape }) => column(name, shape)),
    ...(naming.length === 0 ? [column('id', { kind: 'text' })] : []),
    ...(lexicon.kindsOf(kind.name).length > 1 ? [column('class', { kind: 'class' })] : []),
    ...(hasOwners ? [column('container', container)] : []),
    ...others.sort((a, b) => rankOf(a) - rankOf(b)).map(({ name, shape }) => column(name, shape)),
  ];
}

/** Empty for a missing value, and for the container of an object that is at the top. */
export function cellText({ name }: Column, record: ValueRecord, names: Names | undefined): string {
  const value = record[name] ?? null;
  return name === 'container' && isObject(value) && '$application' in value ? '' : summaryOf(value, names);
}

/** What people enter comes before what is kept for them, and short values before those that may be long. */
function rankOf({ access, kept, shape }: PropertyView): number {
  const mayBeLong = ['text', 'file', 'list', 'record', 'any'].includes(essenceOf(shape).kind);
  return (access === 'r' || kept ? 2 : 0) + Number(mayBeLong);
}

function column(name: string, shape: Shape): Column {
  const { kind } = essenceOf(shape);
  return {
    name,
    shape,
    look: kind === 'boolean' ? 'mark' : isNumeric(kind) ? 'figures' : 'words',
    sortable: isNumeric(kind) || ['text', 'boolean', 'date', 'enumeration', 'class'].includes(kind),
  };
}

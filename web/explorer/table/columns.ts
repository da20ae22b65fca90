import { leavesOf, type Lexicon } from '../../../src/specifiers/chains/lexicon.js';
import type { ClassView, Shape } from '../../../src/values/dictionary-view.js';
import { APPLICATION_CLASS, fieldsOf, namingPropertiesOf, ownersOf } from '../classes.js';
import { essenceOf, isNumeric, objectClassesIn } from '../editors/shapes.js';

export interface Column {
  readonly name: string;
  readonly shape: Shape;
  /** The least, in rem. */
  readonly width: number;
  readonly look: 'words' | 'figures' | 'mark';
  readonly sortable: boolean;
}

const WIDTHS: Partial<Record<Shape['kind'], number>> = {
  boolean: 4,
  integer: 5,
  real: 6,
  number: 6,
  decimal: 7,
  date: 11.25,
  enumeration: 8,
  class: 8,
  object: 7.5,
};
const TEXT_WIDTH = 11;
const NAME_WIDTH = 15;
const LETTER_WIDTH = 0.42;
/** A heading's padding, and the arrow that shows its order. */
const HEADING_MARGIN = 2.125;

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
    ...naming.map(({ name, shape }) => ({ ...column(name, shape), ...(naming.length === 1 && { width: NAME_WIDTH }) })),
    ...(naming.length === 0 ? [column('id', { kind: 'text' }, 5)] : []),
    ...(lexicon.kindsOf(kind.name).length > 1 ? [column('class', { kind: 'class' })] : []),
    ...(hasOwners ? [column('container', container)] : []),
    ...others.map(({ name, shape }) => column(name, shape)),
  ];
}

function column(name: string, shape: Shape, width?: number): Column {
  const { kind } = objectClassesIn(shape) ? { kind: 'object' as const } : essenceOf(shape);
  return {
    name,
    shape,
    width: Math.max(width ?? WIDTHS[kind] ?? TEXT_WIDTH, name.length * LETTER_WIDTH + HEADING_MARGIN),
    look: kind === 'boolean' ? 'mark' : isNumeric(kind) ? 'figures' : 'words',
    sortable: isNumeric(kind) || ['text', 'boolean', 'date', 'enumeration', 'class'].includes(kind),
  };
}

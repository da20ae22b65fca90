import type { ClassView, DictionaryView } from '../../src/values/dictionary-view.js';
import { APPLICATION_CLASS, elementFor, lineageOf } from '../model/classes.js';
import { containersOf } from './relations.js';

export interface Box {
  readonly id: string;
  readonly className: string;
}

/** From a container to one of its elements. */
export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly owns: boolean;
}

export interface Containment {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
  /** How many arrows were left out so that the rest can be read. */
  readonly omitted: number;
}

/** Past this, arrows cross so often that none can be followed. */
const MOST_ARROWS = 16;

/** The whole dictionary: every arrow if there are few, and else one into each class. */
export function overviewOf(dictionary: DictionaryView): Containment {
  // A class comes before its subclasses, so an element is drawn under the one that declares it.
  const depthOf = (view: ClassView): number => lineageOf(dictionary, view.name).length;
  const all = dictionary.classes
    .toSorted((a, b) => depthOf(a) - depthOf(b))
    .flatMap(({ name, elements }) => elements.map(({ type, owns }) => ({ from: name, to: type, owns })));
  const arrows = all.length > MOST_ARROWS ? treeOf(all) : all;
  const names = new Set(arrows.flatMap(({ from, to }) => [from, to]));
  return { boxes: [...names].map((id) => ({ id, className: id })), arrows, omitted: all.length - arrows.length };
}

/** An application may list every class, which says little, so a class goes under another container if it has one. */
function treeOf(arrows: readonly Arrow[]): Arrow[] {
  const from = (container: string): Arrow[] => arrows.filter((arrow) => arrow.from === container);
  const isHeldElsewhere = ({ to }: Arrow): boolean =>
    arrows.some((arrow) => arrow.to === to && arrow.from !== APPLICATION_CLASS && arrow.from !== to);
  const tree: Arrow[] = [];
  const placed = new Set([APPLICATION_CLASS]);
  const grow = (queue: Arrow[]): void => {
    for (const arrow of queue) {
      if (placed.has(arrow.to)) continue;
      placed.add(arrow.to);
      tree.push(arrow);
      queue.push(...from(arrow.to));
    }
  };
  const listed = from(APPLICATION_CLASS);
  grow(listed.filter((arrow) => !isHeldElsewhere(arrow)));
  for (const arrow of listed.toSorted((a, b) => from(b.to).length - from(a.to).length)) grow([arrow]);
  // What the application cannot reach by elements, such as the class of a property, starts a tree of its own.
  for (const arrow of arrows) {
    if (placed.has(arrow.to)) continue;
    placed.add(arrow.from);
    grow(from(arrow.from));
  }
  return tree;
}

/** One class between its containers and its elements. A class that is both is drawn on both sides. */
export function surroundingsOf(dictionary: DictionaryView, centre: ClassView): Containment {
  const id = centre.name;
  const containers = containersOf(dictionary, centre).filter((container) => container !== centre);
  const owns = (container: ClassView): boolean => elementFor(dictionary, container, centre.name)?.owns ?? true;
  return {
    boxes: [
      ...containers.map(({ name }) => ({ id: `container:${name}`, className: name })),
      { id, className: id },
      ...centre.elements.map(({ type }) => ({ id: `element:${type}`, className: type })),
    ],
    arrows: [
      ...containers.map((container) => ({ from: `container:${container.name}`, to: id, owns: owns(container) })),
      ...centre.elements.map(({ type, owns }) => ({ from: id, to: `element:${type}`, owns })),
    ],
    omitted: 0,
  };
}

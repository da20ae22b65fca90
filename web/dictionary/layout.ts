import { Graph, layout } from '@dagrejs/dagre';
import type { Arrow, Box, Containment } from './containment.js';

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Drawing {
  /** Below 0 if an arrow passes above all the boxes. */
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Each has the point of its top left corner. */
  readonly boxes: readonly (Box & Point & { readonly width: number })[];
  readonly arrows: readonly (Arrow & { readonly path: string })[];
}

export const BOX_HEIGHT = 24;
const BOX_PADDING = 20;
const MARGIN = 8;
const LOOP_ROOM = 20;

/** Containers to the left of their elements. The boxes of a column are as wide as each other, so arrows pass none. */
export function draw({ boxes, arrows }: Containment, widthOf: (text: string) => number): Drawing {
  const between = arrows.filter(({ from, to }) => from !== to);
  const first = arrange(boxes, between, () => 1);
  const widths = new Map<number, number>();
  for (const { id, className } of boxes) {
    const { x } = first.node(id);
    widths.set(x, Math.max(widths.get(x) ?? 0, Math.ceil(widthOf(className)) + BOX_PADDING));
  }
  const graph = arrange(boxes, between, (id) => widths.get(first.node(id).x) ?? 0);
  const pathOf = ({ from, to }: Arrow): string =>
    from === to ? loopBeside(graph.node(from)) : curve(graph.node(from), graph.edge(from, to).points, graph.node(to));
  // Dagre's own size counts only the boxes.
  const levels = between.flatMap(({ from, to }) => graph.edge(from, to).points.map(({ y }) => y));
  const top = Math.min(0, ...levels.map((y) => y - MARGIN));
  const bottom = Math.max(0, graph.graph().height ?? 0, ...levels.map((y) => y + MARGIN));
  const loopRoom = between.length < arrows.length ? LOOP_ROOM : 0;
  return {
    width: Math.max(0, graph.graph().width ?? 0) + loopRoom,
    top,
    height: bottom - top,
    boxes: boxes.map((box) => {
      const { x, y, width } = graph.node(box.id);
      return { ...box, x: x - width / 2, y: y - BOX_HEIGHT / 2, width };
    }),
    arrows: arrows.map((arrow) => ({ ...arrow, path: pathOf(arrow) })),
  };
}

/** Its point is its centre. */
type Placed = Point & { readonly width: number; readonly height: number };
type Arranged = Graph<Record<string, unknown> & { width?: number; height?: number }, Placed, { points: Point[] }>;

function arrange(boxes: readonly Box[], arrows: readonly Arrow[], widthOf: (id: string) => number): Arranged {
  const graph: Arranged = new Graph();
  graph.setGraph({
    rankdir: 'LR',
    nodesep: 8,
    edgesep: arrows.length < boxes.length ? 8 : 28,
    ranksep: 64,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  for (const { id } of boxes) graph.setNode(id, { x: 0, y: 0, width: widthOf(id), height: BOX_HEIGHT });
  for (const { from, to } of arrows) graph.setEdge(from, to, { points: [] });
  // A tree has no crossings to avoid, so it can keep the dictionary's order.
  layout(graph, { disableOptimalOrderHeuristic: arrows.length < boxes.length });
  return graph;
}

/** From the side of one box to the side of the other, level at both ends, by way of the points that avoid the rest. */
function curve(from: Placed, points: readonly Point[], to: Placed): string {
  const direction = Math.sign(to.x - from.x);
  // An arrow that points back runs a little lower, to stay clear of the one that it answers.
  const drop = direction < 0 ? BOX_HEIGHT / 4 : 0;
  const start = { x: from.x + (direction * from.width) / 2, y: from.y + drop };
  const end = { x: to.x - (direction * to.width) / 2, y: to.y + drop };
  const route = [start, ...points.slice(2, -2), end];
  const segments = route.slice(1).map(({ x, y }, n) => {
    const before = route[n] ?? start;
    const middle = (before.x + x) / 2;
    return `C${middle},${before.y} ${middle},${y} ${x},${y}`;
  });
  return `M${start.x},${start.y} ${segments.join(' ')}`;
}

function loopBeside({ x, y, width }: Placed): string {
  const side = x + width / 2;
  return `M${side},${y - 9} c${LOOP_ROOM},-6 ${LOOP_ROOM},20 0,17`;
}

import { useId, useMemo, useState, type ReactNode } from 'react';
import { classHref } from './addresses.js';
import type { Arrow, Containment } from './containment.js';
import { BOX_HEIGHT, draw } from './layout.js';
import './diagram.css';

interface Props {
  readonly containment: Containment;
  /** The id of the box that stands out. */
  readonly centre: string;
  readonly label: string;
}

/** Never scaled down, so its text stays readable: a large one scrolls. */
export function Diagram({ containment, centre, label }: Props): ReactNode {
  const { top, width, height, boxes, arrows } = useMemo(() => draw(containment, textRuler()), [containment]);
  const [pointed, setPointed] = useState<string>();
  const head = useId();
  const isLit = ({ from, to }: Arrow): boolean => from === pointed || to === pointed;
  const elementsOf = (id: string): string[] =>
    boxes.filter((box) => arrows.some(({ from, to }) => from === id && to === box.id)).map((box) => box.className);

  return (
    <figure className="diagram">
      <figcaption className="muted">
        Arrows lead from a container to its elements.
        {arrows.some(({ owns }) => !owns) && ' A dashed one only links them.'}
        {containment.omitted > 0 && ' Each class is drawn under one of its containers: choose it to see them all.'}
      </figcaption>
      <div>
        <svg width={width} height={height} viewBox={`0 ${top} ${width} ${height}`} role="group" aria-label={label}>
          <marker
            id={head}
            viewBox="0 0 6 6"
            refX={6}
            refY={3}
            markerWidth={6}
            markerHeight={6}
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0,0 6,3 0,6z" />
          </marker>
          {arrows.map((arrow, n) => (
            <path
              key={n}
              className="diagram-arrow"
              d={arrow.path}
              markerEnd={`url(#${head})`}
              data-owns={arrow.owns}
              data-lit={isLit(arrow)}
            />
          ))}
          {boxes.map(({ id, className, x, y, width }) => (
            <a
              key={id}
              href={classHref(className)}
              data-centre={id === centre}
              aria-description={elementsOf(id).length > 0 ? `Contains ${elementsOf(id).join(', ')}` : undefined}
              onPointerEnter={() => setPointed(id)}
              onPointerLeave={() => setPointed(undefined)}
              onFocus={() => setPointed(id)}
              onBlur={() => setPointed(undefined)}
            >
              <rect x={x} y={y} width={width} height={BOX_HEIGHT} rx={6} />
              <text x={x + width / 2} y={y + BOX_HEIGHT / 2}>
                {className}
              </text>
            </a>
          ))}
        </svg>
      </div>
    </figure>
  );
}

/** Measures text in the page's own font. */
function textRuler(): (text: string) => number {
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  const context = document.createElement('canvas').getContext('2d');
  if (context) context.font = `${fontSize} ${fontFamily}`;
  return (text) => context?.measureText(text).width ?? text.length * parseFloat(fontSize);
}

import { useState, type CSSProperties } from 'react';
import { heading } from '../../model/wording.js';
import type { Rows } from '../collection/members.js';
import { cellText, type Column } from './columns.js';

/** In pixels. A heading's margin leaves room for the arrow that shows its order. */
const CELL_MARGIN = 26;
const HEADING_MARGIN = 32;
const FIRST_COLUMN = { least: 140, most: 320 };
const OTHER_COLUMNS = { least: 56, most: 220 };
const MOST_MEASURED = 5;

const ruler = document.createElement('canvas').getContext('2d');

/** Sizes the columns to what they have shown. They only grow, so that they keep still while the table scrolls. */
export function useWidths(columns: readonly Column[], rows: Rows | undefined): CSSProperties {
  const [fitted, setFitted] = useState(() => ({ rows, widths: widthsFor(columns, rows) }));
  if (rows !== fitted.rows) {
    const widths = widthsFor(columns, rows).map((width, place) => Math.max(width, fitted.widths[place] ?? 0));
    setFitted({ rows, widths });
  }
  const total = fitted.widths.reduce((sum, width) => sum + width, 0);
  return {
    '--columns': fitted.widths.map((width) => `${width}px`).join(' '),
    '--width': `${total}px`,
  } as CSSProperties;
}

function widthsFor(columns: readonly Column[], rows: Rows | undefined): number[] {
  if (ruler) ruler.font = getComputedStyle(document.body).font;
  return columns.map((column, place) => {
    const { least, most } = place === 0 ? FIRST_COLUMN : OTHER_COLUMNS;
    const texts = rows?.records.map((record) => cellText(column, record, rows.names)) ?? [];
    const longest = [...new Set(texts)].sort((a, b) => b.length - a.length).slice(0, MOST_MEASURED);
    const content = Math.min(Math.max(0, ...longest.map(widthOf)) + CELL_MARGIN, most);
    return Math.ceil(Math.max(content, widthOf(heading(column.name)) + HEADING_MARGIN, least));
  });
}

/** The table's figures are all as wide as a zero. */
function widthOf(text: string): number {
  return ruler?.measureText(text.replace(/\d/g, '0')).width ?? 0;
}

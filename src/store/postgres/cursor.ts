import type { Connection } from '../engine.js';
import { raw, type Cell } from '../sql.js';

const FEWEST_ROWS = 8;
const MOST_ROWS = 2048;
const PAGE_CHARACTERS = 4 * 1024 * 1024;

let cursors = 0;

/** The rows of a query in a snapshot, a page at a time. Pages are shorter where rows are long. */
export async function* pagesOf(snapshot: Connection, query: string): AsyncGenerator<Cell[][]> {
  const name = `cursor${++cursors}`;
  await snapshot.rows(raw(`DECLARE ${name} NO SCROLL CURSOR FOR ${query}`));
  for (let size = FEWEST_ROWS; ;) {
    const page = await snapshot.rows(raw(`FETCH ${size} FROM ${name}`));
    if (page.length === 0) break;
    yield page;
    let characters = 0;
    for (const row of page) for (const cell of row) if (typeof cell === 'string') characters += cell.length;
    size = characters > PAGE_CHARACTERS ? FEWEST_ROWS : Math.min(size * 2, MOST_ROWS);
  }
  await snapshot.rows(raw(`CLOSE ${name}`));
}

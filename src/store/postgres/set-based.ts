import { raw, sql, type Cell, type Sql } from '../sql.js';
import { columnsOf, tableOf } from './arrays.js';

/** Fewer rows than this cost less one by one. */
const FEWEST_ROWS = 4;

const INSERT = /^(INSERT INTO .*?) VALUES \(([^()]*)\)(.*)$/s;
const UPDATE_OR_DELETE = /^((UPDATE|DELETE) .*?)( WHERE .*)$/s;

/** Statements that do what `text` does for each row of parameters: one for them all, where its shape allows. */
export function statementsForEach(text: string, rows: readonly (readonly Cell[])[]): Sql[] {
  const whole = rows.length >= FEWEST_ROWS && overArrays(text, columnsOf(rows, rows[0]?.length ?? 0));
  return whole ? [whole] : rows.map((params) => ({ text, params }));
}

function overArrays(text: string, columns: readonly (readonly Cell[])[]): Sql | undefined {
  // An array of nothing but NULL would need a type, which a bare NULL takes from its place.
  const filled = columns.filter((cells) => cells.some((cell) => cell !== null));
  if (filled.length === 0) return undefined;
  let parameter = 0;
  const general = text.replaceAll('?', () => {
    const place = filled.indexOf(columns[parameter++] ?? []);
    return place < 0 ? 'NULL' : `given.v${place}`;
  });
  const given = sql`${tableOf(filled)} given`;
  const [, into, cells, rest = ''] = INSERT.exec(general) ?? [];
  if (into) return sql`${raw(`${into} SELECT ${cells} FROM`)} ${given}${raw(rest)}`;
  const [, head, verb, where = ''] = UPDATE_OR_DELETE.exec(general) ?? [];
  return head ? sql`${raw(`${head} ${verb === 'UPDATE' ? 'FROM' : 'USING'}`)} ${given}${raw(where)}` : undefined;
}

import type { Class } from '../../dictionary/dictionary.js';
import { DOCUMENT, type Kept } from '../../dictionary/document-terms.js';
import type { Query } from '../../query/query.js';
import { batchesOf, groupBy } from '../../store/batches.js';
import type { Column } from '../../store/catalog.js';
import { fromCell, toCell } from '../../store/cells.js';
import type { Key } from '../../store/keys.js';
import type { Layout } from '../../store/layout.js';
import { readRows } from '../../store/objects.js';
import type { Value } from '../../values/value.js';
import { writeColumn } from '../cells.js';
import type { Editor } from '../editor.js';
import type { ChangeKind } from '../journal.js';

type KeptName = (typeof Kept)[keyof typeof Kept];

export function documentClassOf({ dictionary }: Layout): Class | undefined {
  return dictionary.classes.named(DOCUMENT);
}

export function isDocument(layout: Layout, key: Key): boolean {
  const own = layout.classOf(key);
  return own !== undefined && documentClassOf(layout)?.kinds.includes(own) === true;
}

/** One of the server's records, for each of these objects that exists and has it. */
export async function readKept(query: Query, name: KeptName, objects: Iterable<Key>): Promise<Map<Key, Value>> {
  const { reader, layout } = query;
  const values = new Map<Key, Value>();
  for (const [column, keys] of groupBy(objects, (key) => keptColumn(layout, key, name))) {
    if (!column) continue;
    for (const batch of batchesOf(keys))
      for (const [key, cell = null] of await readRows(reader, column.family, [column], batch))
        values.set(key, fromCell(cell, column.form, layout));
  }
  return values;
}

/** Without a `kind`, only watches learn of it. */
export async function writeKept(
  editor: Editor,
  name: KeptName,
  objects: Iterable<Key>,
  value: Value,
  kind: ChangeKind | null = null,
): Promise<void> {
  for (const [column, keys] of groupBy(objects, (key) => keptColumn(editor.layout, key, name))) {
    if (!column) continue;
    const cell = toCell(value, column.form, editor.layout);
    await writeColumn(editor, column, keys, () => cell, kind);
  }
}

/** Undefined where the application's code computes the property, or the dictionary means something else by it. */
function keptColumn(layout: Layout, key: Key, name: KeptName): Column | undefined {
  const own = layout.classOf(key);
  const property = own?.properties.named(name);
  return own && property?.kept ? layout.columnOf(own, property) : undefined;
}

import { DOCUMENT } from '../dictionary/document-terms.js';
import { isDocument } from '../model/documents/records.js';
import { describe } from '../query/failures.js';
import { distinctKeysIn } from '../query/found.js';
import type { Query } from '../query/query.js';
import { findTarget } from '../query/targets.js';
import { notHandled } from '../scripting/implementation.js';
import { APPLICATION, type Key } from '../store/keys.js';
import type { Layout } from '../store/layout.js';
import { readCell } from '../store/objects.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import type { Value } from '../values/value.js';

export interface Targets {
  /** Those that were named, and those that the windows show. */
  readonly documents: readonly Key[];
  readonly windows: readonly Key[];
}

export function isWindow(layout: Layout, key: Key): boolean {
  const own = layout.classOf(key);
  return own !== undefined && layout.dictionary.classes.named('window')?.kinds.includes(own) === true;
}

/** What a command on documents is sent to. Any other object has no handler for it. */
export async function findTargets(query: Query, command: string, target: Value | undefined): Promise<Targets> {
  const { layout } = query;
  const documents = new Set<Key>();
  const windows: Key[] = [];
  for (const key of distinctKeysIn(await findTarget(query, target))) {
    if (isDocument(layout, key)) documents.add(key);
    else if (isWindow(layout, key)) windows.push(key);
    else if (key !== APPLICATION || command !== 'save')
      throw notHandled(`"${command}" sent to ${describe(query, key)}`);
  }
  for (const window of windows) {
    const shown = await documentShownBy(query, window);
    if (shown !== undefined) documents.add(shown);
  }
  return { documents: [...documents], windows };
}

export async function documentShownBy({ reader, layout }: Query, window: Key): Promise<Key | undefined> {
  const own = layout.visibleClassOf(window);
  const property = own.properties.named(DOCUMENT);
  const column = property && layout.columnOf(own, property);
  const shown = column?.form === 'object' ? await readCell(reader, column, window) : undefined;
  return typeof shown === 'number' && isDocument(layout, shown) ? shown : undefined;
}

export function checkOneForFile(documents: readonly Key[], parameter: string): void {
  if (documents.length > 1)
    throw new TellwireError(
      ErrorCode.notSingle,
      `"${parameter}" names one file, and there are ${documents.length} documents.`,
    );
}

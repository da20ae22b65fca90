import { writePlist } from '../documents/formats/plist.js';
import { keysIn } from '../query/found.js';
import { readProperty } from '../query/properties.js';
import type { Query } from '../query/query.js';
import { findOwners } from '../query/resolve.js';
import { get } from '../scripting/commands/get.js';
import type { Send } from '../scripting/implementation.js';
import type { Bound } from '../specifiers/bound.js';
import { valueIn } from '../values/json-text.js';
import { TEXT } from '../values/types.js';
import type { Value } from '../values/value.js';
import { csvColumnOf } from './csv/write.js';
import type { Format } from './formats.js';
import { textIn } from './text/write.js';

/** The export of what is not objects, such as `name of every task`. JSON and property lists keep its shape. */
export async function exportValue(query: Query, bound: Bound, format: Format, send: Send): Promise<string> {
  if (format === 'csv' && bound.kind === 'property') {
    const values = await readProperty(query, bound.variants, keysIn(await findOwners(query, bound)));
    const [property] = bound.variants.values();
    return csvColumnOf(property?.name ?? '', property?.type ?? TEXT, values);
  }
  const value = valueIn(await get.run(query, { target: bound.written }, send));
  if (format === 'text') return textIn(query, value);
  if (format === 'json') return `${JSON.stringify(value, null, 2)}\n`;
  if (format === 'plist') return writePlist(value);
  return csvColumnOf('text', TEXT, ([value] as unknown[]).flat(Infinity) as Value[]);
}

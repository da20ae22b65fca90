import { FileErrorCode } from '../../documents/file-errors.js';
import { describe } from '../../query/failures.js';
import { readProperty } from '../../query/properties.js';
import type { Query } from '../../query/query.js';
import { APPLICATION, type Key } from '../../store/keys.js';
import { coerce } from '../../values/coerce.js';
import { TellwireError } from '../../values/errors.js';
import { TEXT } from '../../values/types.js';
import { isList, type Value } from '../../values/value.js';
import { partsOf } from '../parts.js';

const NO_TEXT = 'It has neither contents nor a name.';

/** Contents as they are, with a line break between one object's and the next's; or else a line for each name. */
export async function* plainTextOf(query: Query, objects: readonly Key[]): AsyncGenerator<string> {
  let separator = '';
  yield* partsOf(objects, async (batch) => {
    const owners = batch.map((key) => query.layout.visibleClassOf(key));
    const variants = new Map(
      owners.map((owner, n) => [owner, owner.contents ?? owner.nameProperty ?? refuse(query, batch[n], NO_TEXT)]),
    );
    let part = '';
    for (const [n, value] of (await readProperty(query, variants, batch)).entries()) {
      const [text, isName] = [textIn(query, value), !owners[n]?.contents];
      if (isName && /[\r\n]/.test(text)) refuse(query, batch[n], 'Its name has a line break, and would read as two.');
      part += separator + text + (isName ? '\n' : '');
      separator = isName ? '' : '\n';
    }
    return part;
  });
}

/** Text itself, such as `body of document 1`; the items of a list are a line each. */
export function textIn(query: Query, value: Value): string {
  if (isList(value)) return value.map((item) => textIn(query, item)).join('\n');
  return (coerce(value, TEXT, query.manner.conventions) as string | null) ?? '';
}

function refuse(query: Query, key: Key | undefined, cause: string): never {
  const message = `Can't export ${describe(query, key ?? APPLICATION)} as text. ${cause} Use another format.`;
  throw new TellwireError(FileErrorCode.unusable, message);
}

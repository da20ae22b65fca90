import type { Class, Property } from '../dictionary/dictionary.js';
import { FileErrorCode } from '../documents/file-errors.js';
import { describe } from '../query/failures.js';
import { readProperty } from '../query/properties.js';
import type { Query } from '../query/query.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { coerce } from '../values/coerce.js';
import { TellwireError } from '../values/errors.js';
import { TEXT } from '../values/types.js';
import { isList, type Value } from '../values/value.js';
import type { Destination } from './destination.js';
import { give, MOST_ROW_BYTES, tooLong, type Draft, type Drafts } from './draft.js';
import { wholeOf, type Text } from './encoding.js';
import { located, unreadable } from './faults.js';
import { partsOf } from './parts.js';

const NO_TEXT = 'It has neither contents nor a name.';

/** An object whose class has contents takes the whole text. Otherwise each line that is not empty is one's name. */
export async function textDrafts(
  { layout, manner, reader }: Query,
  text: Text,
  destination: Destination,
): Promise<Drafts> {
  const definition = destination.classOf(undefined);
  const property = textPropertyOf(definition);
  if (!property) throw unreadable(`The class ${definition.name} has neither contents nor a name for text to go into.`);
  const draftOf = (value: string, row: number): Draft => {
    const draft = { row, class: definition, id: undefined, depth: 0, values: new Map() };
    try {
      give(layout, draft, property, value, manner.conventions);
      return draft;
    } catch (error) {
      throw located({ row, column: property.name }, error);
    }
  };
  if (definition.contents) {
    const draft = draftOf(await wholeOf(text), 1);
    return () => [[draft]];
  }
  return async function* () {
    let passed = 0;
    for await (const lines of linesOf(text)) {
      reader.meter.checkTime();
      yield lines.flatMap((line, n) => (line.trim() === '' ? [] : draftOf(line, passed + n + 1)));
      passed += lines.length;
    }
  };
}

/** Contents as they are, with a line break between one object's and the next's; or else a line for each name. */
export async function* plainTextOf(query: Query, objects: readonly Key[]): AsyncGenerator<string> {
  let separator = '';
  yield* partsOf(objects, async (batch) => {
    const owners = batch.map((key) => query.layout.visibleClassOf(key));
    const variants = new Map(
      owners.map((owner, n) => [owner, textPropertyOf(owner) ?? refuse(query, batch[n], NO_TEXT)]),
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

function textPropertyOf({ contents, nameProperty }: Class): Property | undefined {
  return contents ?? nameProperty;
}

async function* linesOf(text: Text): AsyncGenerator<string[]> {
  let [rest, afterReturn] = ['', false];
  for await (const chunk of text.chunks()) {
    const part = chunk.toString('utf8', Number(afterReturn && chunk[0] === 0x0a));
    const lines = part.split(/\r\n?|\n/);
    lines[0] = rest + lines[0];
    [rest, afterReturn] = [lines.pop() ?? '', part.endsWith('\r')];
    if (rest.length > MOST_ROW_BYTES) throw tooLong();
    yield lines;
  }
  yield [rest];
}

import type { Query } from '../../query/query.js';
import type { Destination } from '../destination.js';
import { give, MOST_ROW_BYTES, tooLong, type Draft, type Drafts } from '../draft.js';
import { wholeOf, type Text } from '../encoding.js';
import { located, unreadable } from '../faults.js';

/** An object whose class has contents takes the whole text. Otherwise each line that is not empty is one's name. */
export async function textDrafts(
  { layout, manner, reader }: Query,
  text: Text,
  destination: Destination,
): Promise<Drafts> {
  const definition = destination.classOf(undefined);
  const property = definition.contents ?? definition.nameProperty;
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

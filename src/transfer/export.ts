import type { Class } from '../dictionary/dictionary.js';
import { writeAtomically } from '../documents/disk.js';
import type { Folder } from '../documents/folder.js';
import { bindSpecifier } from '../query/binding.js';
import { distinctKeysIn } from '../query/found.js';
import type { Query } from '../query/query.js';
import { findTarget } from '../query/targets.js';
import type { Reading, Send } from '../scripting/implementation.js';
import { takeStream, type Download } from '../scripting/streams.js';
import { APPLICATION, type Key } from '../store/keys.js';
import { coerce } from '../values/coerce.js';
import { pastLimit } from '../values/errors.js';
import { simpleType } from '../values/types.js';
import { isList, type Value } from '../values/value.js';
import { csvOf } from './csv/write.js';
import { formatNamed, formatOfFile, type Format } from './formats.js';
import { plainTextOf } from './text/write.js';
import { jsonOf, plistOf, topObjects } from './tree/write.js';
import { exportValue } from './values.js';

type Writer = (query: Query, objects: readonly Key[], usual: Class | undefined) => AsyncIterable<string>;

const WRITERS: Record<Format, Writer> = { json: jsonOf, csv: csvOf, plist: plistOf, text: plainTextOf };

export function exportTo(folder: Folder): Reading['run'] {
  return async (query, { target = null, as, to = null, replacing = null }, send) => {
    const place = to === null ? undefined : await folder.locate(to);
    const format = formatNamed(as) ?? (place && formatOfFile(place.name)) ?? 'json';
    const mayReplace = coerce(replacing, simpleType('boolean'), query.manner.conventions) === true;
    const download = place ? undefined : takeStream(query.reader)?.download;
    // What has gone out cannot be taken back, so a read that might have to start again elsewhere does so now.
    if (download && query.reader.isRationed) query.reader.spend(Infinity);
    const parts = await contentOf(query, target, format, send);
    if (place) await writeAtomically(place, parts, mayReplace);
    else if (download) await pour(parts, download);
    else return gather(query, parts);
    return null;
  };
}

async function contentOf(
  query: Query,
  target: Value,
  format: Format,
  send: Send,
): Promise<AsyncIterable<string> | string[]> {
  const bound = isList(target) ? undefined : await bindSpecifier(query, target);
  if (bound?.classes.length === 0) return [await exportValue(query, bound, format, send)];
  const found = distinctKeysIn(await findTarget(query, target));
  const isEverything = found.includes(APPLICATION);
  const objects = isEverything ? await topObjects(query) : found;
  return paced(query, WRITERS[format](query, objects, isEverything ? undefined : bound?.classes[0]));
}

async function* paced({ reader }: Query, parts: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const part of parts) {
    yield part;
    await reader.meter.breathe();
  }
}

async function pour(parts: AsyncIterable<string> | string[], download: Download): Promise<void> {
  for await (const part of parts) await download.write(Buffer.from(part));
}

async function gather({ reader }: Query, parts: AsyncIterable<string> | string[]): Promise<string> {
  const { resultBytes } = reader.meter.limits;
  let content = '';
  for await (const part of parts) {
    if ((content += part).length > resultBytes)
      throw pastLimit(`The result is past the limit of ${resultBytes} bytes. Export to a file, or use GET /export.`);
  }
  return content;
}

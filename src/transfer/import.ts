import { openToRead } from '../documents/disk.js';
import type { Folder } from '../documents/folder.js';
import type { Editor } from '../model/editor.js';
import { atEndOf, findLocation, type Location } from '../model/location.js';
import { noteRows } from '../model/rules/rows.js';
import { classIn } from '../scripting/commands/make.js';
import type { Changing } from '../scripting/implementation.js';
import type { Arguments } from '../scripting/request.js';
import { takeStream } from '../scripting/streams.js';
import { batchesOf } from '../store/batches.js';
import { APPLICATION } from '../store/keys.js';
import { coerce } from '../values/coerce.js';
import { ErrorCode, TellwireError, wrongShape } from '../values/errors.js';
import { simpleType, TEXT } from '../values/types.js';
import type { DataValue, Value } from '../values/value.js';
import { checkImportSize, contentOfBytes, contentOfFile, type Content } from './content.js';
import { Destination } from './destination.js';
import { draftsIn } from './detect.js';
import type { Drafts } from './draft.js';
import { formatNamed, formatOfFile, type Format } from './formats.js';
import { Grafter } from './grafter.js';
import { Joiner } from './joiner.js';
import { Maker } from './maker.js';

export function importFrom(folder: Folder): Changing['run'] {
  return async (editor, args) => {
    const { target = null, data = null } = args;
    if (target !== null && data !== null) throw wrongShape('"import" takes a file or "data", not both.');
    if (data !== null) return importContent(editor, args, contentOfBytes(bytesIn(editor, data)));
    if (target === null) {
      const upload = takeStream(editor.reader)?.upload ?? noContent();
      return importContent(editor, args, upload, formatOfFile(`upload${upload.extension ?? ''}`));
    }
    const place = await folder.locate(target);
    const file = await openToRead(place);
    try {
      return await importContent(editor, args, contentOfFile(file, (await file.stat()).size), formatOfFile(place.name));
    } finally {
      await file.close();
    }
  };
}

/** Text will do for data, since that is what `export` gives and a script must be able to hand it back. */
function bytesIn({ manner }: Editor, data: Value): Buffer {
  if (typeof data === 'string') return Buffer.from(coerce(data, TEXT, manner.conventions) as string);
  return Buffer.from((coerce(data, simpleType('data'), manner.conventions) as DataValue).$data, 'base64');
}

function noContent(): never {
  throw new TellwireError(
    ErrorCode.missingParameter,
    '"import" needs a file as its "target", or the parameter "data".',
  );
}

async function importContent(editor: Editor, args: Arguments, content: Content, hint?: Format): Promise<Value> {
  const { as, new: kind = null, at = null } = args;
  checkImportSize(content.size, editor.setting.limits);
  const location = at === null ? atEndOf(APPLICATION) : await findLocation(editor, at);
  const destination = new Destination(editor, kind === null ? undefined : classIn(editor, kind), location);
  const drafts = await draftsIn(editor, content, destination, formatNamed(as), hint);
  return { made: await makeAll(editor, drafts, location) };
}

async function makeAll(editor: Editor, drafts: Drafts, location: Location): Promise<number> {
  const maker = new Maker(editor, location);
  const { roll } = maker;
  let [hasReferences, hasElements] = [false, false];
  for await (const read of drafts()) {
    for (const batch of batchesOf(read)) await maker.make(batch);
    hasReferences ||= read.some(({ later }) => later);
    hasElements ||= read.some(({ depth, elements }) => depth === undefined || elements?.length);
  }
  await maker.finish();
  if (hasReferences) await new Joiner(editor, location, roll).join(drafts);
  if (hasElements) await new Grafter(editor, roll).graft(drafts);
  noteRows(editor.journal, (key) => roll.rowOf(key));
  return roll.keys.length;
}

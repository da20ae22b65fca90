import type { Class } from '../../dictionary/dictionary.js';
import { tooLarge } from '../file-errors.js';
import type { Origin } from '../origin.js';
import { enclose } from '../tree/envelope.js';
import type { Tree } from '../tree/tree.js';
import { MOST_BYTES } from './format.js';
import { writeJson } from './json.js';
import { pack, type Package } from './package.js';
import { writePlist } from './plist.js';
import { writeSqlite } from './sqlite.js';
import { NEW_STYLE, writeText } from './text.js';
import { textIn } from './text-tree.js';

type Manner = Omit<Origin, 'digest'>;

/** What a document's file is to hold. It is refused if it could not be opened again. */
export function encode(tree: Tree, document: Class, manner: Manner): Buffer | Package {
  try {
    const content = contentOf(tree, document, manner);
    const files = Buffer.isBuffer(content) ? [content] : [content.index, ...content.parts.values()];
    if (files.every(({ length }) => length <= MOST_BYTES)) return content;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw tooLarge(manner.file, MOST_BYTES);
}

function contentOf(tree: Tree, document: Class, { format, style = NEW_STYLE }: Manner): Buffer | Package {
  switch (format) {
    case 'sqlite':
      return writeSqlite(tree);
    case 'json':
      return Buffer.from(writeJson(enclose(tree)));
    case 'plist':
      return Buffer.from(writePlist(enclose(tree)));
    case 'package':
      return pack(tree);
    case 'text':
      return writeText(textIn(tree, document), style);
  }
}

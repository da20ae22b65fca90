import { decodeText } from '../../dictionary/decode-text.js';
import type { Class } from '../../dictionary/dictionary.js';
import { digestOf } from '../digest.js';
import { readWhole } from '../disk.js';
import { explained } from '../file-errors.js';
import type { Place } from '../folder.js';
import type { Origin } from '../origin.js';
import { FORMAT_NAME, treeIn } from '../tree/envelope.js';
import { damaged, Unreadable, type Tree } from '../tree/tree.js';
import { entryAt } from './entry.js';
import { formatByExtension, MOST_BYTES, type Format } from './format.js';
import { JSON_SIGNATURE, readJson } from './json.js';
import { readPackage } from './package-folder.js';
import { declaredCodePage, readPlist } from './plist.js';
import { isSqlite, readSqlite } from './sqlite.js';
import { readText } from './text.js';
import { treeOfText } from './text-tree.js';

interface Loaded {
  readonly tree: Tree;
  readonly origin: Origin;
}

const PLIST_SIGNATURE = new RegExp(`<key>format</key>\\s*<string>${FORMAT_NAME}</string>`);

/** Reads a file by its content, whatever it is called. `known` is the format that it had when it was last used. */
export async function load(place: Place, document: Class, known?: Format): Promise<Loaded> {
  const file = place.name;
  if ((await entryAt(place))?.isDirectory()) {
    const { tree, digest } = await explained('read', file, () => readPackage(place));
    return { tree, origin: { file, format: 'package', digest } };
  }
  const bytes = await readWhole(place, MOST_BYTES);
  const digest = digestOf(bytes);
  if (isSqlite(bytes)) return { tree: readSqlite(bytes), origin: { file, format: 'sqlite', digest } };
  if (bytes.toString('latin1', 0, 7) === 'bplist0')
    throw new Unreadable('It is a binary property list, and documents are XML ones.');
  const { text, style } = readText(bytes);
  const format = known === 'text' ? known : (formatShownBy(text) ?? known ?? formatByExtension(file) ?? 'text');
  if (format === 'text') return { tree: treeOfText(text, document), origin: { file, format, digest, style } };
  if (text === '') throw damaged('it is empty');
  if (format === 'sqlite' || format === 'package')
    throw new Unreadable(`It is not a Tellwire document in ${format} format.`);
  const codePage = format === 'plist' ? declaredCodePage(bytes) : undefined;
  if (!codePage && !style.encoding.startsWith('utf')) throw damaged('it is not UTF-8');
  const value = format === 'json' ? readJson(text) : readPlist(codePage ? decodeText(bytes, codePage) : text);
  return { tree: treeIn(value), origin: { file, format, digest } };
}

function formatShownBy(text: string): Format | undefined {
  if (/^\s*\{/.test(text) && JSON_SIGNATURE.test(text)) return 'json';
  return /^\s*<(\?xml|!DOCTYPE plist|plist)/.test(text) && PLIST_SIGNATURE.test(text) ? 'plist' : undefined;
}

import type { Query } from '../query/query.js';
import { TellwireError } from '../values/errors.js';
import { headOf, type Content } from './content.js';
import { findHeader } from './csv/header.js';
import { csvDrafts } from './csv/read.js';
import type { Destination } from './destination.js';
import type { Drafts } from './draft.js';
import { textOf, type Text } from './encoding.js';
import { unreadable } from './faults.js';
import type { Format } from './formats.js';
import { jsonDrafts } from './json/read.js';
import { plistDrafts } from './plist.js';
import { textDrafts } from './text/read.js';

const SAMPLE_BYTES = 1024;
const AS_CSV = 'Save the sheet as CSV.';
/** Files that people take for tables, by their first bytes. */
const OTHER_KINDS = new Map([
  ['PK\x03\x04', `It is a zip archive, as the files of Excel, Numbers and LibreOffice are. ${AS_CSV}`],
  ['\xd0\xcf\x11\xe0', `It is in an old format of Excel or Word. ${AS_CSV}`],
  ['\x1f\x8b', 'It is compressed with gzip. Unpack it first.'],
  ['%PDF-', 'It is a PDF.'],
  ['{\\rtf', 'It is rich text. Save it as plain text.'],
  ['SQLite format 3\0', 'It is a SQLite database. A saved document is read with "open".'],
]);

/** Reads content in the format that was `named`, else the one that its file's extension `hints` at, else its own. */
export async function draftsIn(
  query: Query,
  content: Content,
  destination: Destination,
  named: Format | undefined,
  hint: Format | undefined,
): Promise<Drafts> {
  const start = (await headOf(content, SAMPLE_BYTES)).toString('latin1', 0, SAMPLE_BYTES);
  for (const [magic, cause] of OTHER_KINDS) if (start.startsWith(magic)) throw unreadable(cause);
  if ((named ?? hint) === 'plist' || start.startsWith('bplist0')) return plistDrafts(query, content, destination);
  const text = await textOf(content);
  const format = named ?? hint ?? (await markupOf(text));
  if (format === 'plist') return plistDrafts(query, content, destination);
  if (format === 'json') return jsonDrafts(query, text, destination);
  const hasContents = destination.usual?.contents !== undefined;
  if (named === 'text' || (format === 'text' && hasContents)) return textDrafts(query, text, destination);
  const header = await findHeader(text, destination);
  // Spreadsheets save tables with tabs as .txt.
  const isText =
    header instanceof TellwireError
      ? (format === 'text' && !(await hasTabs(text))) || (format === undefined && hasContents)
      : format === 'text' && header.columns.length === 1;
  if (isText) return textDrafts(query, text, destination);
  if (header instanceof TellwireError) throw header;
  return csvDrafts(query, text, header, destination);
}

async function markupOf(text: Text): Promise<Format | undefined> {
  const start = (await headOf(text, SAMPLE_BYTES)).toString().trimStart();
  if (/^(?:\{\s*["}]|\[\s*[{[\]])/.test(start)) return 'json';
  return /^<(?:\?xml|!DOCTYPE plist|plist)/.test(start) ? 'plist' : undefined;
}

async function hasTabs(text: Text): Promise<boolean> {
  return /\S\t/.test((await headOf(text, SAMPLE_BYTES)).toString('latin1', 0, SAMPLE_BYTES));
}

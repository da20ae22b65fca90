import type { Class, Property } from '../../dictionary/dictionary.js';
import { isStamp } from '../../model/blueprint.js';
import type { Editor } from '../../model/editor.js';
import { membersOf } from '../../values/types.js';
import { PATH_CODE } from '../origin.js';
import { valueInCell } from '../tree/references.js';
import { fingerprint } from '../tree/remnants.js';
import { Unreadable, type Tree, type TreeObject } from '../tree/tree.js';

const OTHER_FORMATS = 'Save it as sqlite, json, plist or package';

/** The property that a plain text file holds, if the class has one. */
export function textPropertyOf({ contents }: Class): Property | undefined {
  return contents && membersOf(contents.type).some(({ kind }) => kind === 'text' || kind === 'any')
    ? contents
    : undefined;
}

export function treeOfText(text: string, document: Class): Tree {
  const property = textPropertyOf(document);
  if (!property) throw new Unreadable("It is not a Tellwire document, and this application's documents hold no text.");
  const object = { class: document.name, id: '', properties: { [property.name]: text }, elements: [] };
  return { application: '', store: '', classes: [], tops: [object.id], objects: [object] };
}

export function textIn(tree: Tree, document: Class): string {
  const top = topOf(tree);
  const property = textPropertyOf(document);
  const text = property && (top?.properties[property.name] ?? '');
  if (typeof text === 'string' && top?.elements.length === 0) return text;
  const cause = typeof text === 'string' ? 'Plain text cannot hold its elements.' : 'The document has no text.';
  throw new Unreadable(`${cause} ${OTHER_FORMATS}.`);
}

/** Throws if a document has been given a value that a plain text file would not bring back. */
export function checkOnlyText(editor: Editor, tree: Tree, document: Class): void {
  const { parts } = editor.blueprintOf(document);
  for (const [name, value] of Object.entries(topOf(tree)?.properties ?? {})) {
    const part = parts.find(({ property }) => property.name === name);
    if (part && comesWithText(part.property, document)) continue;
    const start = part ? valueInCell(part.start, part.column.form, editor.layout) : null;
    if (fingerprint(value) !== fingerprint(start))
      throw new Unreadable(`Plain text cannot hold its "${name}". ${OTHER_FORMATS}, or as text to leave that out.`);
  }
}

/** Whether opening a plain text file fills the property in. */
function comesWithText(property: Property, { contents, nameProperty }: Class): boolean {
  const isAutomatic = property.code === PATH_CODE || isStamp(property) || Boolean(property.rules.sequence);
  return isAutomatic || property === contents || property === nameProperty;
}

function topOf({ objects, tops }: Tree): TreeObject | undefined {
  return objects.find(({ id }) => id === tops[0]);
}

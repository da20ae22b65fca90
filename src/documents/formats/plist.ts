import { isUtf8 } from 'node:buffer';
import { SaxesParser } from 'saxes';
import { isData, isDate, isList, type Value, type ValueRecord } from '../../values/value.js';
import { damaged, Unreadable } from '../tree/tree.js';

// The plist package builds a DOM, drops nulls and overlooks damage, so documents are written and read here.
const HEAD = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">`;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };
const BEYOND_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const WHOLE_SECOND = /^(?!0000)(\d{4}-.*)\.000Z$/;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** Each is the only key of a dict that stands for what a property list cannot hold. */
const ESCAPES = ['$null', '$text', '$pairs'];

/** An XML property list that holds any value exactly. */
export function writePlist(value: Value): string {
  return `${HEAD}\n${xmlOf(value, '')}\n</plist>\n`;
}

export function xmlOf(value: Value, indent: string): string {
  if (value === null) return dictOf({ $null: true }, indent);
  if (typeof value === 'boolean') return `<${value}/>`;
  if (typeof value === 'number') return tagged(Number.isSafeInteger(value) ? 'integer' : 'real', String(value));
  if (typeof value === 'string')
    return BEYOND_XML.test(value)
      ? dictOf({ $text: { $data: Buffer.from(value).toString('base64') } }, indent)
      : tagged('string', value);
  if (isList(value))
    return nested(
      'array',
      value.map((item) => xmlOf(item, `${indent}\t`)),
      indent,
    );
  if (isData(value)) return tagged('data', value.$data);
  if (isDate(value) && WHOLE_SECOND.test(value.$date)) return tagged('date', value.$date.replace(WHOLE_SECOND, '$1Z'));
  const isAwkward = (label: string): boolean => ESCAPES.includes(label) || BEYOND_XML.test(label);
  return dictOf(Object.keys(value).some(isAwkward) ? { $pairs: Object.entries(value) } : value, indent);
}

function dictOf(record: ValueRecord, indent: string): string {
  const lines = Object.entries(record).map(([label, value]) => tagged('key', label) + xmlOf(value, `${indent}\t`));
  return nested('dict', lines, indent);
}

function nested(tag: string, lines: readonly string[], indent: string): string {
  if (lines.length === 0) return `<${tag}/>`;
  return `<${tag}>\n${indent}\t${lines.join(`\n${indent}\t`)}\n${indent}</${tag}>`;
}

function tagged(tag: string, text: string): string {
  return `<${tag}>${text.replace(/[&<>\r]/g, (character) => ENTITIES[character] ?? character)}</${tag}>`;
}

/** The encoding that the beginning of a file declares, unless that is a form of Unicode. */
export function declaredCodePage(head: Buffer): string | undefined {
  return /^\s*<\?xml[^>]* encoding=["'](?!utf)([\w-]+)/i.exec(head.toString('latin1', 0, 200))?.[1];
}

interface OpenTag {
  readonly name: string;
  readonly children: Value[];
  text: string;
}

/** Reads an XML property list, and throws `Unreadable` at any fault. No DTD is read, and no entity is expanded. */
export function readPlist(xml: string): Value {
  const parser = new SaxesParser();
  const outermost: OpenTag = { name: '', children: [], text: '' };
  const open = [outermost];
  const current = (): OpenTag => open.at(-1) ?? outermost;
  const fault = (cause: string): Error => damaged(`on line ${parser.line}, ${cause}`);
  parser.on('error', ({ message }) => {
    throw fault(message.replace(/^\d+:\d+: /, ''));
  });
  parser.on('opentag', ({ name }) => {
    const { name: parent, children } = current();
    if (parent === '' && name !== 'plist') throw new Unreadable('It is not a property list.');
    const isKeyDue = parent === 'dict' && children.length % 2 === 0;
    if (isKeyDue !== (name === 'key') || !['', 'plist', 'dict', 'array'].includes(parent))
      throw fault(`<${name}> is out of place`);
    open.push({ name, children: [], text: '' });
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => (current().text += text));
  parser.on('closetag', ({ name }) => {
    const value = valueOf(open.pop() ?? outermost);
    if (value === undefined) throw fault(`<${name}> is malformed`);
    current().children.push(value);
  });
  parser.write(xml).close();
  return outermost.children[0] ?? null;
}

function valueOf({ name, children, text }: OpenTag): Value | undefined {
  if (name === 'key' || name === 'string') return text;
  const content = text.trim();
  if (name === 'integer' && NUMBER.test(content) && Math.abs(Number(content)) > Number.MAX_SAFE_INTEGER)
    return { $decimal: content };
  if (name === 'integer' || name === 'real') return NUMBER.test(content) ? Number(content) : undefined;
  if (name === 'data') return { $data: content.replace(/\s/g, '') };
  if (name === 'date') return { $date: content.replace(/(:\d\d)Z$/, '$1.000Z') };
  if (content !== '') return undefined;
  if (name === 'true' || name === 'false') return name === 'true';
  if (name === 'array') return children;
  if (name === 'plist') return children.length === 1 ? children[0] : undefined;
  return name === 'dict' && children.length % 2 === 0 ? recordOf(children) : undefined;
}

/** A dict, from its keys and values in turn. Undefined if it is malformed. */
export function recordOf(children: readonly Value[]): Value | undefined {
  const [label, content = null] = children.length === 2 ? children : [];
  if (label === '$null') return null;
  if (label === '$text') return textInData(content);
  const pairs = label === '$pairs' ? content : inPairs(children);
  if (!isList(pairs) || !pairs.every(isPair)) return undefined;
  const record = Object.fromEntries(pairs);
  return Object.keys(record).length === pairs.length ? record : undefined;
}

function textInData(value: Value): string | undefined {
  const bytes = isData(value) ? Buffer.from(value.$data, 'base64') : undefined;
  return bytes && isUtf8(bytes) ? bytes.toString() : undefined;
}

function inPairs(values: readonly Value[]): Value[] {
  const pairs: Value[] = [];
  for (let n = 0; n < values.length; n += 2) pairs.push([values[n] ?? null, values[n + 1] ?? null]);
  return pairs;
}

function isPair(value: Value): value is readonly [string, Value] {
  return isList(value) && value.length === 2 && typeof value[0] === 'string';
}

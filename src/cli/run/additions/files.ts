import { resolve } from 'node:path';
import { badParameter, numberOf, textOf, type Call } from '../../../applescript/asking/call.js';
import { TellwireError } from '../../../values/errors.js';
import type { Value } from '../../../values/value.js';
import { pathOf } from './paths.js';
import { checkSize, decodeAs, encodeAs } from './content.js';
import { FileError } from './file-error.js';
import { OpenFile } from './open-file.js';

const SEARCH_BYTES = 4096;

/** The commands that read and write files. Each takes a file, or the number that `open for access` gave for one. */
export class Files {
  readonly #open = new Map<number, OpenFile>();
  #lastNumber = 0;

  open(call: Call): number {
    const path = resolve(pathOf(call.required()));
    const writable = call.flag('write permission') ?? false;
    if (writable && [...this.#open.values()].some((file) => file.path === path && file.writable))
      throw new TellwireError(FileError.alreadyOpen, `${path} is already open for writing.`);
    this.#open.set(++this.#lastNumber, new OpenFile(path, writable, true));
    return this.#lastNumber;
  }

  close(call: Call): null {
    const [number, file] = this.#find(call.required()) ?? notOpen(call.required());
    this.#open.delete(number);
    file.close();
    return null;
  }

  read(call: Call): Value {
    const bytes = this.#using(call.required(), false, (file) => readBytes(file, call));
    const type = call.text('as');
    const delimiters = call.texts('using delimiter') ?? call.texts('using delimiters');
    if (!delimiters) return decodeAs(bytes, type);
    return split(textOf(decodeAs(bytes, type === 'list' ? 'text' : type)), delimiters);
  }

  write(call: Call): null {
    const bytes = encodeAs(call.required(), call.text('as')).subarray(0, call.number('for'));
    this.#using(call.required('to'), true, (file) =>
      file.write(bytes, offsetIn(file, call, 'starting at') ?? file.mark),
    );
    return null;
  }

  getEof(call: Call): number {
    return this.#using(call.required(), false, (file) => file.size);
  }

  setEof(call: Call): null {
    const size = numberOf(call.required('to'));
    if (!Number.isSafeInteger(size) || size < 0) throw badParameter(`A file cannot have ${size} bytes.`);
    this.#using(call.required(), true, (file) => file.resize(size));
    return null;
  }

  /** A file that is not open is opened for this one command. */
  #using<T>(target: Value, writable: boolean, work: (file: OpenFile) => T): T {
    const found = this.#find(target);
    if (found) return work(found[1]);
    if (typeof target === 'number') notOpen(target);
    const file = new OpenFile(resolve(pathOf(target)), writable, writable);
    try {
      return work(file);
    } finally {
      file.close();
    }
  }

  #find(target: Value): [number, OpenFile] | undefined {
    const path = typeof target === 'number' ? undefined : resolve(pathOf(target));
    return [...this.#open].find(([number, file]) => number === target || file.path === path);
  }
}

function notOpen(target: Value): never {
  throw new TellwireError(FileError.notOpen, `The file ${textOf(target)} is not open.`);
}

/** Scripts count bytes from 1, or backwards from -1, and `eof` is just past the last. */
function offsetIn(file: OpenFile, call: Call, parameter: string): number | undefined {
  const position = call.value(parameter);
  if (position === undefined) return undefined;
  if (position === 'eof') return file.size;
  const number = Math.round(numberOf(position));
  const offset = number < 0 ? file.size + number : Math.max(number - 1, 0);
  if (offset < 0) throw new TellwireError(FileError.badPosition, `Byte ${number} is before the start of ${file.path}.`);
  return offset;
}

function readBytes(file: OpenFile, call: Call): Buffer {
  const { size } = file;
  const start = offsetIn(file, call, 'from') ?? file.mark;
  if (start >= size)
    throw new TellwireError(FileError.endOfFile, `End of file error: ${file.path} has no more to read.`);
  const last = offsetIn(file, call, 'to') ?? start + Math.round(call.number('for') ?? size) - 1;
  const limit = Math.max(start, Math.min(last + 1, size));
  const stop = call.text('before') ?? call.text('until');
  const marker = stop ? encodeAs(stop, /unicode/i.test(call.text('as') ?? '') ? 'Unicode text' : 'text') : undefined;
  const found = marker && search(file, marker, start, limit);
  const end = marker && found !== undefined ? found + marker.length : limit;
  checkSize(end - start, `What is to be read from ${file.path}`);
  file.mark = end;
  return file.peek(start, (call.value('before') === undefined ? end : (found ?? end)) - start);
}

/** Looks a little at a time, so that reading a long file line by line is linear. */
function search(file: OpenFile, marker: Buffer, start: number, limit: number): number | undefined {
  for (let offset = start; offset < limit; offset += SEARCH_BYTES) {
    const found = file.peek(offset, Math.min(SEARCH_BYTES + marker.length, limit - offset)).indexOf(marker);
    if (found >= 0) return offset + found;
  }
  return undefined;
}

/** A delimiter at the very end closes the last item rather than opening another. */
function split(text: string, delimiters: readonly string[]): string[] {
  const items = delimiters
    .filter(Boolean)
    .reduce((pieces, delimiter) => pieces.flatMap((piece) => piece.split(delimiter)), [text]);
  return items.at(-1) === '' ? items.slice(0, -1) : items;
}
